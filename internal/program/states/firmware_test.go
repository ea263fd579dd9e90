package states_test

import (
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/states"
	. "ledtui/internal/testkit/chiptest"
)

// The channels of an LED.
const (
	red = iota
	green
	blue
)

// withMixer is a state that no story turns on. It gives a design the mixer.
const withMixer = "\n[pattern.unused]\nhidden = \"continue\"\nslots = [{ leds = \"off\" }]\n"

// eachShow runs a test for a design as it is, which is only tables, and with the mixer.
func eachShow(t *testing.T, part, design string, test func(*testing.T, *chips.Program)) {
	t.Run(part+" with tables", func(t *testing.T) { test(t, Program(t, part, design)) })
	t.Run(part+" with the mixer", func(t *testing.T) { test(t, Program(t, part, design+withMixer)) })
}

// logOf runs a story as firmware does, from a second before time 0 up to an end in milliseconds.
func logOf(t *testing.T, program *chips.Program, story string, end float64) *Log {
	t.Helper()
	return logOnBus(t, program, story, end, func(time.Duration) bool { return true })
}

// logOnBus is logOf for a bus that answers only at some times.
func logOnBus(t *testing.T, program *chips.Program, story string, end float64, answers func(at time.Duration) bool) *Log {
	t.Helper()
	events, err := states.Parse(story, program)
	if err != nil {
		t.Fatal(err)
	}
	const boot = time.Second
	log := &Log{T: t, Program: program}
	machine := states.New(program)
	for now := -boot; now <= Ms(end); {
		for len(events) > 0 && events[0].At == now {
			machine.Apply(events[0])
			events = events[1:]
		}
		due := machine.Update(boot+now, func(w chips.Write) bool {
			w.At = now
			if answers(now) {
				log.Writes = append(log.Writes, w)
			}
			return answers(now)
		})
		now = due - boot
		if len(events) > 0 && events[0].At <= now {
			now = events[0].At
		} else {
			log.Wakes = append(log.Wakes, now)
		}
	}
	return log
}
