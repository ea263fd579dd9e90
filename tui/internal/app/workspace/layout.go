package workspace

import (
	"fmt"
	"slices"

	"ledtui/tui/internal/panes/knobs"
	"ledtui/tui/internal/panes/stage"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

const (
	narrowestSide, widestSide = 22, 36
	// From this width on, the registers have a column of their own.
	wideScreen, registersWidth = 180, 64
	// A detail pane is shown in glanceRows if they are spare, and is given workRows when it has the keys.
	glanceRows, workRows = 6, 14
	fewestTimelineRows   = 7
	fewestListRows       = 4
	// narrowestRing has room for twelve round LEDs. Under it, the palette may show the brush alone.
	narrowestRing, paletteGlanceRows = 26, 3
)

type placement struct {
	pane ui.Pane
	area canvas.Area
}

// Draw lays the panes out and draws what stands still. It returns where a dialog may go.
func (w *Workspace) Draw(body canvas.Area, hasKeys bool) ui.Room {
	w.placed = w.placed[:0]
	sideWidth := min(max(body.W/4, narrowestSide), widestSide)
	leds, ring := len(w.s.Program.LEDs), w.s.IsRing()
	if ring {
		sideWidth = max(sideWidth, narrowestRing)
	}
	side, main := body.Sub(0, 0, sideWidth, body.H), body.From(sideWidth, 0)
	wide := body.W >= wideScreen && !w.zoomed
	if wide {
		w.place(&w.Registers, main.From(main.W-registersWidth, 0))
		main = main.Sub(0, 0, main.W-registersWidth, main.H)
	}
	rows := min((side.W+3)/2, side.H-fewestListRows-paletteGlanceRows)
	if ring && stage.RingFits(side.W, rows, leds) {
		w.stage.Draw(side.Sub(0, 0, side.W, rows), w.s, true)
		side = side.From(0, rows)
	} else {
		rows := min(5+(body.H-16)/12, 7)
		if w.zoomed && w.Focused() == ui.Pane(&w.curves) { // the curves fill the main area anyway, so zooming hides the preview
			rows = 0
		}
		w.stage.Draw(main.Sub(0, 0, main.W, rows), w.s, false)
		main = main.From(0, rows)
	}
	w.placeLists(side)
	if w.fills(w.Focused(), wide) {
		w.place(w.Focused(), main)
	} else {
		w.placeMain(main, wide)
	}
	for _, p := range w.placed {
		p.pane.Draw(p.area, w.s, hasKeys && p.pane == w.Focused())
	}
	if w.Focused() != ui.Pane(&w.gallery) {
		w.drawTabs(main.Row(main.H - 1))
	}
	return ui.Room{Whole: body, Main: main}
}

// fills reports whether a pane takes the whole main area while it has the keys.
func (w *Workspace) fills(pane ui.Pane, wide bool) bool {
	return pane == ui.Pane(&w.gallery) || pane == ui.Pane(&w.curves) || pane == ui.Pane(&w.Registers) && !wide
}

func (w *Workspace) place(pane ui.Pane, area canvas.Area) {
	if area.H > 0 {
		w.placed = append(w.placed, placement{pane, area})
	}
}

// placeLists shares the side evenly, unless one list needs less than half.
func (w *Workspace) placeLists(side canvas.Area) {
	patterns, palette := w.patterns.Rows(w.s), w.palette.Rows(w.s)
	rows := max(min(patterns, max(side.H/2, side.H-palette)), min(side.H/3, side.H-palette), min(fewestListRows, patterns))
	if side.H-rows < palette && w.Focused() == ui.Pane(&w.palette) {
		rows = max(side.H-palette, min(rows, fewestListRows-1))
		if side.H < 2*fewestListRows {
			rows = 0
		}
	} else if side.H < 2*fewestListRows && w.Focused() == ui.Pane(&w.patterns) && patterns > rows {
		rows = side.H
	}
	w.place(&w.patterns, side.Sub(0, 0, side.W, rows))
	w.place(&w.palette, side.From(0, rows))
}

// placeMain puts a detail pane under the timeline, or in its place if there is not room for both.
func (w *Workspace) placeMain(main canvas.Area, wide bool) {
	details := slices.DeleteFunc(w.details(), func(p ui.Pane) bool { return wide && p == ui.Pane(&w.Registers) })
	detail, focused := details[named(details, w.detail)], w.Focused()
	if focused == ui.Pane(&w.palette) || focused == ui.Pane(&w.editor) {
		detail, focused = &w.editor, &w.editor
	}
	wanted := 0
	for _, pane := range w.editors() {
		wanted = max(wanted, pane.Rows(w.s))
	}
	rows := main.H - wanted
	switch {
	case focused == detail:
		rows = max(rows, min(detail.Rows(w.s), workRows))
		if w.zoomed || main.H-rows < min(fewestTimelineRows, w.slots().Rows(w.s)) {
			rows = main.H
		}
	case w.zoomed || rows < glanceRows:
		rows = 0
	}
	w.placeEditors(main.Sub(0, 0, main.W, main.H-rows))
	w.place(detail, main.From(0, main.H-rows))
}

// placeEditors puts an effect's knobs beside the timeline, unless that is zoomed.
func (w *Workspace) placeEditors(area canvas.Area) {
	if len(w.editors()) > 1 && (!w.zoomed || w.Focused() != w.slots()) {
		w.place(&w.knobs, area.Sub(0, 0, knobs.Width, area.H))
		area = area.From(knobs.Width, 0)
	}
	w.place(w.slots(), area)
}

// drawTabs names, on a frame's edge, the panes that may be out of sight, with their keys if there is room.
func (w *Workspace) drawTabs(edge canvas.Area) {
	edge, x, tabs, warnings := edge.Inset(1, 0), 0, w.details(), w.s.Review.Warnings()
	wanted := 1 + len(ui.If(warnings > 0, fmt.Sprint(" ", warnings)))
	for _, pane := range tabs {
		wanted += len(" K " + pane.Name())
	}
	// The keys are worth more than the last tab, which is the least used.
	last := len(" K " + w.bus.Name())
	if wanted > edge.W && wanted-last <= edge.W && w.detail != w.bus.Name() {
		tabs, wanted = tabs[:len(tabs)-1], wanted-last
	}
	keyed := wanted <= edge.W
	if !keyed {
		wanted -= len(" K") * len(tabs)
	}
	tight := wanted+len(tabs) > edge.W // neighbours then share a space
	for _, pane := range tabs {
		label, ink := pane.Name(), canvas.Dim
		if slices.ContainsFunc(w.placed, func(p placement) bool { return p.pane == pane }) {
			ink = canvas.Strong
		}
		if pane == ui.Pane(&w.checks) && warnings > 0 {
			label, ink = fmt.Sprintf("%s %d", label, warnings), canvas.Warn
		}
		if pane == w.Focused() {
			ink = canvas.Accent
		}
		start := x
		if keyed {
			x = edge.Text(x, 0, canvas.Key, " "+w.keyOf(pane))
		}
		x = edge.Text(x, 0, ink, " "+label+" ")
		if tight {
			x--
		}
		ui.OnClick(edge.Sub(start, 0, x-start, 1), func() ui.Intent { return ui.Focus(pane.Name()) })
	}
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
