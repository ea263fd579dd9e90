// Package gallery shows every pattern playing at once, and is the switchboard on which they are tried as a product's states.
package gallery

import (
	"slices"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
)

// Pane is the gallery.
type Pane struct {
	cards []card
	// loops are the players of the patterns in view.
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

// status is that of a pattern's state. Until the switchboard is touched, none is on.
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

// move chooses the pattern that is some places further on in the gallery's order.
func move(s *ui.Scene, by int) ui.Intent {
	order := states.Ranked(s.Program.Patterns)
	return ui.Select(order[ui.Clamp(slices.Index(order, s.Index)+by, len(order))])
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
	rank := func(keys, name string, by int) ui.Action {
		to := s.Pattern.Priority + by
		return ui.Action{Keys: keys, Name: name, Disabled: ui.If(adjust.Priorities.Excludes(float64(to)), "that is the limit"), Do: func() ui.Intent { return prioritize(s, to) }}
	}
	return append(ui.Disable(s.NoPattern(), []ui.Action{
		{Keys: "enter", Name: "Edit the pattern", Hint: "edit", Do: edit},
		{Keys: "o", Name: "Turn the state on or off", Hint: "on/off", Do: func() ui.Intent { return flip(s, s.Index) }},
		{Keys: "t", Name: "Trigger the state: once through", Hint: "trigger", Do: func() ui.Intent { return ui.Tell{Verb: states.Trigger, Pattern: s.Pattern.Name} }},
		{Keys: "p", Name: "Type the state's priority", Hint: "priority", Do: func() ui.Intent { return askPriority(s) }},
		rank("K shift+up", "Raise the priority", 1),
		rank("J shift+down", "Lower the priority", -1),
		level("+ =", "Raise the state's level", "", notch),
		level("- _", "Lower the state's level", "", -notch),
		dim(")", "Raise the brightness of all states", notch),
		dim("(", "Lower the brightness of all states", -notch),
		{Keys: "x", Name: "Turn all states off", Hint: ui.If(s.Switchboard, "all off"), Do: func() ui.Intent { return ui.Tell{Verb: states.Only} }},
		ui.Vertical("Choose a pattern", func(by int) ui.Intent { return move(s, by*max(p.across, 1)) }),
		ui.Horizontal("Choose the next pattern, or the one before", "", func(by int) ui.Intent { return move(s, by) }),
	}), ui.Action{Keys: "esc V", Name: "Leave the gallery", Do: edit})
}

func prioritize(s *ui.Scene, priority int) ui.Intent {
	return ui.Edit{What: "priority", Merge: "priority of " + s.Pattern.Name, Design: s.WithSource(func(p *model.Pattern) { p.Priority = priority })}
}

func askPriority(s *ui.Scene) ui.Intent {
	help := "From " + adjust.Priorities.String() + ". The highest that is true shows; among equals, the later in the file."
	return dialog.Prompt("Priority of "+s.Pattern.Name, help, strconv.Itoa(s.Pattern.Priority), func(typed string) ui.Intent { return adjust.SetPriority(s, typed) })
}
