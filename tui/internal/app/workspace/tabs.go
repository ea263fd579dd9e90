package workspace

import (
	"fmt"
	"slices"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// tab is a detail pane's key and name, and where they are drawn.
type tab struct {
	pane ui.Pane
	area canvas.Area
}

// drawTabs names the detail panes, with their keys, on the bottom edges of the frames that end in a row.
func (w *Workspace) drawTabs(row canvas.Area) {
	var edges []canvas.Area
	for _, p := range w.placed {
		edge := p.area.Row(p.area.H-1).Inset(1, 0)
		if p.pane == ui.Pane(&w.patterns) {
			w.drawListKeys(edge)
		} else if edge.Overlaps(row) {
			edges = append(edges, edge)
		}
	}
	for _, t := range w.tabsThatFit(edges) {
		end := t.area.Text(0, 0, canvas.Key, " "+w.keyOf(t.pane))
		t.area.Text(end, 0, w.tabInk(t.pane), " "+w.tabLabel(t.pane)+" ")
		ui.OnClick(t.area, func() ui.Intent { return ui.Focus(t.pane.Name()) })
	}
}

// drawListKeys offers, on the frame of Patterns, the two other ways to see them.
func (w *Workspace) drawListKeys(edge canvas.Area) {
	if len(w.s.Design.Patterns) < 2 {
		return
	}
	offer := func(key, name string, click func() ui.Intent) {
		end := edge.Text(0, 0, canvas.Key, " "+key)
		end = edge.Text(end, 0, canvas.Dim, " "+name+" ")
		ui.OnClick(edge.Sub(0, 0, end, 1), click)
		edge = edge.From(end, 0)
	}
	offer(findKey, "Find", w.find)
	offer(w.keyOf(&w.gallery), ui.Gallery, func() ui.Intent { return ui.Focus(ui.Gallery) })
}

// tabsThatFit leaves out the least used tabs until the rest fit. The open pane keeps its tab.
func (w *Workspace) tabsThatFit(edges []canvas.Area) []tab {
	panes := w.details()
	const sharedSpace = 1
	lastEdge := edges[max(len(edges)-1, 0):]
	for _, tabs := range [][]tab{w.flowTabs(panes, lastEdge, 0), w.flowTabs(panes, edges, 0)} {
		if len(tabs) == len(panes) {
			return tabs
		}
	}
	for _, leastUsed := range []ui.Pane{&w.bus, &w.writes, &w.Registers, &w.costs, &w.Settings, &w.curves} {
		tabs := w.flowTabs(panes, edges, sharedSpace)
		if len(tabs) < len(panes) && leastUsed != w.openDetail() {
			panes = slices.DeleteFunc(panes, func(pane ui.Pane) bool { return pane == leastUsed })
		}
	}
	return w.flowTabs(panes, edges, sharedSpace)
}

// flowTabs fills one edge after another, as words fill lines. Neighbours overlap by some columns. It stops when the edges are full.
func (w *Workspace) flowTabs(panes []ui.Pane, edges []canvas.Area, overlap int) (tabs []tab) {
	for _, edge := range edges {
		for _, pane := range panes[len(tabs):] {
			width := len(" K " + w.tabLabel(pane) + " ")
			if width > edge.W {
				break
			}
			tabs = append(tabs, tab{pane, edge.Sub(0, 0, width, 1)})
			edge = edge.From(width-overlap, 0)
		}
	}
	return tabs
}

func (w *Workspace) warns(pane ui.Pane) bool {
	return pane == ui.Pane(&w.checks) && w.s.Review.Warnings() > 0
}

func (w *Workspace) tabLabel(pane ui.Pane) string {
	if w.warns(pane) {
		return fmt.Sprint(pane.Name(), " ", w.s.Review.Warnings())
	}
	return pane.Name()
}

func (w *Workspace) tabInk(pane ui.Pane) canvas.Ink {
	switch {
	case w.hasKeys(pane):
		return canvas.Accent
	case w.warns(pane):
		return canvas.Warn
	case w.isPlaced(pane):
		return canvas.Strong
	}
	return canvas.Dim
}
