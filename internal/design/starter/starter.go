// Package starter makes first patterns that suit any board.
package starter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// Starter is a shape of pattern.
type Starter struct {
	Name, About string
	// Color is the Basic colour that it looks best in, or empty if it has its own hues.
	Color string

	fewestLEDs int
	draw       func(*sketch)
}

// For lists the starters that a board can show.
func For(program *chips.Program) []Starter {
	return slices.DeleteFunc(slices.Clone(all), func(s Starter) bool {
		return s.fewestLEDs > len(program.LEDs) || s.Color == "" && len(program.LEDs[0].Channels) == 1
	})
}

// Names lists every starter.
func Names() (names []string) {
	for _, s := range all {
		names = append(names, s.Name)
	}
	return names
}

// Find returns a starter that a board can show.
func Find(program *chips.Program, name string) (Starter, error) {
	var offered []string
	for _, s := range For(program) {
		if offered = append(offered, s.Name); strings.EqualFold(s.Name, name) {
			return s, nil
		}
	}
	if slices.Contains(Names(), strings.ToLower(name)) {
		return Starter{}, fmt.Errorf("%s needs more LEDs than the %s has; use %s", text.Quote(name), program.Part, text.List(offered, "or"))
	}
	return Starter{}, fmt.Errorf("no starter %s; %s", text.Quote(name), text.Suggest(name, offered))
}

// Add puts the starter last in a design, whose program tells of the board. A
// colour with no name means the starter's own.
func (s Starter) Add(design model.Design, program *chips.Program, color model.Color) model.Design {
	sk := sketch{Pattern: model.Pattern{Name: s.Name}, design: design, spec: &program.Spec, leds: len(program.LEDs), color: color}
	if color.Name == "" {
		sk.color = sk.named(s.ColorOn(program))
	}
	sk.separate = !program.Spec.Exponential && sk.leds > 1
	s.draw(&sk)
	return edit.AddPattern(sk.design, len(design.Patterns), sk.Pattern)
}

// ColorOn is Color, or white on LEDs that have one colour each.
func (s Starter) ColorOn(program *chips.Program) string {
	if len(program.LEDs[0].Channels) == 1 {
		return "white"
	}
	return s.Color
}

// New is a design for a part with some starters, or without any a breath and a blink.
func New(part chips.Part, names ...string) (model.Design, error) {
	design := model.Design{Chip: part.Name}
	program, err := chips.Compile(part, design)
	if err != nil {
		return design, err
	}
	if len(names) == 0 {
		names = []string{"breathe", "blink"}
	}
	for _, name := range names {
		s, err := Find(program, name)
		if err != nil {
			return design, err
		}
		design = s.Add(design, program, model.Color{})
	}
	return design, nil
}

const (
	main = ""
	off  = model.Off
)

// sketch is a pattern being drawn.
type sketch struct {
	model.Pattern
	design model.Design
	spec   *chips.Spec
	leds   int
	color  model.Color
	// separate says that LEDs which differ cannot each fade by themselves.
	separate bool
}

// named prefers the design's own colour of that name.
func (s *sketch) named(name string) model.Color {
	if i := s.design.ColorIndex(name); i >= 0 {
		return s.design.Palette[i]
	}
	color, _ := colors.Find(name)
	return color
}

func (s *sketch) add(ms, ramp float64, role func(led int) string) *sketch {
	slot := model.Slot{Time: time.Duration(ms * 1e6), Fade: convert.FromRamp(time.Duration(ramp*1e6), s.spec)}
	slot.LEDs = edit.Row(s.leds, func(led int) (name string) {
		if name = role(led); name == off {
			return off
		}
		s.design, name = edit.AddColor(s.design, cmp.Or(s.named(name), s.color))
		return name
	})
	if s.separate && (len(slot.LEDs) > 1 || slices.ContainsFunc(s.Slots, func(earlier model.Slot) bool { return len(earlier.LEDs) > 1 })) {
		slot.Fade = 0
		for i := range s.Slots {
			s.Slots[i].Fade = 0
		}
	}
	s.Slots = append(s.Slots, slot)
	return s
}

func (s *sketch) all(ms, ramp float64, role string) *sketch {
	return s.add(ms, ramp, func(int) string { return role })
}

func (s *sketch) where(ms, ramp float64, lit func(led int) bool) *sketch {
	return s.add(ms, ramp, func(led int) string { return map[bool]string{true: main, false: off}[lit(led)] })
}
