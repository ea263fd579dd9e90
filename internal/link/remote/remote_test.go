package remote_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/remote"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// smallBoard starts a process for each transfer.
var smallBoard = bustest.Faults{Delay: Ms(3)}

const lights = `
palette.a = { r = 8 }
palette.b = { g = 3, b = 5 }
pattern.steady.slots = [{ leds = "a" }]
pattern.host = { engine = "host", slots = [{ time = "300ms", fade = "250ms", leds = "a" }, { time = "400ms", leds = "b" }] }
`

// far has 100 ms there and back.
func far(program *chips.Program, faults bustest.Faults) *network {
	return &network{chips: bustest.New(program, faults), oneWay: Ms(50)}
}

func (n *network) open(t *testing.T) (link.Bus, error) {
	return remote.Open(t.Context(), remote.Way{Name: "far", Peer: "the board", Redial: n.dial, Window: 256, Longest: 32}, n.dial)
}

// play returns a session that has settled.
func (n *network) play(t *testing.T, program *chips.Program, pattern string) *link.Session {
	s := link.Start("far", func() (link.Bus, error) { return n.open(t) }, link.Cue{Program: program, Pattern: Pattern(t, program, pattern)}, false)
	t.Cleanup(func() {
		s.Close(true)
		<-s.Done()
		time.Sleep(time.Minute) // for what is still on its way
	})
	time.Sleep(4 * time.Second)
	wantState(t, s, link.Live)
	return s
}

func wantState(t *testing.T, s *link.Session, want link.State) {
	t.Helper()
	if status := s.Status(); status.State != want {
		t.Fatalf("want state %d, got %+v", want, status)
	}
}

func eachFamily(t *testing.T, test func(*testing.T, *chips.Program)) {
	for _, part := range Families {
		t.Run(part, func(t *testing.T) { synctest.Test(t, func(t *testing.T) { test(t, Program(t, part, lights)) }) })
	}
}

func TestAnEditTakesHalfARoundTrip(t *testing.T) {
	for _, sample := range []string{"speaker", "ring-chase"} {
		synctest.Test(t, func(t *testing.T) {
			design, program := Sample(t, sample)
			n := far(program, bustest.Faults{Delay: Ms(7)}) // so slow that the reads of one poll take longer than there is
			s := n.play(t, program, "")
			for i := range 100 { // at every phase of the polls and the slots
				design.Palette = slices.Clone(design.Palette)
				for color := range design.Palette {
					design.Palette[color].MA[model.Green] = float64(1 + i%2 + color)
				}
				edited := Compile(t, design)
				time.Sleep(Ms(13))
				n.chips.Take()
				s.Show(link.Cue{Program: edited, Pattern: edited.Patterns[0]})
				time.Sleep(Ms(70))
				if !slices.ContainsFunc(n.chips.Take(), func(sent bustest.Transfer) bool { return program.Spec.Register(sent.Bytes[0]).MA != nil }) {
					t.Fatalf("%s: edit %d had not arrived after 70 ms", sample, i)
				}
			}
		})
	}
}

func TestARingKeepsItsSpeed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, program := Sample(t, "ring-chase")
		n := far(program, smallBoard)
		epoch := n.play(t, program, "").Status().Epoch
		n.chips.Take()
		from := time.Since(epoch) - n.oneWay
		time.Sleep(time.Minute)
		log := n.chips.Take()
		for w := range program.Patterns[0].From(from) {
			if w.At > from+59*time.Second {
				break
			}
			if late := log[0].At.Sub(epoch) - n.oneWay - w.At; late < 0 || late > Ms(10) || !slices.Equal(log[0].Bytes, w.Bytes()) {
				t.Fatalf("the write due at %v is % x, %v late", w.At, log[0].Bytes, late)
			}
			log = log[1:]
		}
	})
}

func TestFramesThatTheFarEndCannotKeepUpWithAreDropped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "lds8160", lights) // whose fades the host plays
		n := far(program, bustest.Faults{Delay: Ms(25)})
		s := n.play(t, program, "host")
		for range 5 {
			time.Sleep(time.Minute + Ms(130))
			s.Show(link.Cue{Program: program, Pattern: program.Off, Restart: true})
			time.Sleep(Ms(350)) // the trip, a frame, a poll and the writes themselves
			if !n.chips.Dark() || s.Status().Restorations > 0 {
				t.Fatalf("a queue built up: %+v", s.Status())
			}
			s.Show(link.Cue{Program: program, Pattern: Pattern(t, program, "host"), Restart: true})
		}
	})
}

func TestALostConnectionIsMadeAgainWithinTwoSeconds(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		n := far(program, bustest.Faults{Delay: Ms(1)})
		n.oneWay = Ms(15)
		s := n.play(t, program, "host")
		for away := 4 * time.Second; away < 6*time.Second; away += Ms(330) {
			for name, outage := range map[string]func(){
				"refused":  func() { n.refusal = errors.New("refused"); n.latest.hangUp() },
				"silent":   func() { n.down = true },
				"rebooted": func() { n.down = true; n.latest.hangUp() },
			} {
				n.set(outage)
				time.Sleep(away)
				wantState(t, s, link.Lost)
				if WantError(t, s.Status().Err, "the connection to the board was lost"); !n.chips.Dark() {
					t.Fatalf("%s: the LEDs were left lit", name)
				}
				n.set(func() { n.down, n.refusal = false, nil })
				time.Sleep(2 * time.Second)
				if wantState(t, s, link.Live); n.chips.Dark() {
					t.Fatalf("%s: the LEDs stayed dark", name)
				}
			}
		}
	})
}

