package chiptest

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

// Log is what a product's firmware did in a story. Its methods take times in milliseconds, and count LEDs from 1.
type Log struct {
	T       T
	Program *chips.Program
	// Writes are those that reached the chips. The init is before time 0.
	Writes []chips.Write
	// Wakes are the instants at which the engine had asked to run. An event does not count as one.
	Wakes []time.Duration
}

// RGB is an LED's red, green and blue mA.
type RGB [3]float64

// watch shows the chips at each of some times, which are in order.
func (l *Log) watch(times []time.Duration, see func(*chips.Simulator)) {
	sim := chips.NewSimulator(l.Program)
	writes := l.Writes
	now := writes[0].At
	for _, at := range times {
		for len(writes) > 0 && writes[0].At <= at {
			sim.Advance(writes[0].At - now)
			sim.Apply(writes[0])
			now = writes[0].At
			writes = writes[1:]
		}
		sim.Advance(at - now)
		now = at
		see(sim)
	}
}

// Light is that of every LED at a time.
func (l *Log) Light(ms float64) (light []RGB) {
	l.watch(Millis(ms), func(sim *chips.Simulator) {
		for _, mA := range sim.Light(nil) {
			light = append(light, RGB(mA[:3]))
		}
	})
	return light
}

// WantLED checks an LED to 0.07 mA, which is about half of a step.
func (l *Log) WantLED(ms float64, led int, want RGB) {
	l.T.Helper()
	got := l.Light(ms)[led-1]
	for channel := range want {
		if math.Abs(got[channel]-want[channel]) > 0.07 {
			l.T.Errorf("at %g ms LED %d is %.3f mA, want %g", ms, led, got, want)
			return
		}
	}
}

// WantLEDs checks the LEDs from the first on.
func (l *Log) WantLEDs(ms float64, want ...RGB) {
	l.T.Helper()
	for i := range want {
		l.WantLED(ms, i+1, want[i])
	}
}

// Flashes are the whole milliseconds at which a channel of an LED rises through 1 mA, from time 0 up to an end.
func (l *Log) Flashes(led, channel int, end float64) (starts []float64) {
	var times []time.Duration
	for ms := range int(end) {
		times = append(times, Ms(float64(ms)))
	}
	var ms float64
	wasLit := false
	l.watch(times, func(sim *chips.Simulator) {
		lit := sim.Light(nil)[led-1][channel] >= 1
		if lit && !wasLit {
			starts = append(starts, ms)
		}
		wasLit = lit
		ms++
	})
	return starts
}

// WantFlashes checks those times to 3 ms.
func (l *Log) WantFlashes(led, channel int, end float64, want ...float64) {
	l.T.Helper()
	got := l.Flashes(led, channel, end)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 3 }) {
		l.T.Errorf("channel %d of LED %d flashes at %g ms, want %g", channel, led, got, want)
	}
}

// WantChipMA checks what the first chip itself takes.
func (l *Log) WantChipMA(ms, want float64) {
	l.T.Helper()
	l.watch(Millis(ms), func(sim *chips.Simulator) {
		got := sim.Chip(l.Program.Addresses[0]).(feature.Forecaster).Forecast().OwnMA
		if got != want {
			l.T.Errorf("at %g ms the chip takes %g mA, want %g", ms, got, want)
		}
	})
}

// WakesAfter are the wake-ups after a time, up to and with an end.
func (l *Log) WakesAfter(from, end float64) (wakes []float64) {
	for _, at := range slices.Compact(slices.Clone(l.Wakes)) {
		if at > Ms(from) && at <= Ms(end) {
			wakes = append(wakes, float64(at)/float64(time.Millisecond))
		}
	}
	return wakes
}

// WantWakes checks all of those.
func (l *Log) WantWakes(from, end float64, want ...float64) {
	l.T.Helper()
	got := l.WakesAfter(from, end)
	if !slices.Equal(got, want) {
		l.T.Errorf("from %g to %g ms the host wakes at %g ms, want %g", from, end, got, want)
	}
}
