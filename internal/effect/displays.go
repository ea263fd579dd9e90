package effect

// displays show a value, or a picture that stands still.
var displays = []Effect{
	{
		Name: "gauge", About: "a bar as long as its level", Colors: []string{"green"},
		ColorsHelp: byLevel, IsBar: true,
		Params: []Param{level("How much of the bar is lit", 75), shows, backward, start, partial},
		draw:   gauge,
	},
	{
		Name: "charging", About: "a bar whose last LED breathes", Colors: []string{"amber"},
		ColorsHelp: byLevel, IsBar: true,
		Params: []Param{level("How much of the bar is lit", 50), cycle(2000), backward, start, partial},
		draw:   charging,
	},
	{
		Name: "pointer", About: "an arc that points at its level", Colors: []string{"cyan"}, FewestLEDs: 3,
		Params: []Param{
			level("How far round the ring, or along the bar", 50),
			ofLEDs(Width, "LEDs in the arc").depends("1 LED in 4", func(s *sketch) float64 { return s.part(4) }),
			shows, backward, start,
		},
		draw: func(s *sketch) {
			n, width := s.LEDs, s.whole(Width)
			first := s.ofLevel(n - width)
			if s.Ring {
				first = s.ofLevel(n) - (width-1)/2
			}
			s.where(quick, s.color(), func(place int) bool { return wrap(place-first, n) < width })
		},
	},
	{
		Name: "gradient", About: "colours that run into each other", Colors: []string{"blue", "magenta"},
		ColorsHelp: "Spread evenly, and mixed in between; a lone one runs into darkness",
		covers:     true, FewestLEDs: 3, Smooth: true,
		Params: []Param{lasts, backward, start},
		draw:   gradient,
	},
}

const byLevel = "From low levels to high; the whole bar takes the colour of its level"

// quick is the ramp, in ms, of a picture that must follow a level. Slow is the ramp of any other picture.
const quick, slow = 187.5, 750

// shows is the period of a picture that firmware triggers.
var shows = period("How long a trigger, or one repeat, shows it").is(2e9)

// ofLevel is the level's part of a count, to the nearest.
func (s *sketch) ofLevel(count int) int { return (s.whole(Level)*count + 50) / 100 }

// gradient runs from the first colour to the last, and on a ring back to the first. A lone colour runs into darkness.
func gradient(s *sketch) {
	stops, length := s.colors, max(s.LEDs-1, 1)
	if len(stops) == 1 {
		stops = []string{s.color(), s.background}
	}
	spans := len(stops) - 1
	if s.Ring {
		spans, length = len(stops), s.LEDs
	}
	s.add(slow, func(place int) string {
		stop, rest := place*spans/length, place*spans%length
		return s.mix(stops[stop], stops[(stop+1)%len(stops)], float64(rest)/float64(length))
	})
}
