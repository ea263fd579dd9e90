package effect

import (
	"math"
	"slices"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/model"
)

// sketch is an effect being drawn. Shapes are drawn forward from place 0, and
// the sketch turns places into LEDs.
type sketch struct {
	Board
	effect  Effect
	pattern model.Pattern
	values  map[string]float64
	// ownLevel is the level that the file gives, even while another level is being drawn.
	ownLevel int

	colors     []string
	background string
	mixed      []model.Color
	shades     map[string]Shade
	bar        *Bar
	steps      []step
	// cycle is the time that the steps share: the period, unless the level changes it.
	cycle time.Duration
	// longestRamp is as the effect wants it, before the limit on fades.
	longestRamp time.Duration
}

// step is a slot whose time and ramp are in any unit, since the period scales them.
type step struct {
	time, ramp float64
	leds       []string
}

func (s *sketch) whole(name string) int { return int(s.values[name]) }

func (s *sketch) has(name string) bool {
	_, has := s.values[name]
	return has
}

func (s *sketch) on(name string) bool { return s.values[name] != 0 }

func (s *sketch) period() time.Duration { return time.Duration(s.values[Period]) }

// row names what the effect is drawn on, for messages.
func (s *sketch) row() string {
	if len(s.pattern.Zone) > 0 {
		return "zone"
	}
	return "board"
}

// places is the length of the row that a moving shape runs along.
// A lone LED acts as the first of four places, so that it still shows the rhythm.
func (s *sketch) places() int {
	if s.LEDs == 1 {
		return 4
	}
	return s.LEDs
}

// first is the LED at place 0, counted from 1.
func (s *sketch) first() int {
	switch {
	case s.on(Start):
		return s.whole(Start)
	case s.on(Reverse):
		return s.LEDs
	}
	return 1
}

// ledAt is the LED at a place, counted from 0.
func (s *sketch) ledAt(place int) int {
	if s.on(Reverse) {
		place = -place
	}
	return wrap(s.first()-1+place, s.LEDs)
}

// add draws a step of length 1, with a colour for each place.
func (s *sketch) add(ramp float64, color func(place int) string) {
	leds := make([]string, s.LEDs)
	for place := range leds {
		leds[s.ledAt(place)] = color(place)
	}
	if !slices.ContainsFunc(leds, func(name string) bool { return name != leds[0] }) {
		leds = leds[:1]
	}
	s.steps = append(s.steps, step{1, ramp, leds})
}

// all draws a step in one colour.
func (s *sketch) all(time, ramp float64, color string) {
	s.steps = append(s.steps, step{time, ramp, []string{color}})
}

// where draws a step of length 1, with some places in a colour and the rest in the background.
func (s *sketch) where(ramp float64, color string, lit func(place int) bool) {
	s.add(ramp, func(place int) string {
		if lit(place) {
			return color
		}
		return s.background
	})
}

// slots shares the cycle out among the steps. It also returns the shortest
// period that would leave each of them a millisecond.
func (s *sketch) slots() (slots []model.Slot, least time.Duration) {
	total, shortest, differ := 0.0, math.Inf(1), false
	for _, step := range s.steps {
		total, shortest, differ = total+step.time, min(shortest, step.time), differ || len(step.leds) > 1
	}
	scale := func(t float64) time.Duration {
		return time.Duration(math.Round(float64(s.cycle)*t/total/1e3)) * time.Microsecond
	}
	elapsed, still := 0.0, len(s.steps) == 1
	for _, step := range s.steps {
		slot := model.Slot{Time: scale(elapsed+step.time) - scale(elapsed), LEDs: step.leds}
		switch ramp := scale(step.ramp); {
		case s.Taus != nil && still: // its ramp is in ms, whatever the period
			slot.Fade = s.tau(time.Duration(step.ramp * 1e6))
		case s.Taus != nil:
			slot.Fade = s.tau(ramp)
		case !still && !differ: // a still picture would need the host to ramp, and LEDs that share a ramp cannot fade apart
			ramp = min(ramp, slot.Time)
			slot.Fade, s.longestRamp = min(ramp, limits.Fade), max(s.longestRamp, ramp)
		}
		slots, elapsed = append(slots, slot), elapsed+step.time
	}
	return slots, time.Duration(math.Ceil(total/shortest*1e3-1e-6)) * time.Microsecond
}

// rampInTaus is how many time constants an exponential fade takes to arrive, within 5 %.
const rampInTaus = 3

// tau is the chip's slowest time constant whose fade arrives within a ramp's length. If none does, it is the fastest.
func (s *sketch) tau(ramp time.Duration) time.Duration {
	if ramp == 0 {
		return 0
	}
	after, _ := slices.BinarySearch(s.Taus, ramp/rampInTaus+time.Microsecond)
	return s.Taus[max(after-1, 0)]
}

func wrap(i, n int) int { return (i%n + n) % n }
