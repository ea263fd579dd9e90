package gallery

import (
	"cmp"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
)

func hasZones(s *ui.Scene) bool {
	return slices.ContainsFunc(s.Design.Patterns, func(p model.Pattern) bool { return len(p.Zone) > 0 })
}

// summary says which state has which LEDs, and which states have none.
func summary(s *ui.Scene) string {
	leds := s.Owned()
	var showing, hidden []string
	for _, index := range s.Ranked() {
		name := s.Program.Patterns[index].Name
		if len(leds[name]) > 0 {
			showing = append(showing, name)
		} else if status(s, index).Active {
			hidden = append(hidden, name)
		}
	}
	switch {
	case len(showing) == 0:
		return "No state is true, so the LEDs are off."
	case len(leds[showing[0]]) == len(s.Program.LEDs):
		return summaryOfOne(s, showing[0], hidden)
	}
	var shares []string
	for _, name := range showing {
		shares = append(shares, name+" has "+ui.SpellLEDs(leds[name]))
	}
	return strings.Join(shares, "; ") + "." + ui.If(len(hidden) > 0, " Hidden: "+strings.Join(hidden, ", ")+".")
}

// summaryOfOne is for a state that has every LED.
func summaryOfOne(s *ui.Scene, name string, hidden []string) string {
	partners := adjust.Partners(s.Design, name)
	var waiting, others, clauses []string
	for _, other := range hidden {
		if slices.Contains(partners, other) {
			waiting = append(waiting, other)
		} else {
			others = append(others, other)
		}
	}
	if len(waiting) > 0 {
		clauses = append(clauses, "takes turns with "+text.List(waiting, "and"))
	}
	if len(others) > 0 {
		clauses = append(clauses, "hides "+text.List(others, "and"))
	}
	return name + " " + cmp.Or(strings.Join(clauses, ", and "), "shows") + "."
}
