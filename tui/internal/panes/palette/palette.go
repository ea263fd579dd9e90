// Package palette is the list of a design's colours, and the editor of one.
package palette

import (
	"cmp"
	"slices"
	"strconv"

	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
	"ledtui/tui/internal/ui/mixes"
)

// Pane is the list. Its cursor is the brush.
type Pane struct {
	// ShowsMixes says that the user is painting, or choosing a colour, so that the slot's mixes matter.
	ShowsMixes bool

	list  ui.List
	mixes mixCache
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Palette }

// Rows has a line for each colour.
func (p *Pane) Rows(s *ui.Scene) int { return 2 + max(len(s.Design.Palette), 1) + p.mixRows(s) }

func noColor(s *ui.Scene) string {
	return ui.If(s.Brush == "", "the palette is empty; a adds a colour")
}

// brush is the chosen colour and its place in the palette.
func brush(s *ui.Scene) (model.Color, int) {
	i := s.Design.ColorIndex(s.Brush)
	if i >= 0 {
		return s.Design.Palette[i], i
	}
	return model.Color{}, 0
}

func choose(s *ui.Scene, i int) ui.Intent {
	return ui.Brush(s.Design.Palette[ui.Clamp(i, len(s.Design.Palette))].Name)
}

// Actions manage the colours.
func (*Pane) Actions(s *ui.Scene) []ui.Action {
	color, i := brush(s)
	runTime := adjust.FirmwareColorAction(s, s.Brush)
	runTime.Hint = "run-time"
	reorder := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Disabled: ui.If(i+by != ui.Clamp(i+by, len(s.Design.Palette)), "it is at the end"), Do: func() ui.Intent {
			design := s.Design
			design.Palette = edit.Swapped(design.Palette, i, i+by)
			return ui.Edit{What: "reorder", Design: design}
		}}
	}
	return append(ui.Disable(noColor(s), []ui.Action{
		{Keys: "enter right l", Name: "Edit the colour with sliders", Hint: "sliders", Do: toEditor},
		typeAction(s),
		renameAction(s),
		runTime,
		{Keys: "d delete", Name: "Delete the colour", Do: func() ui.Intent {
			design, err := edit.DeleteColor(s.Design, i)
			if err != nil {
				return ui.Fail(err)
			}
			return ui.Edit{What: "delete a colour", Design: design}
		}},
		{Keys: "y", Name: "Copy the colour", Do: func() ui.Intent {
			color.Name = edit.FreeName(color.Name, s.Design.ColorIndex)
			return addNamed(s, color)
		}},
		reorder("K shift+up", "Move the colour up", -1),
		reorder("J shift+down", "Move the colour down", 1),
		ui.Vertical("Choose a colour", func(by int) ui.Intent { return choose(s, i+by) }),
	}),
		ui.Action{Keys: "a", Name: "Add a colour", Hint: "add colour", Do: func() ui.Intent { return dialog.PickColor(s, "Add a colour", "", s.PaintWith) }},
		ui.Action{Keys: "M", Name: "Add one of the slot's eight mixes", Lacks: mixes.Lacking(s), Disabled: mixes.Unavailable(s), Do: func() ui.Intent { return mixes.Pick(s, s.PaintWith) }},
		ui.Action{Keys: "i", Name: "Import colours from a GIMP or Lospec palette", Do: func() ui.Intent {
			return dialog.PickFile("Import a palette", func(path string) ui.Intent { return Import(s, path) }, Extensions...)
		}},
		ui.Action{Keys: "w", Name: "Describe the LEDs, and trim their white balance", Lacks: ui.If(!hasHue(s), "each LED has one colour"), Do: func() ui.Intent {
			return dialog.DescribeLEDs(s)
		}},
	)
}

// addNamed adds a colour under its name, even if another has its value, and makes it the brush.
func addNamed(s *ui.Scene, color model.Color) ui.Intent {
	design, name := edit.AddColor(s.Design, color)
	return ui.Steps{ui.Edit{What: "add " + name, Design: design}, ui.Brush(name)}
}

func toEditor() ui.Intent { return ui.Focus(editorName) }

func typeAction(s *ui.Scene) ui.Action {
	return ui.Action{Keys: "c #", Name: "Type the colour as hex, a name or mA", Hint: "type", Do: func() ui.Intent {
		color, i := brush(s)
		channels, earlier := s.Program.Channels(), color
		help := "#ff8000, a name such as coral, or mA such as r8 g2. " + usage(s, color.Name) + ui.If(len(edit.Users(s.Design, color.Name)) > 1, " H recolours one alone.")
		return dialog.Prompt("Colour of "+color.Name, help, colors.Spell(color, channels), func(typed string) ui.Intent {
			parsed, err := colors.Parse(typed, channels)
			if err != nil {
				return ui.Fail(err)
			}
			color.Hex, color.MA = parsed.Hex, parsed.MA
			return ui.Steps{ui.Edit{What: "edit " + color.Name, Design: edit.SetColor(s.Design, i, color)}, offerName(s, earlier)}
		})
	}}
}

// exactPlaces are enough decimals for any current that a chip can set.
const exactPlaces = 6

// Draw numbers the colours that have a key.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside := area.Box(ui.Palette, focused)
	area.Caption(ui.Palette, canvas.Dim, ui.If(len(s.Design.FirmwareColors) > 0, ui.FirmwareMark+" run-time"))
	const fewestRows = 3
	list := inside.Sub(0, 0, inside.W, min(inside.H-p.mixRows(s), len(s.Design.Palette)+1))
	if list.H < min(len(s.Design.Palette), fewestRows) {
		list = inside // the mixes give way, and M still lists them
	}
	if len(s.Design.Palette) == 0 {
		inside.Text(2, 0, canvas.Dim, "No colour yet.")
	}
	_, p.list.Cursor = brush(s)
	p.list.Draw(list, ui.Rows{
		Total: len(s.Design.Palette), Focused: focused, Open: toEditor,
		Go: func(i int) ui.Intent { return choose(s, i) },
		Draw: func(row canvas.Area, i int) {
			color, ink := s.Design.Palette[i], canvas.Plain
			if color.Name == s.Brush {
				row.Put(0, 0, canvas.Accent, '▸')
				ink = canvas.Strong
			}
			if i < 9 {
				row.Text(1, 0, canvas.Key, strconv.Itoa(i+1))
			}
			row.Sub(3, 0, 2, 1).Tile(s.Swatch(color))
			end := row.Name(6, 0, ink, color.Name)
			if slices.Contains(s.Design.FirmwareColors, color.Name) {
				end = row.Text(min(end, row.W-2), 0, canvas.Accent, " "+ui.FirmwareMark)
			}
			value := cmp.Or(color.Hex, s.Milliamps(color.MA, exactPlaces, true))
			if end+len(value) < row.W { // a value that does not fit is left out, never rounded
				row.Right(row.W, 0, canvas.Dim, value)
			}
		},
	})
	p.drawMixes(inside.From(0, list.H), s)
}
