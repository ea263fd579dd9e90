package bridge_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const lights = `
palette.a = { r = 8 }
palette.b = { g = 3, b = 5 }
pattern.steady.slots = [{ leds = "a" }]
pattern.host = { engine = "host", slots = [{ time = "100ms", leds = "a" }, { time = "150ms", leds = "b" }] }
`

func onBoard(t *testing.T, farEnd program, design *chips.Program, test func(*board)) {
	synctest.Test(t, func(t *testing.T) { test(newBoard(t, farEnd, design)) })
}

func push(t T, bus link.Bus, design *chips.Program, pattern string, options link.PushOptions) {
	t.Helper()
	options.Say = func(string) {}
	if err := link.Push(context.Background(), bus, design, Pattern(t, design, pattern), options); err != nil {
		t.Fatalf("%v", err)
	}
}

// bytesOf spells writes a register at a time, since a long one goes over the port in pieces.
func bytesOf(log []bustest.Transfer) (spelled []string) {
	for _, sent := range log {
		for i, value := range sent.Bytes[1:] {
			spelled = append(spelled, fmt.Sprintf("%02x=%02x", int(sent.Bytes[0])+i, value))
		}
	}
	return spelled
}

func TestAPushWritesWhatALocalOneDoes(t *testing.T) {
	eachFarEnd(t, func(t *testing.T, farEnd program) {
		for _, part := range Families {
			onBoard(t, farEnd, Program(t, part, lights), func(b *board) {
				local := bustest.New(b.program, wire)
				push(b, local, b.program, "steady", link.PushOptions{Verify: true})
				bus := b.bus()
				push(b, bus, b.program, "steady", link.PushOptions{Verify: true})
				_ = bus.Close()
				time.Sleep(2 * time.Second)
				if got, want := bytesOf(b.chips.Take()), bytesOf(local.Take()); !slices.Equal(got, want) || b.chips.Dark() {
					b.Errorf("%s got\n%v, want\n%v", part, got, want)
				}
			})
		}
	})
}

func TestAWaitIsNeverCutShort(t *testing.T) {
	farEnd := inC(t)
	long := "03=" + strings.Repeat("01 ", 30)
	for _, design := range []*chips.Program{
		Program(t, "lds8160", lights),
		Raw(t, "ktd2061", long, long, "02=80", "wait 5ms", "02=00", "wait 3s", "02=80"),
	} {
		onBoard(t, farEnd, design, func(b *board) {
			b.chips.Set(bustest.Faults{Delay: Ms(3)})
			push(b, b.bus(), design, "", link.PushOptions{})
			log := slices.DeleteFunc(b.chips.Take(), func(sent bustest.Transfer) bool { return len(sent.Bytes) < 2 })
			writes := design.Patterns[0].Start.Writes
			if !design.Patterns[0].Raw {
				writes = design.Init.Writes
			}
			waits := 0
			for _, w := range writes {
				if w.Settle > 0 {
					i := slices.IndexFunc(log, func(sent bustest.Transfer) bool { return slices.Equal(sent.Bytes, w.Bytes()) })
					if gap := log[i+1].At.Sub(log[i].At) - Ms(3); gap < w.Settle || gap > w.Settle+Ms(10) {
						b.Errorf("%v was given %v, not %v", w, gap, w.Settle)
					}
					log, waits = log[i+1:], waits+1
				}
			}
			if waits < 2 {
				b.Errorf("the design has %d waits", waits)
			}
		})
	}
}

func TestALongWriteIsWaitedForOnceAndAnEndingForNothing(t *testing.T) {
	onBoard(t, inC(t), Raw(t, "ktd2061", "03="+strings.Repeat("01 ", 30), "wait 200ms", "02=80", "wait 60s", "02=00"), func(b *board) {
		bus, began := b.bus(), time.Now()
		push(b, bus, b.program, "", link.PushOptions{For: Ms(300)})
		if got := b.chips.Written(); time.Since(began) > Ms(350) || len(got) != 4 || !slices.Equal(got[2:], []string{"02=80", "02=00"}) {
			b.Errorf("it wrote %q in %v", got, time.Since(began))
		}
	})
}

