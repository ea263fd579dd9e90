package link_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func cue(t T, program *chips.Program, name string) link.Cue {
	return link.Cue{Program: program, Pattern: Pattern(t, program, name)}
}

// start returns a session that has played for a second.
func start(t *testing.T, program *chips.Program, name string) (*link.Session, *bustest.Bus) {
	bus := bustest.New(program, bustest.Faults{})
	s := link.Start("test", bus.Open, cue(t, program, name), false)
	t.Cleanup(func() { s.Close(false); <-s.Done() })
	time.Sleep(Ms(1010))
	bus.Take()
	return s, bus
}

func withRed(t T, design model.Design, mA float64) *chips.Program {
	design.Palette = slices.Clone(design.Palette)
	design.Palette[0].MA[model.Red] = mA
	return Compile(t, design)
}

const oneBlinks = `palette.a = { r = 8 }
pattern.p.slots = [{ time = "500ms", leds = ". a . ." }, { time = "500ms", leds = "off" }]`

func TestAColourTweakIsOneTransfer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		design := Design(t, "ktd2052a", oneBlinks)
		s, bus := start(t, Compile(t, design), "")
		epoch := s.Status().Epoch
		s.Show(cue(t, withRed(t, design, 9), ""))
		synctest.Wait()
		wantWritten(t, bus, "06=48")
		if log := s.Log(); !s.Status().Epoch.Equal(epoch) || !strings.Contains(log[len(log)-1].Words(), "9 mA") {
			t.Errorf("the pattern restarted, or the log ends with %q", log[len(log)-1].Words())
		}
	})
}

func TestAHeldKeyBuildsNoQueue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		design := Design(t, "ktd2052a", oneBlinks)
		s, bus := start(t, Compile(t, design), "")
		bus.Set(bustest.Faults{Delay: Ms(200)})
		began := time.Now()
		for mA := range 7 {
			s.Show(cue(t, withRed(t, design, float64(10+mA)), ""))
			synctest.Wait()
		}
		if time.Since(began) != 0 {
			t.Error("Show waited for the bus")
		}
		time.Sleep(Ms(900))
		wantWritten(t, bus, "06=50", "06=80")
	})
}

func TestGivingWayEndsWithTheWriteOrAMillisecond(t *testing.T) {
	for delay, want := range map[time.Duration]time.Duration{300 * time.Microsecond: 300 * time.Microsecond, time.Second: time.Millisecond} {
		synctest.Test(t, func(t *testing.T) {
			design := Design(t, "ktd2052a", oneBlinks)
			s, bus := start(t, Compile(t, design), "")
			bus.Set(bustest.Faults{Delay: delay})
			began := time.Now()
			s.Show(cue(t, withRed(t, design, 10), ""))
			if s.GiveWay(); time.Since(began) != want {
				t.Errorf("with transfers of %v it waited %v, want %v", delay, time.Since(began), want)
			}
		})
	}
}

func TestAnEditWaitsForOneReadOfAPollAtMost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const transfer = 2 * time.Millisecond
		design := Design(t, "ktd2052a", oneBlinks)
		s, bus := start(t, Compile(t, design), "")
		bus.Set(bustest.Faults{Delay: transfer})
		waited := 0
		for i := range 400 {
			time.Sleep(Ms(7))
			pressed := time.Now()
			s.Show(cue(t, withRed(t, design, float64(10+i%2)), ""))
			time.Sleep(Ms(20))
			if wait := bus.Take()[0].At.Sub(pressed); wait > 2*transfer { // the faults are read with the last register
				t.Fatalf("edit %d waited %v", i, wait)
			} else if wait > 0 {
				waited++
			}
		}
		if waited == 0 {
			t.Error("no edit met a poll")
		}
	})
}

