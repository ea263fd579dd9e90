package effect

import "slices"

// motions move along the LEDs.
var motions = []Effect{
	{
		Name: "alternate", About: "odd and even LEDs in turn", Colors: []string{"amber"}, FewestLEDs: 2,
		Params: []Param{cycle(750), ofLEDs(Width, "LEDs in each group").is(1)},
		draw: func(s *sketch) {
			for phase := range 2 {
				s.where(0.25, s.color(), func(place int) bool { return place/s.whole(Width)%2 == phase })
			}
		},
	},
	{
		Name: "scanner", About: "one light, to and fro", Colors: []string{"red"}, FewestLEDs: 3,
		Params: []Param{paced(187.5, func(s *sketch) int { return 2*s.places() - 2 }), reverse("Set out from the last LED"), tail(6)},
		draw:   scanner,
	},
	{
		Name: "comet", About: "one light with a long tail", Colors: []string{"cyan"}, FewestLEDs: 3,
		Params: []Param{paced(375, (*sketch).places), backward, ofLEDs(Count, "Heads, evenly spaced").is(1), tail(4), start},
		draw:   comet,
	},
	{
		Name: "spinner", About: "half of the LEDs, going round", Colors: []string{"white"}, FewestLEDs: 3,
		Params: []Param{
			paced(187.5, (*sketch).places), backward, ofLEDs(Count, "Arcs, evenly spaced").is(1),
			ofLEDs(Width, "LEDs in each arc").depends("half of them in all", func(s *sketch) float64 { return s.part(2 * s.whole(Count)) }),
			start,
		},
		draw: func(s *sketch) {
			for step := range s.places() {
				s.where(min(s.values[Width], 2, float64(s.places()/4)), s.color(), func(place int) bool {
					return s.behind(step+s.whole(Width)-1, place) < s.whole(Width)
				})
			}
		},
	},
	{
		Name: "fill", About: "lights one more LED at each step", Colors: []string{"green"}, FewestLEDs: 3,
		Params: []Param{paced(187.5, func(s *sketch) int { return s.places() + s.pause() }), backward, start},
		draw: func(s *sketch) {
			for step := range s.places() {
				s.where(1, s.color(), func(place int) bool { return place <= step })
			}
			s.empty()
		},
	},
	{
		Name: "wipe", About: "fills from both ends to the middle", Colors: []string{"blue"}, FewestLEDs: 3,
		Params: []Param{
			paced(187.5, func(s *sketch) int { return (s.places()+1)/2 + 2*s.pause() }), reverse("Fill from the middle outwards"), start,
			ofLEDs(Width, "LEDs that stay lit on each side, so that two lights run").optional("all that it has passed"),
		},
		draw: wipe,
	},
	{
		Name: "sparkle", About: "LEDs glint here and there", Colors: []string{"white"}, FewestLEDs: 3,
		Params: []Param{cycle(1500), ofLEDs(Count, "LEDs that glint at a time").optional("about 1 LED in 8")},
		draw:   sparkle,
	},
	{
		Name: "wheel", About: "a rainbow that goes round", Colors: hues, covers: true, FewestLEDs: 3,
		ColorsHelp: "Spread evenly over the LEDs",
		Params:     []Param{cycle(2400), backward, start},
		draw: func(s *sketch) {
			n, colors := s.LEDs, len(s.colors)
			steps := max(n, colors)
			for step := range steps {
				s.add(float64(steps/colors), func(place int) string {
					return s.colors[wrap(place*steps/n-step, steps)*colors/steps]
				})
			}
		},
	},
}

// paced is a period whose default depends on the count of LEDs.
// With up to four LEDs, each step takes a time that a chip's generator can make. A longer row is crossed in about 1.2 s.
func paced(shortRowMS float64, steps func(*sketch) int) Param {
	return period("One whole cycle").depends("by the count of LEDs", func(s *sketch) float64 {
		ms := shortRowMS
		if s.places() > 4 {
			ms = float64(max(1200/s.places()/10*10, 40))
		}
		return ms * 1e6 * float64(steps(s))
	})
}

// holds reports whether the light stays as the last step leaves it.
func (s *sketch) holds() bool { return s.pattern.Hold && s.pattern.Repeat > 0 }

// pause is how many steps a row rests between two fills. A row that fills once and holds needs no rest.
func (s *sketch) pause() int {
	if s.holds() && s.pattern.Repeat == 1 {
		return 0
	}
	return 2
}

// empty darkens a row between its fills.
// If the row is to stay full at the end, the dark step comes before each fill and not after it.
func (s *sketch) empty() {
	if s.pause() == 0 {
		return
	}
	s.all(float64(s.pause()), 1, s.background)
	if s.holds() {
		last := len(s.steps) - 1
		s.steps = slices.Concat(s.steps[last:], s.steps[:last])
	}
}

// part is the row's length divided by parts, but at least one LED.
func (s *sketch) part(parts int) float64 { return float64(max(s.LEDs/parts, 1)) }

// behind is how far a place is behind the nearest of the Count heads, when the first head is at the place head.
func (s *sketch) behind(head, place int) int {
	n, count := s.places(), s.whole(Count)
	nearest := n
	for i := range count {
		nearest = min(nearest, wrap(head+i*n/count-place, n))
	}
	return nearest
}

func wipe(s *sketch) {
	n := s.places()
	steps := (n + 1) / 2
	for step := range steps {
		s.where(1, s.color(), func(place int) bool {
			arrival := min(place, n-1-place)
			if s.on(Reverse) {
				arrival = steps - 1 - arrival
			}
			left := s.has(Width) && step >= arrival+s.whole(Width)
			return step >= arrival && !left
		})
	}
	s.steps[steps-1].time += float64(s.pause())
	s.empty()
}