func TestABurstThatWrapsReachesNoOtherRegister(t *testing.T) {
	onBoard(t, inC(t), Raw(t, "lds8160", "00="+strings.Repeat("01 02 03 00 ", 9)+"04"), func(b *board) {
		push(b, b.bus(), b.program, "", link.PushOptions{})
		if got, want := b.chips.Written(), append(slices.Repeat([]string{"00=01 02 03 00"}, 9), "00=04"); !slices.Equal(got, want) {
			b.Errorf("it wrote %q", got)
		}
	})
}

func TestASlowBoardLosesFramesAndNoBytes(t *testing.T) {
	design := Program(t, "ktd2061", strings.NewReplacer("100ms", "10ms", "150ms", "10ms").Replace(lights))
	onBoard(t, inC(t), design, func(b *board) {
		b.chips.Set(bustest.Faults{Delay: Ms(25)})
		s := b.play("host")
		time.Sleep(5 * time.Second)
		s.Close(true)
		b.within(Ms(300), "the end", func() bool { return s.Status().State == link.Closed })
		if status := s.Status(); b.overruns > 0 || status.Restorations > 0 || status.Err != nil {
			b.Errorf("%d overruns, and %+v", b.overruns, status)
		}
	})
}

func TestOutagesMidPattern(t *testing.T) {
	outages := map[string]faults{"cut": {cut: true}, "frozen": {frozen: true}, "deaf": {deaf: true}}
	suffer := func(b *board, lengths ...time.Duration) {
		s := b.play("host")
		for name, outage := range outages {
			for _, length := range lengths {
				time.Sleep(Ms(730))
				before := s.Status().Restorations
				b.set(outage)
				if time.Sleep(length); length > 2500*time.Millisecond {
					WantError(b, s.Status().Err, "the connection to the port was lost")
					if !b.chips.Dark() {
						b.Errorf("%s for %v, and still lit", name, length)
					}
				}
				b.set(faults{})
				b.within(2*time.Second, fmt.Sprint("light after ", length, " ", name), func() bool {
					return b.shows(s) && (s.Status().Restorations > before || outage.deaf && length < 1500*time.Millisecond)
				})
			}
		}
		b.chips.WantNoStrayWrite(b, Pattern(b, b.program, "host"))
	}
	eachFarEnd(t, func(t *testing.T, farEnd program) {
		onBoard(t, farEnd, Program(t, "ktd2061", lights), func(b *board) { suffer(b, Ms(300), Ms(3000)) })
	})
	t.Run("a board that resets", func(t *testing.T) {
		onBoard(t, inC(t), Program(t, "ktd2052a", lights), func(b *board) {
			b.resets = true
			suffer(b, Ms(300), Ms(1200), Ms(1450), Ms(1900), Ms(3000), Ms(6700), Ms(7100))
		})
	})
}

func TestTheResetButtonMidPattern(t *testing.T) {
	onBoard(t, inC(t), Program(t, "ktd2061", lights), func(b *board) {
		s := b.play("host")
		b.restart(Ms(50))
		b.within(time.Second, "a new start", func() bool { return s.Status().Restorations > 0 && b.shows(s) })
	})
}

func TestNoiseDelayAndALogMakeNoStrayWrite(t *testing.T) {
	eachFarEnd(t, func(t *testing.T, farEnd program) {
		onBoard(t, farEnd, Program(t, "ktd2061", lights), func(b *board) {
			s := b.play("host")
			logs := []string{"", "battery 3.9 V\r\n", "#S0002680280\n", "no newline, =O"}
			b.set(faults{delay: Ms(50), garble: func(line string) string {
				if line[0] == '=' {
					return logs[int(line[5])%len(logs)] + line
				}
				return line
			}})
			if time.Sleep(3 * time.Second); !b.shows(s) || s.Status().Restorations > 0 {
				b.Errorf("a log and a delay led to %+v", s.Status())
			}
			for _, every := range []int{2, 10, 30} {
				b.set(faults{garble: bustest.Noise(every)})
				time.Sleep(5 * time.Second)
				b.set(faults{})
				time.Sleep(2 * time.Second)
				if !b.shows(s) || s.Status().Restorations == 0 {
					b.Errorf("after noise in every %d lines: %+v", every, s.Status())
				}
			}
			b.chips.WantNoStrayWrite(b, Pattern(b, b.program, "host"))
		})
	})
}

