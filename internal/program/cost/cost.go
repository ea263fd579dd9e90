// Package cost says what a pattern takes of a battery, a processor and a bus.
package cost

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/engine"
	"ledtui/internal/program/burst"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/table"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Cost holds averages over the time that a pattern shows, at 25 °C.
type Cost struct {
	// Over is that time for a pattern that ends. It is 0 for one that does not, whose start is then left out.
	Over time.Duration
	// MeanMA includes ChipMA, which the chips take themselves.
	MeanMA, ChipMA float64
	// AfterMA is what a pattern that ends goes on taking, the chips' own included.
	AfterMA float64
	// Wakeups is how often in a second the exported player has to run, once it has started the pattern.
	Wakeups float64
	// Bus is the share of the bus's time, from 0 to 1, that its writes take.
	Bus float64
	// Flash is the bytes of its table in exported C, and StatesFlash those of the tables that it needs besides as a state.
	Flash, StatesFlash int
}

// MAhADay is the charge for showing the pattern all day.
func (c Cost) MAhADay() float64 { return 24 * c.MeanMA }

// mean adds up samples.
type mean struct{ seconds, leds, chips float64 }

func (m mean) mA() (all, own float64) { return (m.leds + m.chips) / m.seconds, m.chips / m.seconds }

// All is the cost of each pattern, at the level that the design gives it.
func All(program *chips.Program) []Cost {
	costs := make([]Cost, len(program.Patterns))
	// An export has traces only for a ramp to fade from.
	traces := slices.ContainsFunc(program.Patterns, func(p *chips.Pattern) bool { return slices.ContainsFunc(table.Variants(p), table.Ramped) })
	for i, pattern := range program.Patterns {
		costs[i] = of(program, pattern)
		costs[i].StatesFlash = stateTables(program, pattern, traces)
	}
	return costs
}

func of(program *chips.Program, pattern *chips.Pattern) (c Cost) {
	steps := table.Steps(program, pattern)
	c.Flash = len(engine.Encode(steps...))
	once, looped, passes := table.Wakeups(steps)
	var means [walk.Lasting + 1]mean
	var light []model.Currents
	walk.Play(program, pattern, func(s walk.Sample) {
		m := &means[s.Phase]
		m.seconds, m.chips = m.seconds+s.Seconds, m.chips+s.Seconds*s.OwnMA
		light = s.Light(light[:0])
		m.leds += s.Seconds * currents.Total(light)
	})
	playing, lasting := means[walk.Playing], means[walk.Lasting]
	// Raw writes end if they leave the LEDs dark.
	ends := pattern.Duration != chips.Endless || pattern.Raw && lasting.leds == 0
	if !ends || playing.seconds == 0 {
		c.MeanMA, c.ChipMA = lasting.mA()
		if pattern.Passes == chips.Forever {
			c.rates(program, looped, clocks(pattern.Loop.Writes), pattern.Loop.Length)
		}
		return c
	}
	c.Over = pattern.Duration
	if pattern.Raw {
		c.Over = time.Duration(playing.seconds * float64(time.Second)).Round(time.Millisecond)
	}
	c.MeanMA, c.ChipMA = playing.mA()
	c.AfterMA, _ = lasting.mA()
	c.rates(program, once+looped*passes, laterClocks(pattern), c.Over)
	return c
}

func (c *Cost) rates(program *chips.Program, wakeups, clocks float64, over time.Duration) {
	if over > 0 {
		c.Wakeups, c.Bus = wakeups/over.Seconds(), clocks/over.Seconds()/(1000*program.Board.BusKHz)
	}
}

// stateTables is the bytes of the tables that an export has for a pattern, besides its own.
func stateTables(program *chips.Program, pattern *chips.Pattern, traces bool) (size int) {
	for _, variant := range table.Variants(pattern) {
		if variant != pattern || table.OwnAsState(pattern) {
			size += len(engine.Encode(table.StateSteps(program, variant)...))
		}
		if traces && table.Traced(variant) {
			size += len(engine.Encode(table.Trace(variant)...))
		}
	}
	return size
}

func clocks(writes []chips.Write) (sum float64) {
	for _, w := range writes {
		sum += float64(burst.Clocks(len(w.Data)))
	}
	return sum
}

// laterClocks are the bus clocks of a pattern that ends, but for the writes that start it.
func laterClocks(p *chips.Pattern) float64 {
	later := slices.DeleteFunc(slices.Clone(p.Start.Writes), func(w chips.Write) bool { return w.At == 0 })
	return clocks(later) + float64(p.Passes)*clocks(p.Loop.Writes) + clocks(p.End.Writes)
}
