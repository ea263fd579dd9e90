package effect

import (
	"fmt"
	"math"
	"time"

	"ledtui/model"
)

func tail(parts int) Param {
	return ofLEDs(Tail, "LEDs that glow behind the head").depends(fmt.Sprintf("1 LED in %d", parts), func(s *sketch) float64 {
		return max(math.Round(float64(s.LEDs)/float64(parts*max(s.whole(Count), 1))), 1)
	})
}

func comet(s *sketch) {
	n := s.places()
	s.trail(n, n/s.whole(Count), s.behind)
}

func scanner(s *sketch) {
	steps := 2*s.places() - 2
	s.trail(steps, s.places()-1, func(step, place int) int {
		return min(wrap(step-place, steps), wrap(step+place, steps))
	})
}

// trail draws a head and its tail, in a number of steps. Age gives how many steps ago the head was at a place.
// Room is how many places the head and the tail may take.
//
// All LEDs of a chip fade at one rate, so a slow fade would make a tail but keep the head dim.
// So the head stays lit until its fade has arrived, and the tail is painted in shades if the chip can show them.
func (s *sketch) trail(steps, room int, age func(step, place int) int) {
	tail, shades := s.whole(Tail), s.spareShades()
	if tail == 1 && s.Taus != nil {
		shades = 0 // the fade alone leaves a tail of one LED, and a generator has one colour for each LED
	}
	ramp, head := min(tail, max(room/3, 1)), 1
	if shades > 0 {
		ramp = min(ramp, 2)
	}
	step := s.period() / time.Duration(steps)
	if s.Taus != nil && step > 0 {
		arrival := rampInTaus * s.tau(step*time.Duration(ramp))
		head = int((arrival + step - 1) / step)
	}
	if shades == 0 { // the part of the tail that the fade does not make is lit in full
		head = max(head, tail-ramp+1)
	}
	head = min(head, max(room-1, 1))
	for step := range steps {
		s.add(float64(ramp), func(place int) string {
			switch behind := age(step, place) - head; {
			case behind < 0:
				return s.color()
			case behind < tail && shades > 0:
				return s.mix(s.background, s.color(), tailShare(behind, tail, shades))
			}
			return s.background
		})
	}
}

// spareShades is how many shades the chip can show beside the colour and the background.
func (s *sketch) spareShades() int {
	switch {
	case s.Shades == 0:
		return mostLEDs
	case s.background == model.Off:
		return s.Shades - 1
	}
	return max(s.Shades-2, 0)
}

// tailShare is the brightness of an LED in the tail. It falls by equal ratios, which look like equal steps.
func tailShare(behind, tail, shades int) float64 {
	const first, last = 0.3, 0.03
	along := 0.5
	if shades >= tail && tail > 1 {
		along = float64(behind) / float64(tail-1)
	}
	return math.Round(100*first*math.Pow(last/first, along)) / 100
}
