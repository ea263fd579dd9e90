package link_test

import (
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestPushPlaysAStoryThroughALossOfPower(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		story, err := states.Parse("0s on steady; 1s on host; 2s brightness 50; 6s off host", program)
		if err != nil {
			t.Fatal(err)
		}
		bus, done := bustest.New(program, bustest.Faults{}), make(chan error)
		go func() {
			_, err := push(t.Context(), t, bus, program, "", link.PushOptions{Story: story})
			done <- err
		}()
		time.Sleep(Ms(1690))
		wantLED(t, bus, model.Currents{0, 3, 5})
		bus.Set(bustest.Faults{Unplugged: true})
		time.Sleep(Ms(1400))
		bus.Set(bustest.Faults{})
		time.Sleep(Ms(2100))
		wantLED(t, bus, model.Currents{0, 1.5, 2.5})
		if err := <-done; err != nil {
			t.Fatal(err)
		}
		time.Sleep(time.Second)
		wantLED(t, bus, model.Currents{4})
	})
}

func TestASessionDropsNoEvent(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := bustest.New(program, bustest.Faults{})
		cue := func(e states.Event) link.Cue {
			return link.Cue{Program: program, Pattern: program.Off, States: true, Events: []states.Event{e}}
		}
		s := link.Start("test", bus.Open, link.Cue{Program: program, Pattern: program.Patterns[1]}, false)
		s.Show(cue(states.Event{Verb: states.On, Pattern: "steady"}))
		s.Show(cue(states.Event{Verb: states.Brightness, Percent: 25}))
		time.Sleep(time.Second)
		wantLED(t, bus, model.Currents{2})
		s.Show(cue(states.Event{Verb: states.Brightness, Percent: 50}))
		time.Sleep(time.Second)
		wantLED(t, bus, model.Currents{4})
		s.Show(link.Cue{Program: program, Pattern: program.Patterns[0]})
		time.Sleep(time.Second)
		wantLED(t, bus, model.Currents{8})
		s.Close(true)
		synctest.Wait()
	})
}
