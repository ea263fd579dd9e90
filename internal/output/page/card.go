package page

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/span"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// usage is how the design's stories start a state. It is zero for a state that they never start.
type usage struct{ switched, triggered bool }

func usageOf(name string, scripts []script) (u usage) {
	for _, s := range scripts {
		for _, e := range s.events {
			u.switched = u.switched || (e.Pattern == name && e.Verb == states.On)
			u.triggered = u.triggered || (e.Pattern == name && e.Verb == states.Trigger)
		}
	}
	return u
}

// card is one state, played alone and put into words.
type card struct {
	// Number is its place in the order of priority, from 0.
	Number            int
	Name, Description string
	// Brief says in a few words how long it lasts.
	Brief string
	Facts []fact
	// Caption says what the strip of light covers.
	Caption string
	// Lamps are the LEDs until the script runs.
	Lamps []lamp
	// Level is nil unless the state takes one.
	Level *levelSlider

	pattern *chips.Pattern
	source  model.Pattern
	// zone is its LEDs in rising order, counted from 1.
	zone  []int
	usage usage
	// once is how long a trigger shows it.
	once time.Duration
	// clips has one for each range of levels. Shown is the one at the design's level, and shownAt is its poster's time.
	clips   []*clip
	shown   *clip
	shownAt time.Duration
	// endsLit says that some LED is still lit at the end of the shown clip.
	endsLit bool
	peak    float64
}

// lamp is one LED of a still picture.
type lamp struct {
	Color string
	// Outside says that it is not in the state's zone.
	Outside bool
}

type levelSlider struct {
	Label, Unit string
	Value, Most int
}

func newCard(r *recorder, pattern *chips.Pattern, number int, scripts []script) *card {
	source, _ := pattern.Source()
	zone := edit.ZoneOn(source.Zone, len(r.program.LEDs))
	c := &card{
		Number: number, Name: text.Printable(pattern.Name), Description: printableLines(source.Description),
		pattern: pattern, source: source, zone: slices.Sorted(slices.Values(zone)),
		usage: usageOf(pattern.Name, scripts), once: table.Once(r.program, pattern),
	}
	if c.countsFlashes() {
		c.Level = &levelSlider{Label: "Flashes", Value: min(pattern.Level, effect.MostFlashes), Most: effect.MostFlashes}
	} else if len(pattern.Levels) > 0 {
		c.Level = &levelSlider{Label: "Level", Unit: " %", Value: pattern.Level, Most: 100}
	}

	c.record(r)
	gain := gainFor(c.peak)
	if gain > 1 {
		r.gains[pattern.Name] = gain
		c.record(r)
	}
	r.tracks.add(c.clips...)
	for led, color := range c.shown.still {
		c.Lamps = append(c.Lamps, lamp{Color: color, Outside: !slices.Contains(c.zone, led+1)})
	}
	return c
}

// countsFlashes reports whether the state is a blink code whose level is its number of flashes.
func (c *card) countsFlashes() bool { return hidden.Of(c.pattern).Flashes }

// onlyTriggered reports whether the stories trigger the state, and never switch it on.
func (c *card) onlyTriggered() bool { return c.usage.triggered && !c.usage.switched }

// runsOut reports whether the state ends by itself, in the way that the product uses it.
func (c *card) runsOut() bool {
	hasLastRepeat := c.pattern.Duration != chips.Endless
	return c.onlyTriggered() || (hasLastRepeat && !table.Holds(c.pattern))
}

// events start the state alone, in the way that the product does.
func (c *card) events(level int) []states.Event {
	verb := states.On
	if c.onlyTriggered() {
		verb = states.Trigger
	}
	return []states.Event{{Verb: states.Level, Pattern: c.pattern.Name, Percent: level}, {Verb: verb, Pattern: c.pattern.Name}}
}

// record makes the clips.
func (c *card) record(r *recorder) {
	c.clips = nil
	for _, variant := range table.Levels(c.pattern) {
		part := c.excerptOf(r.program, variant.Pattern)
		t := r.start(c.events(variant.From), part.ending)
		t.From = variant.From
		length := min(part.length, limits.PageLength)
		for at := time.Duration(0); at < length; at += step {
			t.sample(part.from + at)
		}
		t.LengthMS = milliseconds(length)
		if part.ending != loops {
			t.keep(withMargin(max(t.standsStillFrom(), int(part.plays/step))))
			t.PlaysMS = min(milliseconds(part.plays), t.LengthMS)
		}
		if part.length > limits.PageLength {
			t.Ending = loops // its true ending was not reached
			part.caption = "Only the first " + duration(limits.PageLength)
		}
		t.choosePoster(func(int) bool { return true })

		c.clips = append(c.clips, t.clip)
		c.peak = max(c.peak, t.peak)
		if variant.From <= c.pattern.Level {
			c.shown = t.clip
			c.shownAt = part.from + time.Duration(t.Poster)*step
			c.endsLit = t.endsLit()
			c.Caption = part.caption
		}
	}
}

// withMargin adds to some steps, so that a strip shows what is left after them.
func withMargin(steps int) int { return steps + steps/5 + 1 }

// excerpt is the part of a state's light that a clip shows.
type excerpt struct {
	from, length time.Duration
	// plays is how much of the length the state takes, if it does not repeat.
	plays   time.Duration
	ending  ending
	caption string
}

// excerptOf chooses what to show of the state, which plays as some pattern at one of its levels.
func (c *card) excerptOf(program *chips.Program, pattern *chips.Pattern) excerpt {
	const mostOfRepeats = time.Minute
	s := span.Of(program, pattern)
	fadeOut := fadeLength(program, pattern)
	once := table.Once(program, pattern)
	whole := func(length time.Duration, end ending, caption string) excerpt {
		return excerpt{length: min(length+length/5+fadeOut+step, max(length, limits.PageLength)), plays: length, ending: end, caption: caption}
	}
	repeatsTooLong := s.Cycle > 0 && once > max(mostOfRepeats, s.Cycle)
	switch {
	case c.runsOut() && !repeatsTooLong:
		return whole(once, rests, "It plays, then ends")
	case explain.Steady(pattern) || (s.Cycle == 0 && s.From == 0):
		return excerpt{from: s.From + fadeOut, length: step, ending: loops, caption: "It does not change"}
	case s.End == chips.Endless || repeatsTooLong:
		settled := s.From + (fadeOut/s.Cycle+1)*s.Cycle
		if repeatsTooLong {
			settled = min(settled, s.Settled(pattern))
		}
		return excerpt{from: settled, length: s.Cycle, ending: loops, caption: "One round, which repeats"}
	}
	return whole(once, stays, "It plays, then stays")
}

// fadeLength is how long it takes until no fade of a pattern shows the light that it began from.
func fadeLength(program *chips.Program, pattern *chips.Pattern) time.Duration {
	const timeConstants = 12 // e^-12 of full scale cannot be seen
	const ofRawWrites = 64 * time.Second
	if pattern.Raw {
		return ofRawWrites
	}
	slowest := 10 * step
	for _, slot := range pattern.Slots {
		slowest = max(slowest, slot.Fade)
	}
	if program.Spec.Exponential || table.Ramped(pattern) {
		return timeConstants * slowest
	}
	return slowest
}

// litFrom is the least brightness at which the state's brightest moment has any light.
func (c *card) litFrom(r *recorder) int {
	for percent := range 100 {
		dim := states.Event{Verb: states.Brightness, Percent: percent}
		player := r.play(append(c.events(c.pattern.Level), dim))
		player.Seek(c.shownAt)
		if currents.AnyLit(player.Light(nil)) {
			return percent
		}
	}
	return 100
}
