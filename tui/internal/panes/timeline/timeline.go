// Package timeline is the grid of slots by LEDs, with the light that each LED really makes.
package timeline

import (
	"ledtui/internal/design/edit"
	"ledtui/tui/internal/ui"
)

// The cursor can go above the first LED, to these rows.
const (
	timeRow = -2
	fadeRow = -1
)

// Pane is the timeline.
type Pane struct {
	// anchor is the other corner of the selection, if there is one. A sticky one outlasts moves without shift.
	anchor *edit.Cell
	sticky bool
	// pattern is the name of the pattern that the selection was made in.
	pattern string
	clip    clip

	view  view
	trace trace
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Timeline }

// Rows has a line for each LED's cells, and room for the light under them.
func (*Pane) Rows(s *ui.Scene) int {
	leds := len(s.Program.LEDs)
	return 2 + headerRows + leds + lightRows(leds)
}

// editor is the pane with the scene that its actions apply to.
type editor struct {
	*Pane
	s    *ui.Scene
	grid edit.Grid
	// cursor is within the grid, though its LED may be timeRow or fadeRow.
	cursor edit.Cell
}

func (p *Pane) on(s *ui.Scene) editor {
	e := editor{Pane: p, s: s, grid: edit.Grid{Slots: s.Slots(), LEDs: len(s.Program.LEDs), Zone: s.Source().Zone}}
	name := s.Source().Name
	if name != p.pattern {
		p.pattern, p.anchor = name, nil
	}
	e.cursor = e.within(s.Cursor)
	return e
}

func (e editor) within(c edit.Cell) edit.Cell {
	return edit.Cell{Slot: ui.Clamp(c.Slot, len(e.grid.Slots)), LED: max(min(c.LED, e.grid.LEDs-1), timeRow)}
}

// marked is what lies between the anchor and the cursor, the time and fade rows included.
func (e editor) marked() edit.Range {
	if e.anchor == nil {
		return edit.Between(e.cursor, e.cursor)
	}
	return edit.Between(e.within(*e.anchor), e.cursor)
}

// selection is the selected cells, or the cursor's. On the time and fade rows it has whole slots.
func (e editor) selection() edit.Range {
	r := e.marked()
	if r.Last.LED < 0 {
		r.Last.LED = e.grid.LEDs - 1
	}
	r.First.LED = max(r.First.LED, 0)
	return r
}

// selectionOrAll is for the actions that would do nothing to one cell.
func (e editor) selectionOrAll() edit.Range {
	if e.anchor == nil {
		return e.grid.All()
	}
	return e.selection()
}

func (e editor) moveTo(c edit.Cell, extend bool) ui.Intent {
	if extend && e.anchor == nil {
		e.anchor, e.sticky = &e.cursor, false
	} else if !extend && !e.sticky {
		e.anchor = nil
	}
	return ui.Cursor(e.within(c))
}

func (e editor) deselect() ui.Intent {
	e.anchor, e.sticky = nil, false
	return nil
}
