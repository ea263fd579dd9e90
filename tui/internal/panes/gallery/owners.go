package gallery

import (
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

// owned are the LEDs that each state has on the switchboard, by its name. They are counted from 1.
func owned(s *ui.Scene) map[string][]int {
	leds := map[string][]int{}
	for led := range s.Program.LEDs {
		name := s.States.Owner(led).Name
		leds[name] = append(leds[name], led+1)
	}
	return leds
}

// summary says which state has which LEDs, and which states have none.
func summary(s *ui.Scene) string {
	leds := owned(s)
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
	others := slices.DeleteFunc(slices.Clone(hidden), func(other string) bool { return slices.Contains(partners, other) })
	switch {
	case len(hidden) == 0:
		return name + " shows."
	case len(others) == 0:
		return name + " takes turns with " + text.List(hidden, "and") + "."
	}
	return name + " hides " + text.List(hidden, "and") + "."
}
