package starter

// The shapes are drawn in the chosen colour, which they call main, and in Basic
// colours. Times are in ms, and fades are ramps; their lengths suit the chips' own engines.
var all = []Starter{
	{"breathe", "swells and sinks, slowly", "blue", 1, func(s *sketch) { s.all(1500, 1500, main).all(1500, 750, off) }},
	{"blink", "on and off, once a second", "red", 1, func(s *sketch) { s.all(500, 0, main).all(500, 0, off) }},
	{"steady", "on, and stays on", "green", 1, func(s *sketch) { s.all(0, 0, main) }},
	{"double-blink", "two flashes and a rest", "amber", 1, func(s *sketch) {
		s.all(187.5, 0, main).all(187.5, 0, off).all(187.5, 0, main).all(937.5, 0, off)
	}},
	{"heartbeat", "two soft beats", "red", 1, func(s *sketch) {
		s.all(187.5, 90, main).all(187.5, 180, off).all(187.5, 90, main).all(937.5, 180, off)
	}},
	{"beacon", "a short flash every two seconds", "green", 1, func(s *sketch) { s.all(250, 0, main).all(1750, 750, off) }},
	{"alert", "three quick flashes, then dark", "red", 1, func(s *sketch) { s.all(250, 0, main).all(250, 0, off).Repeat = 3 }},
	{"notify", "one glow, then dark", "cyan", 1, func(s *sketch) { s.all(750, 750, main).all(2250, 1500, off).Repeat = 1 }},
	{"pairing", "a colour and red in turn", "blue", 1, func(s *sketch) { s.all(250, 0, main).all(250, 0, "red").all(500, 0, off) }},
	{"charging", "a bar whose last LED breathes", "amber", 1, func(s *sketch) {
		tip := s.leds / 2
		s.where(1000, 750, func(led int) bool { return led <= tip }).where(1000, 750, func(led int) bool { return led < tip })
	}},
	{"rainbow", "all LEDs through every hue", "", 1, func(s *sketch) {
		for _, hue := range hues {
			s.all(750, 750, hue)
		}
	}},
	{"alternate", "odd and even LEDs in turn", "amber", 2, func(s *sketch) {
		for phase := range 2 {
			s.where(375, 90, func(led int) bool { return led%2 == phase })
		}
	}},
	{"scanner", "one light, to and fro", "red", 3, func(s *sketch) {
		for step := range 2*s.leds - 2 {
			s.where(s.pace(), 375, func(led int) bool { return led == min(step, 2*s.leds-2-step) })
		}
	}},
	{"comet", "one light with a long tail", "cyan", 3, func(s *sketch) {
		for step := range s.leds {
			s.where(s.pace(), 750, func(led int) bool { return led == step })
		}
	}},
	{"spinner", "half of the LEDs, going round", "white", 3, func(s *sketch) {
		for step := range s.leds {
			s.where(s.pace(), 180, func(led int) bool { return (led+s.leds-step)%s.leds < s.leds/2 })
		}
	}},
	{"fill", "lights one more LED at each step", "green", 3, func(s *sketch) {
		for step := range s.leds {
			s.where(s.pace(), 180, func(led int) bool { return led <= step })
		}
		s.all(2*s.pace(), 180, off)
	}},
	{"gauge", "shows three quarters, then goes out", "green", 3, func(s *sketch) {
		s.where(3000, 750, func(led int) bool { return led < s.leds*3/4 }).all(1000, 750, off).Repeat = 1
	}},
	{"sparkle", "LEDs glint here and there", "white", 3, func(s *sketch) {
		for _, glint := range []int{0, 2, 5, 1, 3, 6, 4, 7} {
			s.where(187.5, 375, func(led int) bool { return led*3%8 == glint })
		}
	}},
	{"wheel", "a rainbow that goes round", "", 3, func(s *sketch) {
		for step := range hues {
			s.add(250, 375, func(led int) string { return hues[(led*len(hues)/s.leds+len(hues)-step)%len(hues)] })
		}
	}},
}

var hues = []string{"red", "yellow", "green", "cyan", "blue", "magenta"}

// pace is the time of one step along the LEDs, so that a longer row takes about as long.
func (s *sketch) pace() float64 {
	if s.leds <= 4 {
		return 187.5
	}
	return float64(max(1200/s.leds/10*10, 40))
}
