// Package patterns is the list of a design's patterns.
package patterns

import (
	"cmp"
	"image/color"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
	"ledtui/tui/internal/ui/start"
)

// Pane is the list.
type Pane struct {
	list ui.List
	// lit keeps the colours of raw patterns, which have to be played to find them.
	lit map[*chips.Pattern][]color.RGBA
}

// Name is the pane's title.
func (*Pane) Name() string { return "Patterns" }

// Rows has a line for each pattern.
func (*Pane) Rows(s *ui.Scene) int { return 2 + max(len(s.Design.Patterns), 1) }

// Actions manage whole patterns.
func (*Pane) Actions(s *ui.Scene) []ui.Action {
	i, all := s.Index, s.Design.Patterns
	reorder := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Disabled: ui.If(i+by != ui.Clamp(i+by, len(all)), "it is at the end"), Do: func() ui.Intent {
			design := s.Design
			design.Patterns = edit.Swapped(all, i, i+by)
			return ui.Steps{ui.Edit{What: "reorder", Design: design}, ui.Select(i + by)}
		}}
	}
	add := ui.Action{Keys: "a", Name: "Add a pattern", Hint: "add", Do: func() ui.Intent { return start.PickPattern(s) }}
	return append([]ui.Action{add}, ui.Disable(s.NoPattern(), []ui.Action{
		{Keys: "enter", Name: "Edit the pattern", Hint: "edit", Do: toEditor},
		{Keys: "r", Name: "Rename the pattern", Hint: "rename", Do: func() ui.Intent {
			return dialog.Prompt("Rename the pattern", "Exported code is named after it.", all[i].Name, func(typed string) ui.Intent {
				return ui.Edit{What: "rename", Design: s.WithSource(func(p *model.Pattern) { p.Name = typed })}
			})
		}},
		{Keys: "c y", Name: "Copy the pattern", Hint: "copy", Do: func() ui.Intent {
			return ui.Steps{ui.Edit{What: "copy a pattern", Design: edit.AddPattern(s.Design, i+1, all[i])}, ui.Select(i + 1)}
		}},
		{Keys: "d delete", Name: "Delete the pattern", Hint: "delete", Do: func() ui.Intent {
			design := s.Design
			design.Patterns = edit.Without(all, i, i)
			return ui.Steps{ui.Edit{What: "delete a pattern", Design: design}, ui.Sayf("Deleted %s; u undoes it.", all[i].Name)}
		}},
		reorder("K shift+up", "Move the pattern up", -1),
		reorder("J shift+down", "Move the pattern down", 1),
		ui.Vertical("Choose a pattern", func(by int) ui.Intent { return ui.Select(i + by) }),
	})...)
}

// toEditor goes to an effect's knobs, or else the timeline.
func toEditor() ui.Intent { return ui.Focus(ui.Knobs) }

// Draw shows each pattern's colours, and who plays it.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	p.list.Cursor = s.Index
	p.list.Draw(area.Box(p.Name(), focused), ui.Rows{
		Total: len(s.Design.Patterns), Focused: focused, Open: toEditor,
		Go: func(i int) ui.Intent { return ui.Select(i) },
		Draw: func(row canvas.Area, i int) {
			pattern, ink := s.Program.Patterns[i], canvas.Plain
			if i == s.Index {
				row.Put(0, 0, canvas.Accent, '▸')
				ink = canvas.Strong
			}
			row.Right(row.W, 0, s.EngineInk(i), cmp.Or(ui.If(pattern.Engine == model.OnChip, "chip"), "host"))
			swatch(row.Sub(row.W-swatchWidth-5, 0, swatchWidth, 1), p.shades(s, pattern))
			row.Sub(2, 0, row.W-swatchWidth-8, 1).Text(0, 0, ink, pattern.Name)
		},
	})
}
