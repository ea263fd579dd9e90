package link_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestPushFeedsAWatchdogEvenOnABusThatCannotKeepUp(t *testing.T) {
	program := Program(t, "ktd2052a", `settings = { watchdog = 2 }
[palette]
a = { r = 8 }
b = { g = 8 }
[pattern.steady]
slots = [{ leds = "a" }]
[pattern.quick]
slots = [{ time = "10ms", leds = "a a a b" }, { time = "10ms", leds = "a b a a" }, { time = "10ms", leds = "a a b a" }]`)
	for _, name := range []string{"steady", "quick"} {
		synctest.Test(t, func(t *testing.T) {
			bus, done := bustest.New(program, bustest.Faults{Delay: Ms(60)}), make(chan error)
			ctx, stop := context.WithCancel(t.Context())
			go func() {
				_, err := push(ctx, t, bus, program, name, link.PushOptions{})
				done <- err
			}()
			time.Sleep(time.Second)
			for range 100 {
				time.Sleep(Ms(370))
				wantLED(t, bus, model.Currents{8})
			}
			stop()
			if err := <-done; err != nil {
				t.Fatal(err)
			}
		})
	}
}

func TestASessionFeedsAWatchdogWhileItIsMovedAbout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, program := Sample(t, "watchdog")
		bus := bustest.New(program, bustest.Faults{})
		cue := link.Cue{Program: program, Pattern: Pattern(t, program, "turns"), Restart: true, From: Ms(10)}
		s := link.Start("test", bus.Open, cue, false)
		for range 30 {
			time.Sleep(time.Second)
			wantLED(t, bus, model.Currents{8})
			s.Show(cue)
		}
		s.Close(false)
		time.Sleep(11 * time.Second)
		wantLED(t, bus, model.Currents{})
	})
}
