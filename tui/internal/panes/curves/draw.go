package curves

import (
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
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

// Draw has the plot, the tables' bytes, and what is wrong with the curves.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside := area.Box(ui.Curves, focused)
	if reason := Unavailable(s); reason != "" {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, text.Sentence(reason)+".")
		return
	}
	e := p.on(s)
	area.Right(area.W-2, 0, canvas.Dim, " ── chip  ┄┄ wanted  ● points ")
	e.drawReadout(inside.Row(0))
	const fewestPlotRows = 8
	bottom := inside.H
	if bottom-len(s.Program.Tables) > fewestPlotRows {
		bottom -= len(s.Program.Tables)
		e.drawBytes(inside.From(0, bottom))
	}
	if warning := e.warning(); warning != "" && bottom > fewestPlotRows {
		lines := len(inside.Inset(1, 0).Wrap(warning))
		rows := min(lines, max(bottom-1-fewestPlotRows, 1))
		if bottom -= rows; rows < lines {
			warning = "⚠ (! shows all) " + strings.TrimPrefix(warning, "⚠ ")
		}
		inside.Sub(1, bottom, inside.W-2, rows).Paragraph(0, canvas.Warn, warning)
	}
	e.drawPlot(inside.Sub(0, 1, inside.W-1, bottom-1))
}

// achieved is the correction at a temperature: that of the entry at or below it.
func achieved(table chips.Table, celsius float64) float64 {
	return table.Achieved[entryAt(table, celsius)].Value
}

func entryAt(table chips.Table, celsius float64) (i int) {
	for i+1 < len(table.Achieved) && table.Achieved[i+1].Celsius <= celsius {
		i++
	}
	return i
}

func (e editor) drawReadout(row canvas.Area) {
	x := 1
	for i, table := range tables(e.s) {
		start, name := x, strings.ToUpper(table.Channel.Letter())
		if table.Channel == e.table.Channel {
			x = row.Badge(x, 0, inkOf(table.Channel), name)
		} else {
			x = row.Text(x, 0, inkOf(table.Channel), " "+name+" ")
		}
		ui.OnClick(row.Sub(start, 0, x-start, 1), func() ui.Intent { return ui.Do(func() { e.Pane.table = i }) })
	}
	x = row.Textf(x+1, 0, canvas.Strong, "%g °C ", e.s.Celsius)
	if got := achieved(e.table, e.s.Celsius); e.s.Celsius > e.table.Shutdown {
		row.Text(x, 0, canvas.Warn, " shut down")
	} else {
		row.Textf(x, 0, canvas.Plain, " wanted %+.2f, chip %+.2f dB, %.0f %%", e.wanted(), got, 100*units.Ratio(got))
	}
}

// drawBytes marks the nibble at the cursor.
func (e editor) drawBytes(area canvas.Area) {
	for y, table := range e.s.Program.Tables {
		x := area.Textf(1, y, inkOf(table.Channel), "%s %02x: ", strings.ToUpper(table.Channel.Letter()), table.Register)
		area.Textf(x, y, canvas.Dim, "% x", table.Bytes)
		entry := entryAt(table, e.s.Celsius)
		area.Caret(x+3*(entry/2)+1-entry%2, y)
	}
}

// warning prefers one about the curve being edited.
func (e editor) warning() (words string) {
	for _, f := range e.s.Program.Findings {
		if f.Severity == chips.Warning && strings.HasPrefix(f.Place.Key, "lut") && (words == "" || f.Place.Key == "lut."+e.table.Channel.String()) {
			words = "⚠ " + strings.TrimPrefix(f.Text(), "lut.")
		}
	}
	return words
}
