package deck

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/states"
)

// A pattern with a zone is shown with other states on the rest of the LEDs, as it will be in the product.
// These states are its backdrop. The engine plays them together, for the preview and for the real LEDs.

// longestBackdropSeek is how far ahead a backdrop is played. The engine has to play all the way there.
const longestBackdropSeek = time.Hour

// longestBackdropEdit is the time after which an edit starts a backdrop again, since each edit plays it up to the playhead.
const longestBackdropEdit = 5 * time.Minute

// layBackdrop starts the chosen pattern with its backdrop, if it has one.
func (d *Deck) layBackdrop() {
	d.visited = slices.DeleteFunc(d.visited, func(name string) bool { return name == d.Pattern.Name })
	d.visited = slices.Insert(d.visited, 0, d.Pattern.Name)
	d.Backdrop = nil
	if d.Switchboard || len(d.Source().Zone) == 0 || len(d.Tweaks) > 0 || d.playhead() > longestBackdropSeek {
		return
	}
	d.Backdrop = d.chooseBackdrop()
	switch {
	case len(d.Backdrop) == 0:
	case d.States != nil: // the change from the previous pattern
		d.States = d.States.Then(d.Program, d.backdropEvents()...)
	default:
		d.States = states.NewPlayer(d.Program, d.backdropEvents())
	}
}

// chooseBackdrop takes states until every LED has one: first those that the user looked at last, and then the nearest below and above.
func (d *Deck) chooseBackdrop() (backdrop []int) {
	var candidates []int
	for _, name := range d.visited {
		candidates = append(candidates, d.Design.PatternIndex(name))
	}
	ranked := d.Ranked()
	place := slices.Index(ranked, d.Index)
	above, below := ranked[:place], ranked[place+1:]
	slices.Reverse(above)
	candidates = slices.Concat(candidates, below, above)

	taken := slices.Clone(d.Source().Zone)
	isFree := func(led int) bool { return !slices.Contains(taken, led) }
	for _, index := range candidates {
		if index >= 0 && slices.ContainsFunc(d.ZoneOf(index), isFree) && d.canLieUnder(index, slices.Contains(below, index)) {
			backdrop = append(backdrop, index)
			taken = append(taken, d.ZoneOf(index)...)
		}
	}
	return backdrop
}

// canLieUnder reports whether a state plays for ever, and leaves the chosen pattern undisturbed.
func (d *Deck) canLieUnder(index int, ranksLower bool) bool {
	other, chosen := d.Design.Patterns[index], d.Source()
	zone := d.ZoneOf(index)
	overlaps := slices.ContainsFunc(chosen.Zone, func(led int) bool { return slices.Contains(zone, led) })
	compiled := d.Program.Patterns[index]
	return compiled.Duration == chips.Endless && !compiled.Raw && !edit.TakeTurns(other, chosen) && (ranksLower || !overlaps)
}

func (d *Deck) backdropEvents() []states.Event {
	events := []states.Event{{Verb: states.Stop}, {Verb: states.Brightness, Percent: 100}}
	for _, index := range append([]int{d.Index}, d.Backdrop...) {
		pattern := d.Program.Patterns[index]
		events = append(events,
			states.Event{Verb: states.Level, Pattern: pattern.Name, Percent: pattern.Level},
			states.Event{Verb: states.On, Pattern: pattern.Name})
	}
	return events
}

func (d *Deck) backdropPatterns() (patterns []*chips.Pattern) {
	for _, index := range d.Backdrop {
		patterns = append(patterns, d.Program.Patterns[index])
	}
	return patterns
}

func (d *Deck) hasBackdrop() bool { return len(d.Backdrop) > 0 }

// dropArrival forgets the fade from the previous pattern.
func (d *Deck) dropArrival() {
	d.States = nil
	d.layBackdrop()
}
