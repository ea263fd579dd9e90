package workspace

import (
	"slices"

	"ledtui/tui/internal/panes/knobs"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// The screen has the preview and the two lists around a main area (see lists.go).
// The main area has the editors of the chosen pattern, and under them a detail pane if one is open.
const (
	// roomyMain is the width that a detail pane needs, and that has room for the knobs beside the timeline.
	roomyMain = 52
	// A main area of wideMain columns has a detail pane beside the editors, in detailWidth.
	wideMain, detailWidth = 140, 64
	// An open detail pane is shown if glanceRows are spare.
	glanceRows         = 6
	fewestTimelineRows = 7
	// Under the timeline the knobs get usualKnobRows and half of what is left, so that nothing moves from one effect to the next.
	fewestKnobRows, usualKnobRows = 9, 12
)

type placement struct {
	pane ui.Pane
	area canvas.Area
}

// Draw lays the panes out and draws what stands still. It returns where a dialog may go.
func (w *Workspace) Draw(body canvas.Area, hasKeys bool) ui.Room {
	w.placed = w.placed[:0]
	w.palette.ShowsMixes = w.hasKeys(&w.timeline) || w.editsColor()
	main, forDialogs := w.placeAroundMain(body)
	if w.fillsMain(main.W) {
		w.place(w.Focused(), main)
	} else {
		w.placeMain(main)
	}
	for _, p := range w.placed {
		p.pane.Draw(p.area, w.s, hasKeys && w.hasKeys(p.pane))
	}
	if !w.hasKeys(&w.gallery) {
		w.drawTabs(forDialogs.Row(forDialogs.H - 1))
	}
	room := ui.Room{Whole: body, Main: forDialogs, LEDs: w.stage.Places()}
	if w.isPlaced(&w.timeline) {
		room.LEDs = append(room.LEDs, w.timeline.Places()...)
		room.Cursor = w.timeline.CursorPlace()
	}
	return room
}

func (w *Workspace) editsColor() bool { return w.hasKeys(&w.palette) || w.hasKeys(&w.editor) }

// fillsMain reports whether the pane that has the keys takes the whole of a main area of some width.
func (w *Workspace) fillsMain(width int) bool {
	return w.hasKeys(&w.gallery) || w.hasKeys(&w.curves) || w.hasKeys(&w.Registers) && width < wideMain
}

func (w *Workspace) place(pane ui.Pane, area canvas.Area) {
	if area.H > 0 {
		w.placed = append(w.placed, placement{pane, area})
	}
}

func (w *Workspace) isPlaced(pane ui.Pane) bool {
	return slices.ContainsFunc(w.placed, func(p placement) bool { return p.pane == pane })
}

// placeMain shares the main area between the editors and a detail pane. The colour's sliders count as one.
func (w *Workspace) placeMain(main canvas.Area) {
	detail, inUse := w.openDetail(), w.hasKeys(w.openDetail())
	if w.editsColor() {
		detail, inUse = &w.editor, true
	}
	switch {
	case detail == nil, !inUse && (w.zoomed || main.W < roomyMain):
		w.placeEditors(main)
	case w.zoomed:
		w.place(detail, main)
	case main.W >= wideMain:
		w.placeEditors(main.Sub(0, 0, main.W-detailWidth, main.H))
		w.place(detail, main.From(main.W-detailWidth, 0))
	default:
		rows := w.detailRows(detail, inUse, main.H)
		w.placeEditors(main.Sub(0, 0, main.W, main.H-rows))
		w.place(detail, main.From(0, main.H-rows))
	}
}

// detailRows is the share of a height that a detail pane gets: what the editors leave, and all that it needs while it is in use.
func (w *Workspace) detailRows(detail ui.Pane, inUse bool, height int) int {
	spare := height - w.slots().Rows(w.s)
	if len(w.editors()) > 1 {
		spare = min(spare, height-usualKnobRows)
	}
	if !inUse {
		if spare < glanceRows || spare < detail.Rows(w.s) && detail == ui.Pane(&w.curves) { // a flat plot shows nothing
			return 0
		}
		return spare
	}
	rows := max(spare, detail.Rows(w.s))
	if height-rows < min(fewestTimelineRows, w.slots().Rows(w.s)) {
		return height
	}
	return rows
}

// placeEditors puts the knobs under the timeline if both fit there, and otherwise beside it.
// Where there is room for neither, the one that has the keys gets the rows. The State pane gives way unless it has the keys.
func (w *Workspace) placeEditors(area canvas.Area) {
	spare := area.H - w.slots().Rows(w.s)
	knobPane, knobRows := w.knobPane(), 0
	switch {
	case w.s.NoPattern() != "", w.isPlaced(knobPane), w.zoomed && w.hasKeys(w.slots()):
	case w.zoomed && w.hasKeys(knobPane):
		knobRows = min(knobPane.Rows(w.s), area.H)
	case spare >= fewestKnobRows:
		knobRows = min(spare, usualKnobRows+max(spare-usualKnobRows, 0)/2)
	case knobPane.Name() == ui.State && !w.hasKeys(knobPane):
	case area.W >= roomyMain:
		w.place(knobPane, area.Sub(0, 0, knobs.Width, area.H))
		area = area.From(knobs.Width, 0)
	case !w.hasKeys(w.slots()):
		knobRows = min(w.knobs.Rows(w.s), area.H-fewestTimelineRows)
	case spare >= fewestListRows:
		knobRows = spare
	}
	w.place(w.slots(), area.Sub(0, 0, area.W, area.H-knobRows))
	w.place(knobPane, area.From(0, area.H-knobRows))
}

// Animate draws what follows the playhead.
func (w *Workspace) Animate() {
	w.stage.Animate(w.s)
	for _, p := range w.placed {
		animator, ok := p.pane.(ui.Animator)
		if ok {
			animator.Animate(w.s)
		}
	}
}
