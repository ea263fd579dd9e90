package adjust

import (
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// TurnGroup is a pattern and those that it takes turns with, as indexes in the order of the file.
func TurnGroup(design model.Design, index int) (group []int) {
	one := design.Patterns[index]
	for i, p := range design.Patterns {
		if i == index || edit.TakeTurns(one, p) {
			group = append(group, i)
		}
	}
	return group
}

func namesOf(design model.Design, indexes []int) (names []string) {
	for _, i := range indexes {
		names = append(names, design.Patterns[i].Name)
	}
	return names
}

// Partners are the sorted names of the states that a pattern takes turns with.
func Partners(design model.Design, name string) []string {
	names := namesOf(design, TurnGroup(design, design.PatternIndex(name)))
	slices.Sort(names)
	return slices.DeleteFunc(names, func(other string) bool { return other == name })
}

// Regrouped is an edit of priorities or turns, with a message if it changes who takes turns with whom.
func Regrouped(s *ui.Scene, change ui.Edit) ui.Intent {
	for _, index := range append([]int{s.Index}, s.Ranked()...) {
		if index != s.Index && !s.Design.Patterns[index].Turns {
			continue
		}
		name := s.Design.Patterns[index].Name
		before, after := Partners(s.Design, name), Partners(change.Design, name)
		switch {
		case slices.Equal(before, after):
		case len(after) == 0:
			return ui.Steps{change, ui.Sayf("The state %s no longer takes turns with %s.", name, text.List(before, "and"))}
		default:
			return ui.Steps{change, ui.Sayf("The state %s takes turns with %s.", name, text.List(after, "and"))}
		}
	}
	return change
}
