// Package workspace holds the panes: which has the keys, and where each is.
package workspace

import (
	"slices"

	"ledtui/internal/link"
	"ledtui/tui/internal/panes/curves"
	"ledtui/tui/internal/panes/gallery"
	"ledtui/tui/internal/panes/inspect"
	"ledtui/tui/internal/panes/knobs"
	"ledtui/tui/internal/panes/palette"
	"ledtui/tui/internal/panes/patterns"
	"ledtui/tui/internal/panes/rawlist"
	"ledtui/tui/internal/panes/registers"
	"ledtui/tui/internal/panes/settings"
	"ledtui/tui/internal/panes/stage"
	"ledtui/tui/internal/panes/timeline"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Workspace is all the panes.
type Workspace struct {
	Registers registers.Pane
	Settings  settings.Pane

	s        *ui.Scene
	stage    stage.Stage
	timeline timeline.Pane
	knobs    knobs.Pane
	raw      rawlist.Pane
	palette  palette.Pane
	editor   palette.Editor
	patterns patterns.Pane
	gallery  gallery.Pane
	curves   curves.Pane
	writes   inspect.Writes
	checks   inspect.Checks
	costs    inspect.Costs
	bus      inspect.BusLog

	// focus is the name of the pane that has the keys, and detail that of the detail pane that is open, if one is.
	focus, detail string
	zoomed        bool
	placed        []placement
}

// New starts with the keys in an effect's knobs, or else the timeline.
func New(s *ui.Scene, log func() []link.Transfer) *Workspace {
	return &Workspace{s: s, bus: inspect.BusLog{Log: log}, curves: curves.Pane{AskSetting: settings.Ask}, focus: ui.Knobs}
}

// slots is the timeline, or the list that takes its place for raw writes.
func (w *Workspace) slots() ui.Pane {
	if w.s.Pattern.Raw {
		return &w.raw
	}
	return &w.timeline
}

// editors are the panes that change the chosen pattern.
func (w *Workspace) editors() []ui.Pane {
	if w.s.Source().Effect.Name != "" {
		return []ui.Pane{&w.knobs, w.slots()}
	}
	return []ui.Pane{w.slots()}
}

// knobPane is the Effect pane, or the State pane if the chosen pattern is not an effect.
func (w *Workspace) knobPane() ui.Pane {
	if w.s.Source().Effect.Name != "" {
		return &w.knobs
	}
	return knobs.State{Pane: &w.knobs}
}

// statePanes has the State pane, if the chosen pattern has one. An effect has the same knobs among its own.
func (w *Workspace) statePanes() []ui.Pane {
	if w.s.NoPattern() != "" || w.knobPane().Name() != ui.State {
		return nil
	}
	return []ui.Pane{w.knobPane()}
}

// details are the panes that open on their keys, and share a place.
func (w *Workspace) details() []ui.Pane {
	all := []ui.Pane{&w.curves, &w.Registers, &w.writes, &w.checks, &w.costs, &w.Settings, &w.bus}
	if curves.Unavailable(w.s) != "" {
		return all[1:]
	}
	return all
}

// openDetail is the detail pane that is open, or nil.
func (w *Workspace) openDetail() ui.Pane {
	for _, pane := range w.details() {
		if pane.Name() == w.detail {
			return pane
		}
	}
	return nil
}

// cycle is the order of the tab key. A detail pane has a stop only while it is open.
func (w *Workspace) cycle() []ui.Pane {
	cycle := slices.Concat(w.editors(), []ui.Pane{&w.palette, &w.patterns}, w.statePanes())
	if w.openDetail() != nil {
		cycle = append(cycle, w.openDetail())
	}
	return cycle
}

// Panes are all that the design has, in the order of help.
func (w *Workspace) Panes() []ui.Pane {
	return slices.Concat(w.editors(), w.statePanes(), []ui.Pane{&w.palette, &w.editor, &w.patterns, &w.gallery}, w.details())
}

// keyOf is the key that shows a pane.
func (w *Workspace) keyOf(pane ui.Pane) string {
	return map[ui.Pane]string{
		&w.gallery: "V", &w.curves: "C", &w.Registers: "I", &w.writes: "X", &w.checks: "!", &w.costs: "$", &w.Settings: "O", &w.bus: "B",
	}[pane]
}

// named is the index of the pane that has a name, or 0 if none has.
func named(panes []ui.Pane, name string) int {
	return max(slices.IndexFunc(panes, func(p ui.Pane) bool { return p.Name() == name }), 0)
}

// Focused is the pane that has the keys.
func (w *Workspace) Focused() ui.Pane {
	panes := w.Panes()
	return panes[named(panes, w.focus)]
}

// Focus gives the keys to a pane.
func (w *Workspace) Focus(name string) {
	w.focus = name
	if slices.Contains(w.details(), w.Focused()) {
		w.detail = name
	}
}

// NameAt names the pane under a cell of the screen, or else the one that has the keys.
func (w *Workspace) NameAt(x, y int) string {
	for _, p := range w.placed {
		if p.area.Has(x, y) {
			return p.pane.Name()
		}
	}
	return w.focus
}

func (w *Workspace) turn(by int) ui.Intent {
	cycle := w.cycle()
	at := named(cycle, w.focus)
	if w.Focused() == ui.Pane(&w.editor) {
		at = named(cycle, ui.Palette)
	}
	return ui.Focus(cycle[(at+by+len(cycle))%len(cycle)].Name())
}

// back closes the detail pane, and gives the keys to the pattern's editor.
func (w *Workspace) back() ui.Intent {
	w.detail = ""
	return ui.Focus(ui.Knobs)
}

const findKey = "/"

// find filters the list of patterns: the gallery if that is open, and otherwise Patterns.
func (w *Workspace) find() ui.Intent {
	if w.hasKeys(&w.gallery) {
		return dialog.Filter(w.s)
	}
	return ui.Steps{ui.Focus(ui.Patterns), dialog.Filter(w.s)}
}

func (w *Workspace) hasKeys(pane ui.Pane) bool { return w.Focused() == pane }

// Actions move between the panes.
func (w *Workspace) Actions() []ui.Action {
	show := func(name string, pane ui.Pane) ui.Action {
		return ui.Action{Keys: w.keyOf(pane), Name: name, Do: func() ui.Intent { return ui.Focus(pane.Name()) }}
	}
	showCurves := show("Show the temperature curves", &w.curves)
	showCurves.Lacks = curves.Unavailable(w.s)
	return []ui.Action{
		{Keys: "tab", Name: "Go to the next pane", Hint: "pane", Do: func() ui.Intent { return w.turn(1) }},
		{Keys: "shift+tab", Name: "Go to the pane before", Do: func() ui.Intent { return w.turn(-1) }},
		{Keys: "esc", Name: "Close the detail pane, and go back to editing", Hint: ui.If(w.hasKeys(w.openDetail()), "close"), Do: w.back},
		{Keys: findKey, Name: "Find a pattern: type to filter the list", Hint: ui.If(w.hasKeys(&w.gallery), "find"), Disabled: w.s.NoPattern(), Do: w.find},
		show("Show the gallery, and try the patterns as states", &w.gallery),
		showCurves,
		show("Show the registers", &w.Registers),
		show("Show the compiled writes", &w.writes),
		show("Show the checks: warnings and roundings", &w.checks),
		show("Show the costs: battery, wake-ups, bus and flash", &w.costs),
		show("Show the settings", &w.Settings),
		show("Show the bus log", &w.bus),
		{Keys: "z", Name: "Zoom the pane in or out", Do: func() ui.Intent { return ui.Do(func() { w.zoomed = !w.zoomed }) }},
	}
}
