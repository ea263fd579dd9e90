package adjust

import (
	"cmp"
	"slices"

	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// ListActions are what every list of the patterns offers: moving a state, and ending the filter.
func ListActions(s *ui.Scene) []ui.Action {
	ranked := s.Ranked()
	place := slices.Index(ranked, s.Index)
	move := func(keys, name, hint string, by int) ui.Action {
		atEnd := place+by != ui.Clamp(place+by, len(ranked))
		return ui.Action{
			Keys: keys, Name: name, Hint: hint,
			Disabled: cmp.Or(s.NoPattern(), ui.If(s.Filter != "", "the filter hides its neighbours; esc lists all"), ui.If(atEnd, "it is at the end")),
			Do:       func() ui.Intent { return exchange(s, ranked[place+by]) },
		}
	}
	actions := []ui.Action{
		move("K shift+up", "Move the state up, over its neighbour", "move up", -1),
		move("J shift+down", "Move the state down, under its neighbour", "", 1),
	}
	if s.Filter != "" {
		listAll := ui.Action{Keys: "esc", Name: "List all patterns", Hint: "list all", Do: func() ui.Intent { return ui.Filter("") }}
		actions = slices.Insert(actions, 0, listAll)
	}
	return actions
}

// exchange gives the chosen pattern the rank of another, and the other its rank. No new priority arises, and so no new tie.
func exchange(s *ui.Scene, other int) ui.Intent {
	design, chosen := s.Design, s.Index
	patterns := slices.Clone(design.Patterns)
	patterns[chosen].Priority, patterns[other].Priority = patterns[other].Priority, patterns[chosen].Priority
	if isTied(design.Patterns, chosen) || isTied(design.Patterns, other) { // among equals, the order in the file decides
		patterns = edit.Swapped(patterns, chosen, other)
	}
	design.Patterns = patterns
	return ui.Steps{ui.Edit{What: "move " + s.Pattern.Name, Design: design}, ui.Select(design.PatternIndex(s.Pattern.Name))}
}

// isTied reports whether another pattern has the same priority as one.
func isTied(patterns []model.Pattern, index int) bool {
	one := patterns[index]
	return slices.ContainsFunc(patterns, func(p model.Pattern) bool { return p.Priority == one.Priority && p.Name != one.Name })
}
