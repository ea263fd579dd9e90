package palette

import (
	"fmt"
	"image/color"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

const editorName = "Colour"

// Editor has sliders for the brush's colour.
type Editor struct {
	list ui.List
	// hsv is that of one colour on one board, since the hue of a colour in mA depends on the board.
	hsv       hsv
	of        model.Color
	fullScale model.Currents
	primaries model.Primaries
	// before is the colour before the sliders moved it.
	before model.Color
}

// Name is the pane's title.
func (*Editor) Name() string { return editorName }

// Rows has the two swatches, the patterns that use the colour, and the sliders.
func (e *Editor) Rows(s *ui.Scene) int { return 2 + 3 + len(e.sliders(s)) }

func hasHue(s *ui.Scene) bool { return len(s.Program.Channels()) >= 3 }

func (e *Editor) sliders(s *ui.Scene) []slider {
	color, _ := brush(s)
	board := &s.Program.Board
	if !edit.SameValue(color, e.of) || board.FullScale != e.fullScale || board.LED != e.primaries {
		e.hsv = hsvOf(s, color)
		e.of = color
		e.fullScale, e.primaries = board.FullScale, board.LED
	}
	if !hasHue(s) {
		return currentSliders(s, color)
	}
	return append(hsvSliders(s, color, e.hsv), currentSliders(s, color)...)
}

func (e *Editor) set(s *ui.Scene, row int, value float64) ui.Intent {
	sl := e.sliders(s)[row]
	color := sl.at(value)
	now, i := brush(s)
	if e.before.Name != now.Name {
		e.before = now
	}
	return ui.Steps{
		ui.Edit{What: "edit " + color.Name, Design: edit.SetColor(s.Design, i, color), Merge: color.Name + sl.name},
		ui.Do(func() {
			if hasHue(s) && row < len(e.hsv) {
				e.of = color
				e.hsv[row] = value
			}
		}),
	}
}

// Actions move and type the sliders.
func (e *Editor) Actions(s *ui.Scene) []ui.Action {
	sliders := e.sliders(s)
	row := ui.Clamp(e.list.Cursor, len(sliders))
	slide := func(by int) ui.Intent { return e.set(s, row, sliders[row].stepped(float64(by))) }
	return append(ui.Disable(noColor(s), []ui.Action{
		ui.Horizontal("Slide", "slide", slide),
		{Keys: "shift+left shift+right", Label: "shift+←→", Name: "Slide by eight steps", ByKey: func(key string) ui.Intent {
			by, _ := ui.Motion(key)
			return slide(8 * by)
		}},
		{Keys: "enter", Name: "Type the slider's value", Hint: "type value", Do: func() ui.Intent { return e.prompt(s, row) }},
		typeAction(s),
		renameAction(s),
		ui.Vertical("Choose a slider", func(by int) ui.Intent { return e.list.Move(by, len(sliders)) }),
	}), ui.Action{Keys: "esc", Name: "Go back to the palette", Hint: "back", Do: func() ui.Intent {
		before := e.before
		e.before = model.Color{}
		return ui.Steps{ui.Focus(ui.Palette), offerName(s, before)}
	}})
}

func (e *Editor) prompt(s *ui.Scene, row int) ui.Intent {
	sl := e.sliders(s)[row]
	limits := fmt.Sprintf("0 to %s %s", units.Decimal(sl.top, 3), sl.unit)
	if sl.takesCode() {
		limits += ", or a code such as 0x10"
	}
	return dialog.Prompt(sl.name, "Use "+limits+".", units.Decimal(sl.value, 3), func(typed string) ui.Intent {
		value, ok := sl.parse(s, typed)
		if !ok {
			return ui.Failf("%s will not do; use %s", text.Quote(typed), limits)
		}
		return e.set(s, row, value)
	})
}

// Draw shows the colour as the chip rounds it beside the one wanted.
func (e *Editor) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	title := editorName + " " + s.Brush
	inside := area.Box(title, focused)
	if s.Brush == "" {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, "The palette is empty. Press a to add a colour.")
		return
	}
	color, _ := brush(s)
	area.Caption(title, canvas.Dim, color.Hex)
	wanted, set := s.Program.Round(color)
	inside.Sub(1, 0, 7, 2).Swatch(s.Shade(wanted))
	inside.Sub(8, 0, 7, 2).Swatch(s.Shade(set))
	inside.Text(17, 0, canvas.Dim, "wanted")
	inside.Text(25, 0, canvas.Plain, s.Milliamps(wanted, 3, false)+" mA")
	inside.Text(17, 1, canvas.Dim, "on chip")
	inside.Text(25, 1, canvas.Plain, s.Milliamps(set, 3, false)+" mA")
	truer := truerName(s, color)
	if truer == "" {
		drawUsage(inside.Row(2).From(1, 0), s, color.Name)
	} else {
		end := inside.Text(1, 2, canvas.Warn, "r renames it "+truer+". ")
		drawUsage(inside.Row(2).From(end, 0), s, color.Name)
	}

	e.drawSliders(inside.From(0, 3), s, focused)
}

// drawSliders gives each a row: its name, its track, its value and, for a channel, its code.
func (e *Editor) drawSliders(area canvas.Area, s *ui.Scene, focused bool) {
	const nameWidth, valueWidth, longestTrack = 12, 10, 64
	sliders := e.sliders(s)
	codeWidth := 0
	for _, sl := range sliders {
		codeWidth = max(codeWidth, 2+len(sl.code), len("  0x00"))
	}
	tracks := map[int]canvas.Area{}
	e.list.Draw(area, ui.Rows{Total: len(sliders), Focused: focused, Draw: func(row canvas.Area, i int) {
		sl := sliders[i]
		tracks[i] = row.Sub(nameWidth, 0, min(row.W-nameWidth-valueWidth-codeWidth, longestTrack), 1)
		valueEnd := nameWidth + tracks[i].W + valueWidth
		row.Text(1, 0, canvas.Plain, sl.name)
		ui.DrawTrack(tracks[i], sl.value/sl.top, func(share float64) color.RGBA { return s.Swatch(sl.at(sl.top * share)) })
		row.Right(valueEnd, 0, canvas.Plain, units.Decimal(sl.value, 3)+" "+sl.unit)
		row.Text(valueEnd+2, 0, canvas.Plain, sl.code)
	}})
	for i, track := range tracks {
		ui.OnSlide(track, func(share float64) ui.Intent {
			sl := sliders[i]
			sl.value = sl.top * share
			e.list.Cursor = i
			return e.set(s, i, sl.stepped(0))
		})
	}
}
