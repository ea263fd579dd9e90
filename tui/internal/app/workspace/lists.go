package workspace

import (
	"ledtui/tui/internal/panes/knobs"
	"ledtui/tui/internal/panes/stage"
	"ledtui/tui/internal/term/canvas"
)

// Patterns and Palette share the left column while both fit there. Otherwise Patterns gets
// a whole column, and Palette stays with the preview: under a ring, or beside a bar.
const (
	narrowestList, widestPalette = 22, 36
	// A list of oneItemRows shows only its cursor's item. The palette can do with usefulPaletteRows.
	oneItemRows, fewestListRows, usefulPaletteRows = 3, 4, 6
	// narrowestMain has room for the knobs, or for a few slots.
	narrowestMain = 26
)

// ringFrames are the sizes of a ring's preview, largest first, each with the smallest body that can spare it.
var ringFrames = []struct{ width, rows, bodyWidth, bodyRows int }{
	{50, 23, 170, 42},
	{34, 16, 110, 25},
	{26, 13, 0, 13 + oneItemRows},
}

// placeAroundMain draws the preview and places the lists. It returns the main area, and the area that a dialog may cover.
func (w *Workspace) placeAroundMain(body canvas.Area) (main, forDialogs canvas.Area) {
	for _, frame := range ringFrames {
		fits := body.W >= frame.bodyWidth && body.H >= frame.bodyRows
		if w.s.IsRing() && fits && stage.RingFits(frame.width, frame.rows, len(w.s.Program.LEDs)) {
			return w.placeAroundRing(body, frame.width, frame.rows)
		}
	}
	main = w.placeAroundBar(body)
	return main, main
}

// placeAroundRing has the ring in the top left corner.
func (w *Workspace) placeAroundRing(body canvas.Area, width, rows int) (main, forDialogs canvas.Area) {
	right := body.From(width, 0)
	column := right.Sub(0, 0, w.patternsWidth(right, narrowestMain), right.H)
	ownColumn := w.needsOwnColumn(body.H-rows, right.W-column.W)
	if !ownColumn && !w.hasKeys(&w.gallery) {
		width = max(width, w.patternsWidth(body, roomyMain))
	}
	w.stage.Draw(body.Sub(0, 0, width, rows), w.s, true)
	under := body.Sub(0, rows, width, body.H-rows)
	right = body.From(width, 0)
	switch {
	case w.hasKeys(&w.gallery): // which is a list of the patterns itself
		w.place(&w.palette, under)
	case ownColumn:
		w.place(&w.palette, under)
		main = right.From(column.W, 0)
		w.placeColumn(column, main.W)
		return main, right
	default:
		w.placeLists(under)
	}
	return right, right
}

// needsOwnColumn reports whether Patterns is too long for the rows under a ring, and the main area can do with the width that would be left.
func (w *Workspace) needsOwnColumn(rowsUnderRing, mainWidth int) bool {
	if w.zoomed || w.fillsMain(mainWidth) {
		return false
	}
	if mainWidth >= roomyMain {
		return !w.listsFit(rowsUnderRing)
	}
	needsRoom := w.editsColor() || w.hasKeys(w.openDetail())
	return !needsRoom && w.patterns.Rows(w.s)+oneItemRows > rowsUnderRing
}

func (w *Workspace) listsFit(rows int) bool {
	return w.patterns.Rows(w.s)+min(2+len(w.s.Design.Palette), usefulPaletteRows) <= rows
}

// placeColumn gives Patterns its column. If the main area is narrow, the knobs take the rows that the list leaves.
func (w *Workspace) placeColumn(column canvas.Area, mainWidth int) {
	rows := w.patterns.Rows(w.s)
	if mainWidth >= roomyMain || w.s.NoPattern() != "" || column.H-rows < fewestKnobRows {
		rows = column.H
	}
	w.place(&w.patterns, column.Sub(0, 0, column.W, rows))
	w.place(w.knobPane(), column.From(0, rows))
}

// patternsWidth is the share of an area's width that Patterns gets. Whole names may squeeze the rest down to leastLeft columns.
func (w *Workspace) patternsWidth(area canvas.Area, leastLeft int) int {
	least, full := w.patterns.Widths(area, w.s)
	width := least
	if area.W-full >= roomyMain {
		width = full
	}
	return max(min(width, area.W-leastLeft, area.W/2), knobs.Width)
}

// placeAroundBar has the bar above the main area.
func (w *Workspace) placeAroundBar(body canvas.Area) (main canvas.Area) {
	const narrowestPreview, columnsPerLED = 24, 3
	rows := w.barRows(body.H)
	if w.hasKeys(&w.gallery) { // which is a list of the patterns itself
		w.stage.Draw(body.Sub(0, 0, body.W, rows), w.s, false)
		return body.From(0, rows)
	}
	paletteWidth := min(max(body.W/4, narrowestList), widestPalette)
	side := body.Sub(0, 0, max(w.patternsWidth(body, 2*narrowestList), paletteWidth), body.H)
	main = body.From(side.W, 0)
	previewWidth := main.W - paletteWidth - 4
	if w.listsFit(side.H) || rows == 0 || previewWidth < max(narrowestPreview, columnsPerLED*len(w.s.Program.LEDs)+4) {
		previewWidth = main.W
		w.placeLists(side)
	} else {
		rows = max(rows, min(2+len(w.s.Design.Palette), body.H/3))
		w.place(&w.patterns, side)
		w.place(&w.palette, main.Sub(previewWidth, 0, main.W-previewWidth, rows))
	}
	w.stage.Draw(main.Sub(0, 0, previewWidth, rows), w.s, false)
	return main.From(0, rows)
}

// barRows is the height of a bar's preview.
func (w *Workspace) barRows(bodyRows int) int {
	const tallBody = 28
	switch {
	case w.zoomed && w.hasKeys(&w.curves): // the curves fill the main area anyway, so zooming hides the preview
		return 0
	case len(w.s.Program.LEDs) == 1, w.hasKeys(&w.curves) && bodyRows < tallBody:
		return 5
	case bodyRows < tallBody:
		return 6
	}
	return 7
}

// placeLists gives Patterns the rows that it needs, and Palette the rest. If they do not both fit, the one that has the keys comes first.
func (w *Workspace) placeLists(side canvas.Area) {
	paletteRows := min(w.palette.Rows(w.s), usefulPaletteRows, max(side.H-w.patterns.Rows(w.s), side.H/3, oneItemRows))
	if w.editsColor() {
		paletteRows = min(w.palette.Rows(w.s), side.H-oneItemRows)
	}
	rows := min(w.patterns.Rows(w.s), side.H-paletteRows)
	switch {
	case side.H >= 2*oneItemRows:
	case w.editsColor():
		rows = 0
	default:
		rows = side.H
	}
	w.place(&w.patterns, side.Sub(0, 0, side.W, rows))
	w.place(&w.palette, side.From(0, rows))
}
