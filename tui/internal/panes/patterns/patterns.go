// Package patterns is the list of a design's patterns, from the most important state down.
package patterns

import (
	"cmp"
	"image/color"
	"strings"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
)

// Pane is the list.
type Pane struct {
	list ui.List
	// lit keeps the colours of raw patterns, which have to be played to find them.
	lit map[*chips.Pattern][]color.RGBA
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Patterns }

// Rows has a line for each pattern.
func (*Pane) Rows(s *ui.Scene) int { return 2 + max(len(s.Design.Patterns), 1) }

// Actions manage whole patterns.
func (*Pane) Actions(s *ui.Scene) []ui.Action {
	i, all := s.Index, s.Design.Patterns
	return append(ui.Disable(s.NoPattern(), []ui.Action{
		{Keys: "enter", Name: "Edit the pattern", Hint: "edit", Do: toEditor},
		{Keys: "r", Name: "Rename the pattern", Hint: "rename", Do: func() ui.Intent {
			return dialog.Prompt("Rename the pattern", "Exported code is named after it.", all[i].Name, func(typed string) ui.Intent {
				return ui.Edit{What: "rename", Design: edit.RenamePattern(s.Design, i, typed)}
			})
		}},
		{Keys: "c y", Name: "Copy the pattern", Hint: "copy", Do: func() ui.Intent {
			return ui.Steps{ui.Edit{What: "copy a pattern", Design: edit.AddPattern(s.Design, i+1, all[i])}, ui.Select(i + 1)}
		}},
		{Keys: "d delete", Name: "Delete the pattern", Hint: "delete", Do: func() ui.Intent {
			design, notes := edit.DeletePattern(s.Design, i)
			told := strings.Join(append([]string{all[i].Name}, notes...), "; ")
			place := s.Place()
			chooseNext := ui.Then(func() ui.Intent { return s.SelectListed(place) })
			return ui.Steps{ui.Edit{What: "delete a pattern", Design: design}, chooseNext, ui.Sayf("Deleted %s; u undoes it.", told)}
		}},
		ui.Vertical("Choose a pattern", s.MoveInList),
	}), adjust.ListActions(s)...)
}

// toEditor goes to an effect's knobs, or else the timeline.
func toEditor() ui.Intent { return ui.Focus(ui.Knobs) }

// A row has a mark, the name, a swatch, and who plays the pattern if there is room for that.
const (
	markWidth   = 2
	engineWidth = len(" host")
	// frameWidth is the two borders and the scroll bar.
	frameWidth = 3
)

// Widths are the columns at which the pane shows whole names: without who plays each pattern, and with it.
func (*Pane) Widths(area canvas.Area, s *ui.Scene) (least, full int) {
	least = frameWidth + markWidth + s.NameWidth(area) + 1 + swatchWidth
	return least, least + engineWidth
}

// Draw shows each pattern's colours, and who plays it.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside, listed := area.Box(ui.Patterns, focused), s.Listed()
	if s.Filter != "" || len(listed) > inside.H {
		area.Caption(ui.Patterns, canvas.Dim, s.ListCaption())
	}
	if len(listed) == 0 {
		inside.Text(markWidth, 0, canvas.Dim, cmp.Or(ui.If(s.Filter == "", "n adds one"), "Nothing matches."))
	}
	_, full := p.Widths(area, s)
	p.list.Cursor = s.Place()
	p.list.Draw(inside, ui.Rows{
		Total: len(listed), Focused: focused, Open: toEditor, Go: s.SelectListed,
		Draw: func(row canvas.Area, place int) { p.drawRow(row, s, listed[place], area.W >= full) },
	})
}

func (p *Pane) drawRow(row canvas.Area, s *ui.Scene, index int, withEngine bool) {
	pattern, ink := s.Program.Patterns[index], canvas.Plain
	if index == s.Index {
		row.Put(0, 0, canvas.Accent, '▸')
		ink = canvas.Strong
	}
	if withEngine {
		row.Right(row.W, 0, s.EngineInk(index), cmp.Or(ui.If(s.AsState(index).Engine == model.OnChip, "chip"), "host"))
		row = row.Sub(0, 0, row.W-engineWidth, 1)
	}
	swatch(row.From(row.W-swatchWidth, 0), p.shades(s, pattern))
	row.Sub(0, 0, row.W-swatchWidth-1, 1).Name(markWidth, 0, ink, pattern.Name)
}
