package adjust

import (
	"cmp"
	"slices"

	"ledtui/internal/base/text"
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
			Do:       func() ui.Intent { return exchange(s, place, place+by) },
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

// exchange gives the states at two neighbouring places of the ranking each other's rank. No new priority arises,
// and so no new tie. States that take turns need one priority, so they move together.
func exchange(s *ui.Scene, place, otherPlace int) ui.Intent {
	design, ranked := s.Design, s.Ranked()
	chosen, other := ranked[place], ranked[otherPlace]
	patterns := slices.Clone(design.Patterns)
	var together []string
	givePriority := func(index, priority int) {
		group := TurnGroup(design, index)
		for _, member := range group {
			patterns[member].Priority = priority
		}
		if len(group) > 1 {
			together = namesOf(design, group)
		}
	}
	if patterns[chosen].Priority == patterns[other].Priority {
		ranked = edit.Swapped(ranked, place, otherPlace)
	} else {
		givePriority(chosen, design.Patterns[other].Priority)
		givePriority(other, design.Patterns[chosen].Priority)
	}
	design.Patterns = withTiesAs(patterns, ranked)

	steps := ui.Steps{}
	if together != nil {
		steps = append(steps, ui.Sayf("The states %s take turns, so they move together.", text.List(together, "and")))
	}
	return append(steps, Regrouped(s, ui.Edit{What: "move " + s.Pattern.Name, Design: design}), ui.Select(design.PatternIndex(s.Pattern.Name)))
}

// withTiesAs reorders the patterns of each priority among their places in the file, so that they rank in a given order.
// Among equals, the later in the file ranks higher.
func withTiesAs(patterns []model.Pattern, ranked []int) []model.Pattern {
	queues := map[int][]model.Pattern{}
	for _, index := range slices.Backward(ranked) {
		p := patterns[index]
		queues[p.Priority] = append(queues[p.Priority], p)
	}
	ordered := make([]model.Pattern, len(patterns))
	for i, p := range patterns {
		ordered[i] = queues[p.Priority][0]
		queues[p.Priority] = queues[p.Priority][1:]
	}
	return ordered
}
