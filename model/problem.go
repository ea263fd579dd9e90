package model

import (
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// Place is a part of a design. The zero value is the whole of it.
type Place struct {
	Color   string
	Pattern string
	// Slot or Write counts from 1 within the pattern.
	Slot, Write int
	// Key is a dotted key within the above, such as "board.order" or "fade".
	Key string
	// Story is the name of a story.
	Story string
}

// String describes the place: `pattern "boot", slot 3`.
func (p Place) String() string {
	var parts []string
	if p.Color != "" {
		parts = append(parts, "colour "+text.Quote(p.Color))
	}
	if p.Pattern != "" {
		parts = append(parts, "pattern "+text.Quote(p.Pattern))
	}
	if p.Story != "" {
		parts = append(parts, "story "+text.Quote(p.Story))
	}
	switch {
	case p.Slot > 0:
		parts = append(parts, fmt.Sprintf("slot %d", p.Slot))
	case p.Write > 0:
		parts = append(parts, fmt.Sprintf("write %d", p.Write))
	case p.Key != "":
		parts = append(parts, text.Printable(p.Key))
	}
	return strings.Join(parts, ", ")
}

func (p Place) under(key string) Place {
	p.Key = strings.TrimPrefix(p.Key+"."+key, ".")
	return p
}

// Problem is something to say about a design: where, what, and how to mend it.
type Problem struct {
	// File and Line are unset for a design that was not read from a file.
	File    string
	Line    int
	Place   Place
	Message string
}

// Position is "file:line", or as much of that as is known.
func (p Problem) Position() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Text is the problem without its position.
func (p Problem) Text() string {
	place := p.Place.String()
	if place != "" {
		return place + ": " + p.Message
	}
	return p.Message
}

func (p Problem) Error() string {
	return text.Printable(strings.TrimPrefix(p.Position()+": "+p.Text(), ": "))
}

// Problems is every error of a design, a line each.
type Problems []Problem

func (ps Problems) Error() string {
	const most = 200
	var lines []string
	for _, p := range ps[:min(len(ps), most)] {
		lines = append(lines, p.Error())
	}
	if len(ps) > most {
		lines = append(lines, fmt.Sprintf("and %d more", len(ps)-most))
	}
	return strings.Join(lines, "\n")
}

// Err is nil if there are no problems. Otherwise it has each problem once, in the file's order.
func (ps Problems) Err() error {
	var distinct Problems
	seen := map[Problem]bool{}
	for _, p := range ps {
		if !seen[p] {
			distinct, seen[p] = append(distinct, p), true
		}
	}
	if len(distinct) == 0 {
		return nil
	}
	slices.SortStableFunc(distinct, func(a, b Problem) int { return a.Line - b.Line })
	return distinct
}

// ProblemAt makes a problem at a place, with its line in the file that was read.
func (d Design) ProblemAt(place Place, format string, args ...any) Problem {
	problem := Problem{Place: place, Message: fmt.Sprintf(format, args...)}
	if d.source != nil {
		problem.File, problem.Line = d.source.name, d.source.line(place)
	}
	return problem
}

// line is the line on which the file has a place. If the file lacks that place, it is the line of the nearest enclosing one.
func (s *source) line(place Place) int {
	node := s.doc.Root
	lost := false
	enter := func(keys ...string) {
		for _, key := range keys {
			child := node.Child(key)
			if child != nil && !lost {
				node = child
			} else {
				lost = true
			}
		}
	}
	if place.Color != "" {
		enter("palette", place.Color)
	}
	if place.Pattern != "" {
		enter("pattern", place.Pattern)
	}
	if place.Story != "" {
		enter("story", place.Story)
	}
	element := place.Slot + place.Write
	if element > 0 {
		enter(map[bool]string{true: "slots", false: "writes"}[place.Slot > 0])
		if !lost && node.Kind == tomldoc.Array && element <= len(node.Children) {
			node = node.Children[element-1]
		}
	}
	if place.Key != "" {
		enter(strings.Split(place.Key, ".")...)
	}
	if node == s.doc.Root {
		return 0
	}
	return s.doc.Line(node.Offset)
}
