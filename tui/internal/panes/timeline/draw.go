package timeline

import (
	"cmp"
	"fmt"
	"strconv"
	"time"
	"unicode/utf8"

	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/explain"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

const (
	headerRows = 3
	labelWidth = 7
)

// view is the part of the grid that is on screen.
type view struct {
	first         edit.Cell
	slots, leds   int
	pitch         int
	ruler, canvas canvas.Area
	places        []ui.LEDPlace
	cursorPlace   canvas.Area
}

// Draw draws the slots around the cursor.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	e, inside := p.on(s), area.Box(ui.Timeline, focused)
	p.view.ruler = canvas.Area{}
	p.view.places = nil
	if len(e.grid.Slots) == 0 {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, "There is no pattern yet. Press n to make one.")
		return
	}
	v, grid := &p.view, inside.From(labelWidth, 0)
	v.pitch = pitchFor(e.grid.Slots, grid.W-1)
	v.slots, v.leds = min((grid.W-1)/v.pitch, len(e.grid.Slots)), min(grid.H-headerRows, e.grid.LEDs)
	v.first.Slot = ui.Window(v.first.Slot, e.cursor.Slot, v.slots, len(e.grid.Slots))
	v.first.LED = ui.Window(v.first.LED, max(e.cursor.LED, 0), v.leds, e.grid.LEDs)
	v.ruler, v.canvas = grid.Row(0), grid
	edge := area.Inset(1, 0).From(len(ui.Timeline)+2, 0)
	edge.Right(edge.W-1, 0, canvas.Dim, " "+e.caption(edge.W-3)+" ")
	area.From(0, 1+headerRows).Sub(0, 0, area.W, inside.H-headerRows).Scrollbar(v.first.LED, v.leds, e.grid.LEDs)

	for y, label := range []string{"slot", "ms", "fade"} {
		inside.Text(1, y, canvas.Dim, label)
	}
	for row := range v.leds {
		line, led := inside.Row(headerRows+row), v.first.LED+row
		e.label(line, led)
		v.places = append(v.places, ui.LEDPlace{LED: led, Area: line, Marked: line.Sub(1, 0, labelWidth-1, 1)})
	}
	for slot := v.first.Slot; slot < v.first.Slot+v.slots; slot++ {
		e.drawSlot(slot)
	}
	e.drawTimes(timeRow, "∞")
	e.drawTimes(fadeRow, "–")
	e.drawLight(inside.From(0, headerRows+v.leds))
	e.drawCursor(focused)
	ui.OnPress(grid.Sub(0, 1, grid.W, headerRows-1+v.leds), func(at ui.Pointer) ui.Intent { return p.on(s).press(at) })
	ui.OnPress(v.ruler, func(at ui.Pointer) ui.Intent { return p.on(s).scrub(at.X - 1) })
	ui.OnScroll(area, func(by int) ui.Intent {
		e := p.on(s)
		if v.leds < e.grid.LEDs && v.slots == len(e.grid.Slots) {
			return e.moveTo(edit.Cell{Slot: e.cursor.Slot, LED: max(e.cursor.LED+by, 0)}, false)
		}
		return e.moveTo(edit.Cell{Slot: s.Cursor.Slot + by, LED: s.Cursor.LED}, false)
	})
}

// Places are the rows of the LEDs that were last drawn.
func (p *Pane) Places() []ui.LEDPlace { return p.view.places }

// CursorPlace is the cell in which the cursor was drawn.
func (p *Pane) CursorPlace() canvas.Area { return p.view.cursorPlace }

// label names an LED at the start of a row.
func (e editor) label(row canvas.Area, led int) {
	ink := canvas.Dim
	if led == e.cursor.LED && e.grid.LEDs > 1 {
		ink = canvas.Accent
	} else if !e.grid.Paints(led) {
		ink = canvas.Line
	}
	row.Textf(1, 0, ink, "LED %d", led+1)
}

