package link_test

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

const hostChase = `palette = { a = { r = 8 }, b = { b = 4 } }
pattern.p = { engine = "host", slots = [{ time = "90ms", fade = "125ms", leds = "a" }, { time = "90ms", fade = "125ms", leds = "b" }] }`

func TestSomeoneElsesWriteIsToldAndLeftAlone(t *testing.T) {
	for _, c := range []struct {
		part, body string
		write      []byte
		want       string
	}{
		{"ktd2052a", oneBlinks, []byte{0x06, 0x7f}, "someone else wrote IRED2 = 7f at 0x74"},
		{"ktd2052a", oneBlinks, []byte{0x06, 0x00}, "IRED2 = 00"}, // its power-on value
		{"ktd2052a", oneBlinks, []byte{0x02, 0x00}, "CONTROL = 00"},
		{"ktd2052b", oneBlinks, []byte{0x03, 1, 2, 3, 4, 5}, "5 registers at 0x74"},
		{"ktd2052a", hostChase, []byte{0x10, 0x55}, "PG_FADE = 55"}, // which the pattern never writes
		{"ktd2061", hostChase, []byte{0x02, 0x00}, "CONTROL = 00"},
		{"lds8160", hostChase, []byte{0x02, 0x00}, "CURRENT_C = 00"},
		{"lds8160", hostChase, []byte{0x7a, 0x11}, "LUT_C10 = 11"},
	} {
		synctest.Test(t, func(t *testing.T) {
			program := Compile(t, Design(t, c.part, c.body))
			s, bus := start(t, program, "")
			time.Sleep(8 * time.Second)
			if err := bus.Tx(uint16(program.Addresses[0]), c.write, nil); err != nil {
				t.Fatal(err)
			}
			time.Sleep(time.Second + time.Duration(len(program.Spec.Registers))*time.Second/16)
			status := s.Status()
			if WantText(t, status.Foreign, c.want); status.Restorations != 0 || status.State != link.Live {
				t.Errorf("%s, % x: taken for a loss: %+v", c.part, c.write, status)
			}
			bus.Take()
			s.Show(cue(t, program, "off"))
			time.Sleep(5 * time.Second)
			if i := slices.IndexFunc(program.Spec.Registers, func(r chips.Register) bool { return r.Address == c.write[0] }); s.Readings()[i].Held != c.write[1] {
				t.Errorf("%s, % x: it reads as %+v", c.part, c.write, s.Readings()[i])
			}
			wantWritten(t, bus)

			s.Show(cue(t, program, ""))
			s.SendAgain()
			time.Sleep(8 * time.Second)
			if status := s.Status(); status.Foreign != "" || slices.ContainsFunc(s.Readings(), func(r link.Reading) bool { return r.Differs() != 0 }) {
				t.Errorf("%s, % x: after sending again: %q, %+v", c.part, c.write, status.Foreign, s.Readings())
			}
		})
	}
}

func TestALossOfPowerIsNotSomeoneElsesWrite(t *testing.T) {
	for _, part := range []string{"ktd2052a", "ktd2052b", "ktd2061", "lds8160"} {
		for _, body := range []string{hostChase, "palette.a = { r = 8 }\npattern.p.slots = [{ leds = \"a\" }]"} {
			for after := range time.Duration(7) {
				synctest.Test(t, func(t *testing.T) {
					s, bus := start(t, Compile(t, Design(t, part, body)), "")
					time.Sleep(after * 430 * time.Millisecond)
					bus.Set(bustest.Faults{Unplugged: true})
					bus.Set(bustest.Faults{}) // between two transfers
					time.Sleep(2 * time.Second)
					// This chase writes all that its chip needs in each cycle, so it may mend the loss before that is seen.
					selfMending := part == "ktd2052a" && body == hostChase
					if status := s.Status(); status.Foreign != "" || status.Restorations != 1 && !selfMending {
						t.Errorf("%s after %d: %+v\n%s", part, after, status, body)
					}
				})
			}
		}
	}
}

func TestWhatTheChipDoesByItselfIsNobodysWrite(t *testing.T) {
	for name, faults := range map[string]bustest.Faults{"a counted pattern ends": {}, "a register reads otherwise than we model it": {Stuck: map[byte]byte{0x06: 0x41}}} {
		synctest.Test(t, func(t *testing.T) {
			program := Compile(t, Design(t, "ktd2052a", oneBlinks+"\npattern.p.repeat = 2"))
			bus := bustest.New(program, faults)
			s := link.Start("test", bus.Open, cue(t, program, ""), false)
			time.Sleep(20 * time.Second)
			if status := s.Status(); status.Foreign != "" || status.Restorations != 0 || s.Readings()[6].Differs() != faults.Stuck[0x06]&1 {
				t.Errorf("%s: %+v, %+v", name, status, s.Readings()[6])
			}
			s.Close(false)
			<-s.Done()
		})
	}
}

func TestSomeoneElsesWriteIsToldJustAfterOurOwn(t *testing.T) {
	for part, write := range map[string][]byte{"ktd2052a": {0x06, 0x7f}, "ktd2061": {0x03, 0x7f}, "lds8160": {0x00, 0x1f}} {
		for _, first := range []string{"raw", "host"} {
			for _, after := range []float64{1, 100, 400} {
				synctest.Test(t, func(t *testing.T) {
					program := Program(t, part, lights+`pattern.raw.writes = ["02=00"]`)
					s, bus := start(t, program, first)
					time.Sleep(8 * time.Second)
					s.Show(link.Cue{Program: program, Pattern: Pattern(t, program, "steady"), Restart: true})
					time.Sleep(Ms(after))
					if part == "lds8160" {
						time.Sleep(program.Init.Length)
					}
					if err := bus.Tx(uint16(program.Addresses[0]), write, nil); err != nil {
						t.Fatal(err)
					}
					time.Sleep(8 * time.Second)
					if status := s.Status(); status.Foreign == "" || status.Restorations != 0 {
						t.Errorf("%s, %g ms after leaving %s: %+v", part, after, first, status)
					}
				})
			}
		}
	}
}
