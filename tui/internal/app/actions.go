package app

import (
	"cmp"
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/explain"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
	"ledtui/tui/internal/ui/start"
)

// everywhere are the actions that work in every pane.
func (a *App) everywhere() []dialog.Section {
	return []dialog.Section{
		{Title: "Design", Actions: slices.Concat(a.files.Actions(), a.designing())},
		{Title: "The whole pattern", Actions: adjust.Actions(&a.deck.Scene)},
		{Title: "Playing", Actions: a.deck.Actions()},
		{Title: "Real LEDs", Actions: a.link.Actions()},
		{Title: "Getting around", Actions: append(a.panes.Actions(), a.screen.depthAction(), repaintAction, a.suspendAction(), a.darkenAction())},
		{Actions: a.standing()},
	}
}

// standing actions are always in the footer.
func (a *App) standing() []ui.Action {
	search := ui.Action{Keys: ": ctrl+p", Name: "Search for anything", Hint: "search", Do: a.search}
	return []ui.Action{search, a.helpAction(), a.quitAction()}
}

func (a *App) designing() []ui.Action {
	s := &a.deck.Scene
	turn := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Disabled: s.NoPattern(), Do: func() ui.Intent {
			listed := len(s.Listed())
			return s.SelectListed((s.Place() + by + listed) % listed)
		}}
	}
	return []ui.Action{
		{Keys: "n", Name: "Add a pattern from an effect", Hint: "new", Do: func() ui.Intent { return start.PickPattern(s) }},
		{Keys: "e", Name: "Export as C, Go, shell, JSON, HTML or GIF", Hint: "export", Disabled: s.NoPattern(), Do: func() ui.Intent { return a.exporter.Open(s, a.files.Path) }},
		{Keys: "u", Name: "Undo", Hint: "undo", Disabled: ui.If(!a.files.CanUndo(), "there is nothing to undo"), Do: func() ui.Intent {
			step := a.files.Undo()
			return a.travel("Undone", step, step.Before)
		}},
		{Keys: "U ctrl+r", Name: "Redo", Hint: "redo", Disabled: ui.If(!a.files.CanRedo(), "there is nothing to redo"), Do: func() ui.Intent {
			step := a.files.Redo()
			return a.travel("Redone", step, step.After)
		}},
		{Keys: "1 2 3 4 5 6 7 8 9", Label: "1-9", Name: "Choose the colour that paints", ByKey: func(key string) ui.Intent {
			i := int(key[0] - '1')
			if i < len(s.Design.Palette) {
				return ui.Brush(s.Design.Palette[i].Name)
			}
			return ui.Fail(errors.New("the palette has no colour " + key + "; c in the timeline paints with a new one"))
		}},
		adjust.FirmwareColorAction(s, s.Brush),
		turn("[", "Go to the pattern above", -1),
		turn("]", "Go to the pattern below", 1),
		{Keys: "s", Name: "Snap times and fades to the chip", Disabled: cmp.Or(s.NoPattern(), ui.If(s.Pattern.Raw, "raw writes have no slots")), Do: func() ui.Intent { return snap(s) }},
		{Keys: "P", Name: "Mend ghosting with pastel colours", Lacks: ui.If(!s.Program.Spec.Multiplexed, "this chip's LEDs do not ghost"), Disabled: ui.If(len(s.Review.Ghosts) == 0, "no colour risks ghosting"), Do: func() ui.Intent { return pastel(s) }},
		blendAction(s),
		{Name: "Convert the design to another chip", Do: func() ui.Intent { return start.Convert(s) }},
		{Keys: "N", Name: "Start a new design", Do: func() ui.Intent { return a.pickPart("", nil) }},
	}
}

func snap(s *ui.Scene) ui.Intent {
	timings := s.Pattern.Nearest
	if timings == nil {
		timings = s.Pattern.Slots
	}
	design := s.WithSource(func(p *model.Pattern) {
		p.Slots = edit.Grid{Slots: p.Slots, LEDs: len(s.Program.LEDs)}.Snap(timings, s.Program.Spec.Fades[0])
	})
	return ui.Steps{ui.Edit{What: "snap", Design: design}, ui.Then(func() ui.Intent {
		if s.Pattern.Engine == model.OnChip {
			return ui.Say("The times and fades are now the chip's own.")
		}
		if explain.HostStarted(s.Pattern) {
			return ui.Say("The times and fades are now the chip's own. The host only starts its timers.")
		}
		return ui.Say("The times and fades are now those that play. No timing would put it on the chip.")
	})}
}

func pastel(s *ui.Scene) ui.Intent {
	design := s.Design
	for i, color := range design.Palette {
		if slices.Contains(s.Review.Ghosts, color.Name) {
			design = edit.SetColor(design, i, check.Pastel(color, s.Program))
		}
	}
	return ui.Edit{What: "pastel", Design: design}
}

func (a *App) helpAction() ui.Action {
	action := ui.Action{Keys: "? f1", Name: "Show the keys", Hint: "help", Do: a.help}
	_, typing := a.top().(dialog.Typist)
	if typing {
		action.Keys = "f1"
	}
	return action
}

func (a *App) help() ui.Intent {
	top := a.top()
	if dialog.IsHelp(top) {
		return ui.Close{}
	} else if top != nil {
		return dialog.Help(dialog.Section{Title: "Here", Actions: top.Actions()})
	}
	pane := a.panes.Focused()
	here := dialog.Section{Title: pane.Name(), Actions: pane.Actions(&a.deck.Scene)}
	return dialog.Help(append([]dialog.Section{here, engineLegend}, a.everywhere()...)...)
}

// engineLegend explains the words and colours of Scene.EngineInk.
var engineLegend = dialog.Section{Title: "Who plays a pattern", Terms: []dialog.Term{
	{Word: "chip", Ink: canvas.Good, Meaning: "The LED driver plays it alone. Your processor can sleep."},
	{Word: "host", Ink: canvas.Dim, Meaning: "The host is your processor. It has to wake and send the steps."},
	{Word: "host, in colour", Ink: canvas.Warn, Meaning: "The same, but after a change the chip could play it. ! says what to change."},
}}

func (a *App) quitAction() ui.Action {
	return ui.Action{Keys: "q ctrl+c", Name: "Quit", Hint: "quit", Do: func() ui.Intent {
		if a.screen.tooSmall() {
			return ui.Run(tea.Quit) // there is no room to ask, and the edits are kept
		}
		return a.files.Quit(nil)
	}}
}

func (a *App) darkenAction() ui.Action {
	return ui.Action{Keys: "Q", Name: "Quit, and turn the LEDs off", Do: func() ui.Intent {
		return a.files.Quit(ui.Do(func() { a.darken = true }))
	}}
}

// repaintAction is for help and search. The display takes the key itself, so that it also works in dialogs.
var repaintAction = ui.Action{Keys: display.RepaintKey, Name: "Repaint the screen", Do: func() ui.Intent { return ui.Run(display.Repaint) }}

func (a *App) suspendAction() ui.Action {
	return ui.Action{
		Keys: "ctrl+z", Name: "Suspend", Disabled: ui.If(!display.CanSuspend, "Windows cannot suspend a program; to undo, press u"),
		Do: func() ui.Intent { return ui.Steps{ui.Fail(a.files.Flush()), ui.Run(tea.Suspend)} },
	}
}
