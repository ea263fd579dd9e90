package knobs

import (
	"slices"
	"strings"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// A row has a knob's name, its value from valueAt, and in a wide pane its help from helpAt.
// A narrow pane has its values from narrowValueAt, which only the longest names pass.
const (
	valueAt, narrowValueAt = 16, 12
	helpAt, narrowestHelp  = 31, 20
	// A narrow pane keeps helpRows for the help, with its rule, if that leaves fewestRows for the knobs.
	helpRows, fewestRows = 4, 8
)

// Draw dims the values that are defaults. It explains every knob if there is room, or else the chosen one.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	on := p.on(s)
	all, title := on.knobs(), ui.State
	if on.isEffect() {
		title = ui.Knobs
	}
	inside := area.Box(title, focused)
	list, help := inside, inside.Sub(helpAt, 0, inside.W-helpAt-1, inside.H)
	explainsAll := !slices.ContainsFunc(all, func(k knob) bool { return help.Width(k.help) > help.W })
	switch {
	case explainsAll, !focused:
	case help.W >= narrowestHelp:
		list = inside.Sub(0, 0, helpAt-1, inside.H)
	case inside.H >= min(len(all), fewestRows)+helpRows:
		list = inside.Sub(0, 0, inside.W, min(len(all), inside.H-helpRows))
		inside.Row(list.H).Inset(1, 0).Fill(canvas.Line, '┄')
		help = inside.From(0, list.H+1).Inset(1, 0)
	default:
		help = inside.Sub(0, 0, 0, 0)
	}
	p.list.Draw(list, ui.Rows{
		Total: len(all), Focused: focused,
		Go:   func(i int) ui.Intent { return p.moveTo(all, i) },
		Open: func() ui.Intent { return all[p.list.Cursor].ask() },
		Draw: func(row canvas.Area, i int) {
			if explainsAll {
				row.Text(helpAt, 0, canvas.Dim, all[i].help)
				row = row.Sub(0, 0, helpAt-2, 1)
			}
			isShape := i == 0 && on.isEffect()
			all[i].draw(row, !isShape && all[i].reset == nil)
		},
	})
	words := strings.TrimSuffix(all[p.list.Cursor].help, ".") + "."
	if focused && !explainsAll && words != "." && len(help.Wrap(words)) <= help.H {
		help.Paragraph(0, canvas.Dim, words)
	}
}

func (k knob) draw(row canvas.Area, isDefault bool) {
	const swatchWidth = 2
	ink := canvas.Key
	if isDefault {
		ink = canvas.Dim
	}
	column := valueAt
	if row.W < helpAt-2 {
		column = narrowValueAt
	}
	width := row.Width(k.value)
	if k.swatch.A != 0 {
		width += swatchWidth
	}
	end := row.Sub(0, 0, valueAt-1, 1).Name(1, 0, canvas.Plain, k.name)
	x := column
	if row.W-width > end { // a value may start early if that keeps it whole
		x = min(column, row.W-width)
	}
	x = max(x, end+1)
	if k.swatch.A != 0 {
		row.Sub(x, 0, 1, 1).Tile(k.swatch)
		x += swatchWidth
	}
	if k.isProse {
		row.Text(x, 0, ink, k.value)
	} else {
		row.Name(x, 0, ink, k.value)
	}
}
