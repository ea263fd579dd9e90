package ui

import (
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/program/table"
)

// Ranked are the indexes of all patterns, from the most important state down. Every list of patterns has this order.
func (s *Scene) Ranked() []int { return table.Ranked(s.Program.Patterns) }

// Listed are the Ranked patterns that pass the filter.
func (s *Scene) Listed() []int {
	return slices.DeleteFunc(s.Ranked(), func(index int) bool { return !s.PassesFilter(index) })
}

// PassesFilter reports whether a pattern's name has every word of the filter, in any case.
func (s *Scene) PassesFilter(index int) bool {
	name := strings.ToLower(s.Program.Patterns[index].Name)
	for word := range strings.FieldsSeq(strings.ToLower(s.Filter)) {
		if !strings.Contains(name, word) {
			return false
		}
	}
	return true
}

// SelectListed chooses the pattern at a place in the list. A place past an end is that end.
func (s *Scene) SelectListed(place int) Intent {
	listed := s.Listed()
	if len(listed) == 0 {
		return nil
	}
	return Select(listed[Clamp(place, len(listed))])
}

// Place is that of the chosen pattern in the list.
func (s *Scene) Place() int { return slices.Index(s.Listed(), s.Index) }

// MoveInList chooses the pattern that is some places down the list.
func (s *Scene) MoveInList(by int) Intent { return s.SelectListed(s.Place() + by) }

// ListCaption says which of how many patterns is chosen, or how many pass the filter.
func (s *Scene) ListCaption() string {
	if s.Filter != "" {
		return fmt.Sprintf("%d found", len(s.Listed()))
	}
	return fmt.Sprintf("%d of %d", s.Place()+1, len(s.Program.Patterns))
}
