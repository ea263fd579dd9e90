package curves

import (
	"math"

	"ledtui/internal/design/thermal"
	"ledtui/tui/internal/term/canvas"
)

type cell struct{ x, y int }

// trace is the dots of one line, by the cell that they fall in.
type trace map[cell][]cell

func (t trace) column(x, from, to int) {
	for y := min(from, to); y <= max(from, to); y++ {
		t[cell{x / 2, y / 4}] = append(t[cell{x / 2, y / 4}], cell{x, y})
	}
}

// drawLines gives a cell one ink, so lines that share cells take turns, in dashes. Each also bears its letter.
// Without colours, all but the chosen one are dotted.
func (e editor) drawLines(field canvas.Area, sc scale) {
	const dash = 2 // cells
	lines, plot := e.lines(), field.Plot()
	traces, sharing, upright := make([]trace, len(lines)), map[cell][]int{}, map[cell][]int{}
	for i, line := range lines {
		var levels map[cell]bool
		traces[i], levels = e.trace(line, sc, field.Look().Depth == canvas.Mono && !line.chosen)
		for at := range traces[i] {
			if levels[at] || line.chosen {
				sharing[at] = append(sharing[at], i)
			} else {
				upright[at] = append(upright[at], i)
			}
		}
	}
	// The vertical line between two steps of another curve is drawn only in cells that nothing else needs.
	for at, owners := range upright {
		if sharing[at] == nil {
			sharing[at] = owners
		}
	}
	for _, dot := range e.guideDots(sc) {
		if sharing[cell{dot.x / 2, dot.y / 4}] == nil {
			plot.Dot(dot.x, dot.y, canvas.Dim)
		}
	}
	for _, dot := range e.limitDots(sc) {
		if sharing[cell{dot.x / 2, dot.y / 4}] == nil {
			plot.Dot(dot.x, dot.y, canvas.Warn)
		}
	}
	for at, owners := range sharing {
		owner := owners[(at.x/dash+at.y)%len(owners)]
		for _, dot := range traces[owner][at] {
			plot.Dot(dot.x, dot.y, lines[owner].ink)
		}
	}
	// The letters stand side by side, once on each side of 25 °C, where all lines cross.
	for _, celsius := range []float64{-29, 38} {
		for i, line := range lines {
			x := sc.x(celsius)/2 + 2*i
			at := sc.celsius(2*float64(x) + 0.5)
			if at <= e.response.Shutdown {
				field.Put(x, sc.dot(line.at(at))/4, line.ink, line.letter)
			}
		}
	}
}

// trace follows a line up to the shutdown, and says in which cells it runs along a step, and not only between two.
func (e editor) trace(line line, sc scale, dotted bool) (t trace, levels map[cell]bool) {
	t, levels = trace{}, map[cell]bool{}
	last := 0
	for x := range min(sc.x(e.response.Shutdown)+1, sc.width) {
		y := sc.dot(line.at(min(sc.celsius(float64(x)+0.5), e.response.Shutdown)))
		if x == 0 || dotted {
			last = y
		}
		if !dotted || x%2 == 0 {
			t.column(x, last, y)
		}
		last, levels[cell{x / 2, y / 4}] = y, true
	}
	return t, levels
}

// guideDots are one to a cell. What is wanted shows only where the chip misses it by more than a step.
func (e editor) guideDots(sc scale) (dots []cell) {
	guide, channel := e.guide(), e.table.Channel
	wanted := e.s.Design.LUT.Wanted(channel)
	for x := 0; guide != nil && x < min(sc.x(e.response.Shutdown)+1, sc.width); x += 2 {
		celsius := sc.celsius(float64(x))
		entry := e.table.Achieved[entryAt(e.table, celsius)].Celsius - e.table.Offset
		missed := math.Abs(e.response.DB(entry)[channel]-wanted.At(entry)) > thermal.RoundingDB
		y := sc.y(guide(celsius))
		if y >= 0 && (missed || e.view == inLight) {
			dots = append(dots, cell{x, y})
		}
	}
	return dots
}