// caption gives the pattern's length, or how the cursor's slot is rounded. It uses fewer words if the width is small.
func (e editor) caption(width int) string {
	fitting := func(whole, brief string) string {
		return cmp.Or(ui.If(utf8.RuneCountInString(whole) <= width, whole), brief)
	}
	playsAs := func(whole, brief string, played time.Duration) string {
		return fitting(whole+" "+units.Duration(played), brief+" "+units.Duration(played))
	}
	asked, played, length := e.grid.Slots[e.cursor.Slot], e.s.Pattern.Slots[e.cursor.Slot], explain.Length(e.s.Pattern)
	switch {
	case e.cursor.LED == timeRow && asked.Time != played.Time:
		return playsAs(units.Duration(asked.Time)+" plays as", "as", played.Time)
	case e.cursor.LED == fadeRow && asked.Fade == 0:
		return playsAs("the fastest fade is", "fastest", played.Fade)
	case e.cursor.LED == fadeRow && asked.Fade != played.Fade:
		return playsAs(units.Duration(asked.Fade)+" plays as", "as", played.Fade)
	case e.cursor.LED == timeRow && millis(asked.Time, e.view.pitch-1) != units.Millis(asked.Time):
		return units.Duration(asked.Time)
	case isRounded(asked.Time, played.Time):
		return playsAs("~ "+units.Duration(asked.Time)+" plays as", "~ is", played.Time)
	case isRounded(asked.Fade, played.Fade):
		return playsAs("~ a fade of "+units.Duration(asked.Fade)+" plays as", "~ fade is", played.Fade)
	case e.view.slots < len(e.grid.Slots):
		place := fmt.Sprintf("slot %d of %d", e.cursor.Slot+1, len(e.grid.Slots))
		return fitting(place+" · "+length, place)
	}
	return fitting(length, units.Duration(e.s.Pattern.Cycle))
}

// cell is where a cell is drawn, without its brackets. It is empty if that is out of view.
func (v *view) cell(c edit.Cell) canvas.Area {
	column, y := c.Slot-v.first.Slot, headerRows+c.LED
	if c.LED >= 0 {
		y = headerRows + c.LED - v.first.LED
	}
	if column < 0 || column >= v.slots || c.LED >= 0 && (c.LED < v.first.LED || c.LED >= v.first.LED+v.leds) {
		return canvas.Area{}
	}
	return v.canvas.Sub(1+column*v.pitch, y, v.pitch-1, 1)
}

func (e editor) drawSlot(i int) {
	v, slot := &e.view, e.grid.Slots[i]
	v.cell(edit.Cell{Slot: i, LED: -headerRows}).Text(0, 0, canvas.Dim, strconv.Itoa(i+1))
	for led := v.first.LED; led < v.first.LED+v.leds; led++ {
		cell, name := v.cell(edit.Cell{Slot: i, LED: led}), slot.ColorOf(led)
		if !e.grid.Paints(led) {
			continue
		}
		if name == model.Off {
			cell.Put(0, 0, canvas.Line, '·')
			continue
		}
		painted, number := e.s.SlotColor(name)
		shade := e.s.Swatch(painted)
		const faintest = 60 // so that a painted cell never looks empty
		cell.Tile(canvas.Scaled(shade, max(canvas.Brightness(shade), faintest)))
		if cell.Look().Depth < canvas.Colors256 || canvas.Brightness(shade) == 0 {
			cell.Text(0, 0, canvas.Plain, strconv.Itoa(number))
		}
	}
}

func (e editor) drawCursor(focused bool) {
	v, r := &e.view, e.marked()
	v.cursorPlace = v.cell(e.cursor)
	for slot := max(r.First.Slot, v.first.Slot); e.anchor != nil && slot <= min(r.Last.Slot, v.first.Slot+v.slots); slot++ {
		for led := r.First.LED; led <= r.Last.LED; led++ {
			v.cell(edit.Cell{Slot: slot, LED: led}).Bracket(canvas.Accent, '┃', '┃')
		}
	}
	if focused {
		v.cell(e.cursor).Bracket(canvas.Strong, '[', ']')
		v.cell(e.cursor).Highlight()
	} else {
		v.cell(e.cursor).Bracket(canvas.Line, '[', ']')
	}
}

// Animate draws the playhead, or an arrow toward it.
func (p *Pane) Animate(s *ui.Scene) {
	v := &p.view
	if v.ruler.W == 0 || s.Pattern.Cycle == 0 {
		return
	}
	slot := s.SlotAt(s.Phase())
	switch column := slot - v.first.Slot; {
	case column < 0:
		v.ruler.Put(0, 0, canvas.Accent, '◂')
	case column >= v.slots:
		v.ruler.Put(v.slots*v.pitch, 0, canvas.Accent, '▸')
	default:
		within := int((s.Phase() - s.Starts[slot]) * time.Duration(v.pitch) / max(s.Pattern.Slots[slot].Time, 1))
		ruler := v.ruler.Sub(1+column*v.pitch, 0, v.pitch, 1)
		ruler.Put(min(max(within, ruler.Text(0, 0, canvas.Accent, strconv.Itoa(slot+1))), v.pitch-1), 0, canvas.Accent, '▼')
	}
}
