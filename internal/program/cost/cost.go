// Package cost says what a pattern takes of a battery, a processor and a bus.
package cost

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Cost is means over the time that a pattern shows, at 25 °C.
type Cost struct {
	// Over is that time for a pattern that ends. It is 0 for one that does not, whose start is then left out.
	Over time.Duration
	// MeanMA includes ChipMA, which the chips take themselves.
	MeanMA, ChipMA float64
	// AfterMA is what a pattern that ends goes on taking, the chips' own included.
	AfterMA float64
	// Wakeups is the instants in a second at which the processor writes, after the first.
	Wakeups float64
	// Bus is the share of the bus's time, from 0 to 1, that those writes take.
	Bus float64
}

// MAhADay is the charge for showing the pattern all day.
func (c Cost) MAhADay() float64 { return 24 * c.MeanMA }

// mean adds up samples.
type mean struct{ seconds, leds, chips float64 }

func (m mean) mA() (all, own float64) { return (m.leds + m.chips) / m.seconds, m.chips / m.seconds }

// Of plays a pattern on the simulator.
func Of(program *chips.Program, pattern *chips.Pattern) (c Cost) {
	var means [walk.Lasting + 1]mean
	var light []model.Currents
	walk.Play(program, pattern, func(s walk.Sample) {
		m := &means[s.Phase]
		m.seconds, m.chips = m.seconds+s.Seconds, m.chips+s.Seconds*s.OwnMA
		light = s.Light(light[:0])
		for _, led := range light {
			m.leds += s.Seconds * (led[0] + led[1] + led[2] + led[3])
		}
	})
	playing, lasting := means[walk.Playing], means[walk.Lasting]
	// Raw writes end if they leave the LEDs dark.
	if ends := pattern.Duration != chips.Endless || pattern.Raw && lasting.leds == 0; !ends || playing.seconds == 0 {
		c.MeanMA, c.ChipMA = lasting.mA()
		if pattern.Passes == chips.Forever {
			c.traffic(program, tally(pattern.Loop.Writes), pattern.Loop.Length)
		}
		return c
	}
	if c.Over = pattern.Duration; pattern.Raw {
		c.Over = time.Duration(playing.seconds * float64(time.Second)).Round(time.Millisecond)
	}
	c.MeanMA, c.ChipMA = playing.mA()
	c.AfterMA, _ = lasting.mA()
	c.traffic(program, allTraffic(pattern), c.Over)
	return c
}

// traffic counts instants and the bits sent at them.
type traffic struct{ instants, bits float64 }

func (c *Cost) traffic(program *chips.Program, t traffic, over time.Duration) {
	if over > 0 {
		c.Wakeups, c.Bus = t.instants/over.Seconds(), t.bits/over.Seconds()/(1000*program.Board.BusKHz)
	}
}

// Bits is how long a write holds the bus, in clocks: a start, a stop, and nine for each byte.
func Bits(w chips.Write) int { return 2 + 9*(2+len(w.Data)) }

func tally(writes []chips.Write) (t traffic) {
	for i, w := range writes {
		if t.bits += float64(Bits(w)); i == 0 || w.At != writes[i-1].At {
			t.instants++
		}
	}
	return t
}

// allTraffic is that of a pattern that ends, but for the writes that start it.
func allTraffic(p *chips.Pattern) traffic {
	later := slices.IndexFunc(p.Start.Writes, func(w chips.Write) bool { return w.At > 0 })
	if later < 0 {
		later = len(p.Start.Writes)
	}
	start, loop, end, passes := tally(p.Start.Writes[later:]), tally(p.Loop.Writes), tally(p.End.Writes), float64(p.Passes)
	return traffic{start.instants + passes*loop.instants + end.instants, start.bits + passes*loop.bits + end.bits}
}
