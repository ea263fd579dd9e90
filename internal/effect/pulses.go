package effect

import "time"

// pulses light all LEDs alike. Their default times fill 4, 6 or 8 equal slots, as a chip's generator needs.
var pulses = []Effect{
	{
		Name: "breathe", About: "swells and sinks, slowly", Colors: []string{"blue"},
		Params: []Param{cycle(3000), duty("The part of the cycle in which it swells", 50)},
		draw:   func(s *sketch) { s.pulse(1, 0.5) },
	},
	{
		Name: "blink", About: "on and off, once a second", Colors: []string{"red"},
		Params: []Param{cycle(1000), duty(litPart, 50)},
		draw:   func(s *sketch) { s.pulse(0, 0) },
	},
	{
		Name: "steady", About: "on, and stays on", Colors: []string{"green"},
		Params: []Param{lasts}, covers: true,
		draw: func(s *sketch) { s.all(1, 0, s.color()) },
	},
	{
		Name: "double-blink", About: "two flashes and a rest", Colors: []string{"amber"},
		Params: []Param{cycle(1500)},
		draw:   func(s *sketch) { s.burst(2, 0, 0) },
	},
	{
		Name: "blink-code", About: "some flashes to count, and a rest", Colors: []string{"red"},
		Params: []Param{flashCount, flashLevel, codePeriod}, Finish: true,
		draw: blinkCode,
	},
	{
		Name: "heartbeat", About: "two soft beats", Colors: []string{"red"},
		Params: []Param{cycle(1500)},
		draw:   func(s *sketch) { s.burst(2, 0.5, 1) },
	},
	{
		Name: "beacon", About: "a short flash every two seconds", Colors: []string{"green"},
		Params: []Param{cycle(beaconMS), duty(litPart, 12.5)},
		draw:   beacon,
	},
	{
		Name: "alert", About: "quick flashes", Colors: []string{"red"}, Repeat: 3,
		Params: []Param{cycle(500), duty(litPart, 50)},
		draw:   func(s *sketch) { s.pulse(0, 0) },
	},
	{
		Name: "notify", About: "a glow that dies away", Colors: []string{"cyan"}, Repeat: 1,
		Params: []Param{cycle(3000), duty("The part of the cycle in which it swells", 25)},
		draw:   func(s *sketch) { s.pulse(1, 2.0/3) },
	},
	{
		Name: "pairing", About: "colours in turn, and a rest", Colors: []string{"blue", "red"},
		ColorsHelp: "Shown in turn; a lone one is followed by red",
		Params:     []Param{cycle(1000)},
		draw: func(s *sketch) {
			if len(s.colors) == 1 {
				s.colors = []string{s.color(), s.name(s.basic("red"))}
			}
			for _, color := range s.colors {
				s.all(1, 0, color)
			}
			s.all(2, 0, s.background)
		},
	},
	{
		Name: "rainbow", About: "all LEDs through every hue", Colors: hues, covers: true,
		ColorsHelp: "Each fades into the next",
		Params:     []Param{cycle(4500), reverse("Take the colours from last to first")},
		draw: func(s *sketch) {
			for i := range s.colors {
				if s.on(Reverse) {
					i = len(s.colors) - 1 - i
				}
				s.all(1, 1, s.colors[i])
			}
		},
	},
}

const litPart = "The part of the cycle that is lit"

// lasts is the period of a picture that does not move. Such a picture needs a period only if it has a repeat.
var lasts = period("How long one repeat shows it").depends("none, or 2s with repeat", func(s *sketch) float64 {
	return 2e9 * float64(min(s.pattern.Repeat, 1))
})

// pulse is on for the duty and then off, and ramps for a share of each.
func (s *sketch) pulse(rise, fall float64) {
	on, off := s.values[Duty], 100-s.values[Duty]
	s.all(on, rise*on, s.color())
	s.all(off, fall*off, s.background)
}

const beaconMS = 2000

// beacon has an afterglow only up to its default period.
// A rarer flash is meant to save power, and an afterglow that grew with the period would last many times longer than the flash.
func beacon(s *sketch) {
	afterglow := 3.0 / 7
	if s.period() > beaconMS*time.Millisecond {
		afterglow = 0
	}
	s.pulse(0, afterglow)
}

// burstLength is the length of a burst with its gaps and its rest, in units of one flash. Up to three flashes fill 8 slots.
func burstLength(flashes int) int {
	if flashes <= 3 {
		return 8
	}
	return 2*flashes + 3
}

func (s *sketch) burst(flashes int, rise, fall float64) {
	for range flashes {
		s.all(1, rise, s.color())
		s.all(1, fall, s.background)
	}
	s.steps[len(s.steps)-1].time += float64(burstLength(flashes) - 2*flashes)
}
