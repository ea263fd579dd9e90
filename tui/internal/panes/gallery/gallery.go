// Package gallery shows every pattern playing at once, and is the switchboard on which they are tried as a product's states.
package gallery

import (
	"slices"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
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
	// once is how long a trigger shows the chosen pattern.
	once string
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Gallery }

// Rows has a line for each pattern.
func (*Pane) Rows(s *ui.Scene) int { return 2 + len(s.Design.Patterns) + controlRows }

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

// slide sets a level or the brightness. If that starts the switchboard, the chosen pattern goes on showing.
func slide(s *ui.Scene, verb states.Verb, percent int) ui.Intent {
	event := ui.Tell{Verb: verb, Pattern: s.Pattern.Name, Percent: min(max(percent, 0), 100)}
	if !s.Switchboard {
		return ui.Steps{flip(s, s.Index), event}
	}
	return event
}

func edit() ui.Intent { return ui.Focus(ui.Knobs) }

// Actions work the switchboard.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	const notch = 5
	noLevel := ui.If(len(s.Pattern.Levels) == 0, "only an effect such as a gauge takes a level")
	level := func(keys, name, hint string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Hint: hint, Disabled: noLevel, Do: func() ui.Intent {
			return slide(s, states.Level, status(s, s.Index).Level+by)
		}}
	}
	dim := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Do: func() ui.Intent { return slide(s, states.Brightness, brightness(s)+by) }}
	}
	return slices.Concat(ui.Disable(s.NoPattern(), []ui.Action{
		{Keys: "enter", Name: "Edit the pattern", Hint: "edit", Do: edit},
		{Keys: "o", Name: "Turn the state on or off", Hint: "on/off", Do: func() ui.Intent { return flip(s, s.Index) }},
		{Keys: "t", Name: "Trigger the state: once through", Hint: "trigger", Do: func() ui.Intent { return ui.Tell{Verb: states.Trigger, Pattern: s.Pattern.Name} }},
		{Keys: "p", Name: "Type the state's priority", Hint: "priority", Do: func() ui.Intent { return askPriority(s) }},
		level("+ =", "Raise the state's level", "", notch),
		level("- _", "Lower the state's level", "", -notch),
		dim(")", "Raise the brightness of all states", notch),
		dim("(", "Lower the brightness of all states", -notch),
		{Keys: "x", Name: "Turn all states off", Hint: ui.If(s.Switchboard, "all off"), Do: func() ui.Intent { return ui.Tell{Verb: states.Only} }},
		ui.Vertical("Choose a pattern", func(by int) ui.Intent { return s.MoveInList(by * max(p.across, 1)) }),
		ui.Horizontal("Choose the next pattern, or the one before", "", s.MoveInList),
	}), adjust.ListActions(s), []ui.Action{{Keys: "esc V", Name: "Leave the gallery", Do: edit}})
}

func askPriority(s *ui.Scene) ui.Intent {
	help := "From " + adjust.Priorities.String() + ". The highest that is true shows; among equals, the later in the file."
	return dialog.Prompt("Priority of "+s.Pattern.Name, help, strconv.Itoa(s.Pattern.Priority), func(typed string) ui.Intent { return adjust.SetPriority(s, typed) })
}
