// Package gallery shows every pattern playing at once, and is the switchboard on which they are tried as a product's states.
package gallery

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/effect"
	"ledtui/internal/program/states"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
)

// Pane is the gallery.
type Pane struct {
	cards []card
	// loops are the players of the patterns in view, with their strips.
	loops map[*chips.Pattern]*loop
	// across is the cards in a row, and first the first in view.
	across, first int
	// summary is where the pane says what shows and what that hides.
	summary canvas.Area
	// progress is where it says how far a story or a recording has got.
	progress canvas.Area
	// once is how long a trigger shows the chosen pattern.
	once string
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Gallery }

// Rows has a line for each pattern.
func (*Pane) Rows(s *ui.Scene) int { return 2 + len(s.Design.Patterns) + controlRows(s) }

// status says whether a pattern's state is on, and at what level. No state is on until the switchboard is used.
func status(s *ui.Scene, index int) states.Status {
	if s.Switchboard {
		return s.States.Status(index)
	}
	return states.Status{Level: s.Program.Patterns[index].Level}
}

func brightness(s *ui.Scene) int {
	if s.Switchboard {
		return s.States.Brightness()
	}
	return 100
}

func flip(s *ui.Scene, index int) ui.Intent {
	event := ui.Tell{Verb: states.On, Pattern: s.Program.Patterns[index].Name}
	if status(s, index).On {
		event.Verb = states.Off
	}
	return event
}

// notch is the step of a percentage.
const notch = 5

func setBrightness(s *ui.Scene, percent int) ui.Intent {
	return keepShowing(s, ui.Tell{Verb: states.Brightness, Percent: min(max(percent, 0), 100)})
}

// levelScale is the chosen pattern's highest level, and the step of a key. The level of a blink code is a count.
func levelScale(s *ui.Scene) (top, step int) {
	param, _ := effect.LevelOf(s.Source().Effect)
	if param.Replaces == effect.Count {
		return effect.MostFlashes, 1
	}
	return 100, notch
}

func setLevel(s *ui.Scene, level int) ui.Intent {
	top, _ := levelScale(s)
	return keepShowing(s, ui.Tell{Verb: states.Level, Pattern: s.Pattern.Name, Percent: min(max(level, 0), top)})
}

// keepShowing gives an event that turns no state on. If that starts the switchboard, the chosen pattern goes on showing.
func keepShowing(s *ui.Scene, event ui.Tell) ui.Intent {
	if !s.Switchboard && s.NoPattern() == "" {
		return ui.Steps{flip(s, s.Index), event}
	}
	return event
}

func toEditor() ui.Intent { return ui.Focus(ui.Knobs) }

// Actions work the switchboard.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	_, levelStep := levelScale(s)
	noLevel := ui.If(len(s.Pattern.Levels) == 0, "only an effect such as a gauge takes a level")
	level := func(keys, name, hint string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Hint: hint, Disabled: noLevel, Do: func() ui.Intent {
			return setLevel(s, status(s, s.Index).Level+by)
		}}
	}
	dim := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Do: func() ui.Intent { return setBrightness(s, brightness(s)+by) }}
	}
	return slices.Concat(ui.Disable(s.NoPattern(), []ui.Action{
		{Keys: "enter", Name: "Edit the pattern", Hint: "edit", Do: toEditor},
		{Keys: "o", Name: "Turn the state on or off", Hint: "on/off", Do: func() ui.Intent { return flip(s, s.Index) }},
		{Keys: "t", Name: "Trigger the state: once through", Hint: "trigger", Do: func() ui.Intent { return ui.Tell{Verb: states.Trigger, Pattern: s.Pattern.Name} }},
		{Keys: "c", Name: "Cancel the state at once, even within a cycle", Hint: ui.If(s.Switchboard, "cancel"), Do: func() ui.Intent { return ui.Tell{Verb: states.Cancel, Pattern: s.Pattern.Name} }},
		{Keys: "x", Name: "Stop: cancel all states, and end a story", Hint: ui.If(s.Switchboard, "stop"), Do: func() ui.Intent { return ui.Tell{Verb: states.Stop} }},
		{Keys: "p", Name: "Type the state's priority", Hint: "priority", Do: func() ui.Intent { return adjust.AskPriority(s) }},
		level("+ =", "Raise the state's level", "", levelStep),
		level("- _", "Lower the state's level", "", -levelStep),
		dim(")", "Raise the brightness of all states", notch),
		dim("(", "Lower the brightness of all states", -notch),
		colorAction(s),
		recordAction(s),
		playAction(s),
		deleteStoryAction(s),
		ui.Vertical("Choose a pattern", func(by int) ui.Intent { return s.MoveInList(by * max(p.across, 1)) }),
		ui.Horizontal("Choose the next pattern, or the one before", "", s.MoveInList),
	}), adjust.ListActions(s), []ui.Action{{Keys: "esc V", Name: "Leave the gallery", Do: toEditor}})
}