func TestABoardThatHasBecomeSlowIsNotSwamped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "ktd2061", lights)
		n := far(program, smallBoard)
		s := n.play(t, program, "host")
		n.set(func() { n.oneWay = Ms(400); n.latest.hangUp() }) // dialing now takes 8 s
		time.Sleep(20 * time.Second)
		wantState(t, s, link.Live)
		n.set(func() {
			if n.mostDialing > 3 {
				t.Errorf("%d dials at once", n.mostDialing)
			}
		})
	})
}

func TestTheChipIsWatchedFromAfar(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		n := far(program, smallBoard)
		s := n.play(t, program, "host")
		time.Sleep(time.Minute)
		if status := s.Status(); status.Restorations > 0 {
			t.Fatalf("a poll took a write for a loss: %+v", status)
		}
		n.chips.Set(bustest.Faults{Unplugged: true})
		time.Sleep(2 * time.Second)
		WantError(t, s.Status().Err, "on far stopped answering")
		n.chips.Set(smallBoard)
		time.Sleep(2 * time.Second)
		wantState(t, s, link.Live)
	})
}

func TestNoWriteFollowsOneThatWasLost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for lost := 1; lost <= 20; lost++ {
			n := far(Program(t, "ktd2061", lights), smallBoard)
			bus, _ := n.open(t)
			pipe := bus.(link.Pipeline)
			_ = pipe.Flush()
			n.set(func() { n.messages, n.loseEvery = 1000-lost, 1000 })
			for value := range byte(20) {
				_ = pipe.Post(chips.Write{Address: 0x68, Register: 3, Data: []byte{value}}) // Flush tells
			}
			WantError(t, pipe.Flush(), "lost or damaged")
			if written := n.chips.Written(); len(written) != lost-1 {
				t.Errorf("write %d was lost, and these were made: %q", lost, written)
			}
			_ = bus.Close()
		}
		time.Sleep(time.Minute)
	})
}

func TestARefusedLoginIsNotTriedOverAndOver(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "ktd2061", lights)
		n := far(program, smallBoard)
		s := n.play(t, program, "host")
		n.set(func() {
			n.dials, n.refusal = 0, &link.Loss{Reason: "cannot log in", Login: true}
			n.latest.hangUp()
		})
		time.Sleep(Ms(100))
		<-s.Changed() // the loss, before any dialing has failed
		if time.Sleep(time.Minute); len(s.Changed()) == 0 {
			t.Error("the session did not tell that a login is needed")
		}
		n.set(func() {
			if loss, _ := errors.AsType[*link.Loss](s.Status().Err); n.dials != 1 || !loss.Login {
				t.Errorf("%d tries, and %+v", n.dials, loss)
			}
		})
	})
}

func TestALongWriteGoesInPieces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Raw(t, "ktd2061", "02="+strings.Repeat("01 ", 34))
		n := far(program, smallBoard)
		n.play(t, program, "")
		if written := n.chips.Written(); len(written) != 2 || written[1] != "22=01 01" {
			t.Errorf("%q", written)
		}
	})
}

func TestALongWaitAmongRawWritesDoesNotHoldUpTheFarEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Raw(t, "ktd2061", "03=10", "wait 20s", "03=20", "wait 1m", "03=30")
		n := far(program, smallBoard)
		s := n.play(t, program, "")
		time.Sleep(30 * time.Second)
		if status := s.Status(); status.State != link.Live || status.Restorations > 0 {
			t.Fatalf("the wait was taken for a lost connection: %+v", status)
		}
		writes := slices.DeleteFunc(n.chips.Take(), func(sent bustest.Transfer) bool { return len(sent.Bytes) < 2 })
		if len(writes) != 2 || writes[1].At.Sub(writes[0].At) < 20*time.Second {
			t.Fatalf("want two writes 20 s apart, got %+v", writes)
		}
		s.Close(true)
		time.Sleep(time.Second)
		wantState(t, s, link.Closed)
	})
}

func TestPushWaitsOutAFaultThatOverlapsTheEnd(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		program = Program(t, program.Part.Name, `palette = { a = { r = 8 }, b = { g = 4 } }
pattern.p = { engine = "host", repeat = 3, end = "hold", slots = [{ time = "200ms", leds = "a" }, { time = "200ms", leds = "b" }] }`)
		for _, cut := range []bool{false, true} {
			n := far(program, smallBoard)
			bus, err := n.open(t)
			if err != nil {
				t.Fatal(err)
			}
			started := func() {
				time.AfterFunc(Ms(990), func() {
					if cut {
						n.latest.hangUp()
					}
					n.chips.Set(bustest.Faults{Unplugged: true})
				})
				time.AfterFunc(Ms(2500), func() { n.chips.Set(smallBoard) })
			}
			if err := link.Push(t.Context(), bus, program, program.Patterns[0], link.PushOptions{Say: func(string) {}, Started: started}); err != nil {
				t.Fatal(err)
			}
			_ = bus.Close()
			time.Sleep(time.Minute)
			if light := n.chips.Light()[0]; light[model.Red] > 0.1 || light[model.Green] < 3.9 {
				t.Errorf("cut %v: it left %v", cut, light)
			}
		}
	})
}
