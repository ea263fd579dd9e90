package curves

import (
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

func inkOf(channel model.Channel) canvas.Ink {
	if channel == model.White {
		return canvas.Key
	}
	return canvas.Red + canvas.Ink(channel)
}

// Draw has the plot, the tables' bytes or the drift of white, and what is wrong with the curves.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside := area.Box(ui.Curves, focused)
	reason := Unavailable(s)
	if reason != "" {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, text.Sentence(reason)+".")
		return
	}
	e := p.on(s)
	e.drawTabs(area.Row(0).Inset(1, 0).From(len(ui.Curves)+3, 0))
	e.drawValues(inside.Row(0).Inset(1, 0))
	rest := inside.From(0, 1)
	// take cuts rows off the bottom, unless that would leave the plot fewer than kept.
	take := func(rows, kept int) (taken canvas.Area, ok bool) {
		if rest.H-rows < kept {
			return taken, false
		}
		taken, rest = rest.From(0, rest.H-rows), rest.Sub(0, 0, rest.W, rest.H-rows)
		return taken, true
	}
	const fewestPlotRows, roomyPlotRows = 8, 15
	var strips canvas.Area
	if e.showsDrift() {
		row, ok := take(1, fewestPlotRows)
		if ok {
			e.drawDriftFigures(row.Inset(1, 0))
		}
		strips, _ = take(driftRows, fewestPlotRows-1)
	} else {
		warning := e.warning()
		if warning != "" {
			rows, ok := take(len(rest.Inset(1, 0).Wrap(warning)), roomyPlotRows)
			if ok {
				rows.Inset(1, 0).Paragraph(0, canvas.Warn, warning)
			} else {
				row, _ := take(1, fewestPlotRows)
				row.Inset(1, 0).Text(0, 0, canvas.Warn, "⚠ (! shows all) "+strings.TrimPrefix(warning, "⚠ "))
			}
		}
		tables := s.Program.Tables
		rows, ok := take(len(tables), roomyPlotRows)
		if !ok {
			tables = []chips.Table{e.table}
			rows, ok = take(1, fewestPlotRows+3)
		}
		if ok {
			e.drawBytes(rows, tables)
		}
	}
	sc := e.drawPlot(rest.Sub(0, 0, rest.W-1, rest.H))
	if strips.H > 0 {
		e.drawDrift(strips, sc)
	}
}

// entryAt is the entry that the chip uses for a temperature of the LEDs: the one at or below what it senses.
func entryAt(table chips.Table, celsius float64) (i int) {
	for i+1 < len(table.Achieved) && table.Achieved[i+1].Celsius <= celsius+table.Offset {
		i++
	}
	return i
}

// drawTabs has the colours and the views, on the frame.
func (e editor) drawTabs(row canvas.Area) {
	x := 0
	for i, table := range tables(e.s) {
		ink := inkOf(table.Channel)
		x = ui.Tab(row, x, letterOf(table.Channel), table.Channel == e.table.Channel, ink, ink, func() ui.Intent { return ui.Do(func() { e.Pane.table = i }) })
	}
	x = max(row.W-len(" dB  mA  mW  light  "), x+1)
	for v := range views {
		x = ui.Tab(row, x, v.String(), v == e.view, canvas.Accent, canvas.Dim, func() ui.Intent { return ui.Do(func() { e.view = v }) })
	}
}

// drawBytes marks the nibble at the cursor.
func (e editor) drawBytes(area canvas.Area, tables []chips.Table) {
	for y, table := range tables {
		x := area.Textf(1, y, inkOf(table.Channel), "%s %02x: ", letterOf(table.Channel), table.Register)
		area.Textf(x, y, canvas.Dim, "% x", table.Bytes)
		entry := entryAt(table, e.s.Celsius)
		area.Caret(x+3*(entry/2)+1-entry%2, y)
	}
}

// warning prefers one about the curve being edited.
func (e editor) warning() (words string) {
	for _, f := range e.s.Program.Findings {
		if f.Severity == chips.Warning && strings.HasPrefix(f.Place.Key, "lut") && (words == "" || f.Place.Key == "lut."+e.table.Channel.String()) {
			words = "⚠ " + strings.TrimPrefix(strings.TrimPrefix(f.Text(), "lut: "), "lut.")
		}
	}
	return words
}