func TestTheLongestRowOfEachPartIsTurnedOff(t *testing.T) {
	farEnd := inC(t)
	for _, part := range catalog.Parts() {
		design, spec := Design(t, part.Name, lights), part.Family.Spec(part.Defaults())
		design.Addresses = spec.Addresses[:min(spec.MaxChips, len(spec.Addresses))]
		onBoard(t, farEnd, Compile(t, design), func(b *board) {
			s := link.Start("serial:test", b.dial, link.Cue{Program: b.program, Pattern: Pattern(b, b.program, "host")}, true)
			defer func() { s.Close(true); <-s.Done() }()
			b.within(5*time.Second, part.Name+" to light", func() bool { return b.shows(s) })
			time.Sleep(time.Second)
			b.set(faults{cut: true})
			if time.Sleep(2 * time.Second); !b.chips.Dark() {
				b.Errorf("%s is left lit", part.Name)
			}
		})
	}
}

func TestTroubleOnTheBusIsToldAsThat(t *testing.T) {
	eachFarEnd(t, func(t *testing.T, farEnd program) {
		onBoard(t, farEnd, Program(t, "ktd2052a", lights), func(b *board) {
			s := b.play("host")
			b.chips.Set(bustest.Faults{DropEvery: 3})
			if time.Sleep(time.Second); s.Status().Restorations > 0 {
				b.Error("a missed transfer was not tried again")
			}
			b.chips.Set(bustest.Faults{Unplugged: true})
			time.Sleep(2 * time.Second)
			WantError(b, s.Status().Err, "the chip at 0x74 on serial:test stopped answering")
			b.chips.Set(wire)
			b.within(time.Second, "light", func() bool { return b.shows(s) })
		})
	})
}

func TestAnEditIsQuickAndARingKeepsItsSpeed(t *testing.T) {
	design, ring := Sample(t, "ring-chase")
	onBoard(t, inC(t), ring, func(b *board) {
		s := b.play("")
		time.Sleep(time.Second)
		b.chips.Take()
		epoch := s.Status().Epoch
		time.Sleep(10 * time.Second)
		log, slot := b.chips.Take(), ring.Patterns[0].Slots[0].Time
		for _, sent := range log {
			if late := sent.At.Sub(epoch) % slot; late > Ms(10) || len(log) < 90 {
				b.Fatalf("% x, one of %d writes, is %v late", sent.Bytes, len(log), late)
			}
		}
		design.Palette = slices.Clone(design.Palette)
		for color := range design.Palette {
			design.Palette[color].MA[model.Green] = 7
		}
		edited := Compile(b, design)
		s.Show(link.Cue{Program: edited, Pattern: edited.Patterns[0]})
		b.within(Ms(10), "the edit", func() bool {
			return slices.ContainsFunc(b.chips.Take(), func(sent bustest.Transfer) bool { return ring.Spec.Register(sent.Bytes[0]).MA != nil })
		})
	})
}

func TestWhatIsNoBridgeIsToldApart(t *testing.T) {
	saying := func(text string) func(net.Conn) {
		return func(port net.Conn) {
			go func() { _, _ = io.WriteString(port, text) }()
			_, _ = io.Copy(io.Discard, port)
		}
	}
	for want, far := range map[string]func(net.Conn){
		"no bridge answers on COM3 at 9600 baud; the port is silent": saying(""),
		"the board sends something else; check the baud rate":        saying(strings.Repeat("\xf8\x00", 100_000)),
		"speaks protocol 2, and this ledtui speaks 1":                saying(seal("=V000002") + "\n"),
		"no bridge answers": saying(seal("=V000001") + "\n"), // from before the port was opened
		"the port echoes":   func(port net.Conn) { _, _ = io.Copy(port, port) },
		"COM3 went away":    func(port net.Conn) { _ = port.Close() },
		"is silent":         func(net.Conn) {}, // and takes no bytes
	} {
		synctest.Test(t, func(t *testing.T) {
			near, port := net.Pipe()
			go far(port)
			_, err := bridge.Open(t.Context(), bridge.Port{Path: "COM3", Baud: 9600, Open: func() (io.ReadWriteCloser, error) { return near, nil }})
			WantError(t, err, want)
		})
	}
}
