// Package cost says what a pattern or a story takes of a battery, a processor and a bus.
// It runs the engine that ships on the simulator.
package cost

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
)

// Usage holds averages over some time, at 25 °C.
type Usage struct {
	// Seconds is that time. It is 0 for a pattern that does not end, whose start is then left out.
	Seconds float64
	// MeanMA includes ChipMA, which the chips take themselves.
	MeanMA, ChipMA float64
	// Wakeups is how often in a second the engine has to run.
	Wakeups float64
	// Bus is the share of the bus's time, from 0 to 1, that its writes take.
	Bus float64
}

// MAhADay is the charge for a whole day of the same.
func (u Usage) MAhADay() float64 { return 24 * u.MeanMA }

func (t tally) usage(program *chips.Program) Usage {
	return Usage{
		Seconds: t.seconds,
		MeanMA:  (t.leds + t.chips) / t.seconds,
		ChipMA:  t.chips / t.seconds,
		Wakeups: t.updates / t.seconds,
		Bus:     t.clocks / t.seconds / (1000 * program.Board.BusKHz),
	}
}

// Cost is that of a state that is on and shows alone. It leaves out the update that starts the state.
type Cost struct {
	Usage
	// AfterMA is what a pattern that ends goes on taking, the chips' own included.
	AfterMA float64
	Flash
}

// All is the cost of each pattern, at the level and in the colours that the design gives it.
func All(program *chips.Program) []Cost {
	fresh := states.New(program)
	costs := make([]Cost, len(program.Patterns))
	for id := range costs {
		costs[id] = of(fresh, id)
		costs[id].Flash = flashOf(fresh.Firmware(), id)
	}
	return costs
}

func of(fresh *states.Machine, id int) Cost {
	program := fresh.Program()
	pattern := fresh.Firmware().AsState(id)
	m := newMeter(fresh)
	m.do(states.Event{Verb: states.On, Pattern: pattern.Name})
	for m.machine.Initing() && !m.machine.Failing() { // raw writes follow an init
		m.run(m.due - m.now)
	}
	m.take()
	m.playThrough(pattern)
	playing := m.take()
	m.settle()
	if m.due == chips.Endless { // the fade out and the sleep are the pattern's work too
		ending := m.take()
		playing.updates += ending.updates
		playing.clocks += ending.clocks
	}
	lasting := m.lasting()

	leavesLight := pattern.Raw && lasting.leds > 0
	if playing.seconds == 0 || leavesLight {
		endless := lasting.usage(program)
		endless.Seconds = 0
		return Cost{Usage: endless}
	}
	return Cost{Usage: playing.usage(program), AfterMA: lasting.usage(program).MeanMA}
}

// playThrough plays all of a pattern's repeats, or raw writes and what they set going. It does nothing for an endless pattern.
func (m *meter) playThrough(pattern *chips.Pattern) {
	source, _ := pattern.Source()
	switch {
	case pattern.Raw:
		m.play(pattern.Length())
		m.chips.PlayOut()
	case pattern.Duration != chips.Endless:
		m.play(table.Once(m.machine.Program(), pattern))
	default: // the repeats, if it has any, are longer than a time.Duration can hold
		for left := time.Duration(source.Repeat); left > 0; {
			cycles := min(left, max(longestPlay/pattern.Cycle, 1))
			m.play(cycles * pattern.Cycle)
			left -= cycles
		}
	}
}
