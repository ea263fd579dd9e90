package palette

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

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
	// hsv is that of a colour at a full scale, on which the hue of a colour in mA depends.
	hsv       hsv
	of        model.Color
	fullScale model.Currents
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
	fullScale := s.Program.Board.FullScale
	if !edit.SameValue(color, e.of) || fullScale != e.fullScale {
		e.hsv, e.of, e.fullScale = hsvOf(s, color), color, fullScale
	}
	inMA, inCodes := currentSliders(s, color)
	if !hasHue(s) {
		return slices.Concat(inMA, inCodes)
	}
	return slices.Concat(hsvSliders(s, color, e.hsv), inMA, inCodes)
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
				e.of, e.hsv[row] = color, value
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
	if sl.unit == "" {
		limits = fmt.Sprintf("a whole number from 0 to %.0f, or 0x00 to 0x%02x", sl.top, int(sl.top))
	}
	return dialog.Prompt(sl.name, "Use "+limits+".", units.Decimal(sl.value, 3), func(typed string) ui.Intent {
		value, err := units.ParseNumber(typed, sl.unit)
		hex, isHex := strings.CutPrefix(strings.ToLower(typed), "0x")
		if isHex && sl.unit == "" {
			var code uint64
			code, err = strconv.ParseUint(hex, 16, 8)
			value = float64(code)
		}
		if err != nil || value < 0 || value > sl.top || sl.unit == "" && value != math.Round(value) {
			return ui.Failf("%s will not do; use %s", text.Quote(typed), limits)
		}
		return e.set(s, row, value)
	})
}

// Draw shows the colour as the chip rounds it beside the one wanted.
func (e *Editor) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside := area.Box(editorName+" "+s.Brush, focused)
	if s.Brush == "" {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, "The palette is empty. Press a to add a colour.")
		return
	}
	color, _ := brush(s)
	wanted, set := s.Program.Round(color)
	inside.Sub(1, 0, 7, 2).Swatch(s.Shade(wanted))
	inside.Sub(8, 0, 7, 2).Swatch(s.Shade(set))
	inside.Text(17, 0, canvas.Dim, "wanted")
	inside.Text(inside.Text(25, 0, canvas.Plain, s.Milliamps(wanted, 3, false)+" mA"), 0, canvas.Dim, "  "+color.Hex)
	inside.Text(17, 1, canvas.Dim, "on chip")
	inside.Text(25, 1, canvas.Plain, s.Milliamps(set, 3, false)+" mA")
	truer := truerName(s, color)
	if truer == "" {
		inside.Text(1, 2, canvas.Dim, usage(s, color.Name))
	} else {
		inside.Text(inside.Text(1, 2, canvas.Warn, "r renames it "+truer+". "), 2, canvas.Dim, usage(s, color.Name))
	}

	sliders, tracks := e.sliders(s), map[int]canvas.Area{}
	e.list.Draw(inside.From(0, 3), ui.Rows{Total: len(sliders), Focused: focused, Draw: func(row canvas.Area, i int) {
		row.Text(1, 0, canvas.Plain, sliders[i].name)
		row.Right(row.W, 0, canvas.Plain, sliders[i].words())
		tracks[i] = row.Sub(12, 0, min(row.W-23, 64), 1)
		drawTrack(tracks[i], s, sliders[i])
	}})
	for i, track := range tracks {
		ui.OnPress(track, func(p ui.Pointer) ui.Intent {
			sl := sliders[i]
			e.list.Cursor, sl.value = i, sl.top*float64(p.X)/float64(max(track.W-1, 1))
			return e.set(s, i, sl.stepped(0))
		})
	}
}

func drawTrack(track canvas.Area, s *ui.Scene, sl slider) {
	last := float64(max(track.W-1, 1))
	for x := range track.W {
		shade := s.Swatch(sl.at(sl.top * float64(x) / last))
		if track.Look().Depth < canvas.Colors256 {
			track.Sub(x, 0, 1, 1).Swatch(shade)
		} else {
			track.Sub(x, 0, 1, 1).Tint('▆', shade)
		}
	}
	track.Put(int(math.Round(min(sl.value/sl.top, 1)*last)), 0, canvas.Strong, '┃')
}
