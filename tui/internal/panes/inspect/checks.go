package inspect

import (
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Checks lists the warnings and the roundings.
type Checks struct{ list ui.List }

// Name is the pane's title.
func (*Checks) Name() string { return "Checks" }

// Rows allows three lines for each finding, and one to spare.
func (*Checks) Rows(s *ui.Scene) int { return 2 + 3*len(findings(s)) + 1 }

// findings start with the reason for the pattern's engine, which the status line may cut short.
func findings(s *ui.Scene) []chips.Finding {
	if s.NoPattern() != "" {
		return s.Review.Findings
	}
	engine := chips.Finding{Problem: model.Problem{Place: model.Place{Pattern: s.Pattern.Name}, Message: explain.Engine(s.Review.AsState(s.Pattern))}}
	return slices.Insert(slices.Clone(s.Review.Findings), s.Review.Warnings(), engine)
}

// worded is a finding, with the key that mends it.
func worded(f chips.Finding) string {
	return text.Sentence(f.Text()) + ui.If(feature.OffersBlend(f), ", as "+ui.BlendKey+" does")
}

func (c *Checks) visit(s *ui.Scene) ui.Intent {
	all := findings(s)
	switch place := all[ui.Clamp(c.list.Cursor, len(all))].Place; {
	case s.Design.ColorIndex(place.Color) >= 0:
		return ui.Steps{ui.Brush(place.Color), ui.Focus(ui.Palette)}
	case s.Design.PatternIndex(place.Pattern) >= 0:
		return ui.Steps{ui.Select(s.Design.PatternIndex(place.Pattern)), ui.Cursor{Slot: max(place.Slot-1, 0)}, ui.Focus(ui.Timeline)}
	case strings.HasPrefix(place.Key, "lut"):
		return ui.Focus(ui.Curves)
	}
	return ui.Focus(ui.Settings)
}

// Actions go to what a finding is about.
func (c *Checks) Actions(s *ui.Scene) []ui.Action {
	total := len(findings(s))
	return []ui.Action{
		{Keys: "enter", Name: "Go to what it is about", Hint: "go there", Disabled: ui.If(total == 0, "there is no finding"), Do: func() ui.Intent { return c.visit(s) }},
		ui.Vertical("Choose a finding", func(by int) ui.Intent { return c.list.Move(by, total) }),
	}
}

// Draw wraps each finding, since its remedy is at its end.
func (c *Checks) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside, all := area.Box(c.Name(), focused), findings(s)
	words := inside.Sub(3, 0, inside.W-4, inside.H)
	c.list.Cursor = ui.Clamp(c.list.Cursor, len(all))
	height := func(i int) int { return len(words.Wrap(worded(all[i]))) }
	first := c.list.Cursor
	for used := 0; first > 0 && used+height(first)+height(first-1) <= inside.H; first-- {
		used += height(first)
	}
	for i, y := first, 0; i < len(all) && y < inside.H; i, y = i+1, y+height(i) {
		ink, mark := canvas.Dim, '·'
		if all[i].Severity == chips.Warning {
			ink, mark = canvas.Warn, '⚠'
		}
		inside.Put(1, y, ink, mark)
		words.Paragraph(y, canvas.Plain, worded(all[i]))
		rows := inside.Sub(0, y, inside.W, height(i))
		if focused && i == c.list.Cursor {
			rows.Highlight()
			ui.OnClick(rows, func() ui.Intent { return c.visit(s) })
		} else {
			ui.OnClick(rows, func() ui.Intent { return c.list.Move(i-c.list.Cursor, len(all)) })
		}
	}
	ui.OnScroll(inside, func(by int) ui.Intent { return c.list.Move(by, len(all)) })
}