func TestAnEditGoesBeforeAPoll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		design := Design(t, "ktd2052a", oneBlinks)
		s, bus := start(t, Compile(t, design), "")
		bus.Set(bustest.Faults{Delay: time.Second})
		s.Show(cue(t, withRed(t, design, 1), ""))
		time.Sleep(Ms(500))
		wantWritten(t, bus, "06=08")
		for mA := 2; mA <= 24; mA++ {
			s.Show(cue(t, withRed(t, design, float64(mA)), ""))
			time.Sleep(time.Second)
			wantWritten(t, bus, fmt.Sprintf("06=%02x", 8*mA))
		}
	})
}

func TestAChipIsRestoredWithinTwoSeconds(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		for _, away := range []time.Duration{3 * time.Second, time.Millisecond} {
			s, bus := start(t, program, "steady")
			bus.Set(bustest.Faults{Unplugged: true})
			time.Sleep(away)
			if status := s.Status(); away > time.Second && status.State != link.Lost {
				t.Fatalf("unplugged, and the status is %+v", status)
			}
			bus.Set(bustest.Faults{})
			if program.Spec.WriteOnly && away < time.Second {
				s.SendAgain()
			} else {
				time.Sleep(Ms(1500))
				WantError(t, s.Status().Restored, "the chip at 0x")
			}
			time.Sleep(Ms(500))
			wantLED(t, bus, model.Currents{8})
		}
	})
}

func TestAnotherDeviceInItsPlaceIsNotWritten(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, bus := start(t, Program(t, "ktd2061", lights), "host")
		bus.Set(bustest.Faults{Unplugged: true})
		time.Sleep(time.Second)
		bus.Take()
		bus.Set(bustest.Faults{Stuck: map[byte]byte{0: 0x59}})
		time.Sleep(2 * time.Second)
		wantWritten(t, bus)
		WantError(t, s.Status().Err, "is not a KTD2061")
	})
}

func TestFaultsComeAndGo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, bus := start(t, Program(t, "ktd2061", lights), "host")
		for _, monitor := range []byte{8, 0} {
			bus.Set(bustest.Faults{Stuck: map[byte]byte{1: monitor}})
			time.Sleep(Ms(1100))
			if faults := s.Status().Faults; len(faults) != int(monitor/8) {
				t.Errorf("MONITOR %02x gives %q", monitor, faults)
			}
		}
	})
}

func TestClosingLeavesOnlyWhatTheChipPlaysByItself(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		for name, want := range map[string]model.Currents{"steady": {8}, "host": {}} {
			s, bus := start(t, program, name)
			s.Close(false)
			time.Sleep(time.Second)
			wantLED(t, bus, want)
			if s.Status().LeftOn != (name == "steady") {
				t.Errorf("%s: %+v", name, s.Status())
			}
		}
	})
}

// After any edit, the LEDs come to show what the preview does from the session's epoch.
func TestEditsLeadToThePreviewsLight(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		part := rapid.SampledFrom(Families).Draw(rt, "part")
		before, after := RandomDesign(rt, part), RandomDesign(rt, part)
		after.Board = before.Board
		if rapid.Bool().Draw(rt, "colours only") {
			after.Patterns = before.Patterns
		}
		after.Patterns[0].Repeat, after.Patterns[0].Hold = 0, false
		first, second := Compile(rt, before), Compile(rt, after)
		var got, want []model.Currents
		synctest.Test(t, func(t *testing.T) {
			s, bus := start(t, first, "")
			s.Show(cue(t, second, ""))
			time.Sleep(30*time.Second + 7*time.Microsecond)
			player := chips.NewPlayer(second, second.Patterns[0])
			player.Seek(time.Since(s.Status().Epoch))
			got, want = bus.Light(), player.Light(nil)
		})
		for led := range want {
			for channel, mA := range want[led] {
				if d := got[led][channel] - mA; d > 0.05 || d < -0.05 {
					rt.Fatalf("LED %d shows %v, and the preview %v", led+1, got[led], want[led])
				}
			}
		}
	})
}
