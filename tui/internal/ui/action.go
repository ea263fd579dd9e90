package ui

import (
	"cmp"
	"slices"
	"strings"

	"ledtui/tui/internal/term/canvas"
)

// Action is one entry of the table that feeds dispatch, the footer, help, search and the key reference.
type Action struct {
	// Keys are separated by spaces. An action with none is found by search.
	Keys string
	// Label stands for the keys where they are too many to list.
	Label string
	Name  string
	// Hint is its word in the footer, if it has a place there.
	Hint string
	// Disabled says why it cannot be done now.
	Disabled string
	// Lacks says why it can never be done on this chip or board. Help and search then leave it out.
	Lacks string
	Do    func() Intent
	// ByKey replaces Do in an action that only makes sense as a key.
	ByKey func(key string) Intent
}

// If is the text if a condition holds, and otherwise empty.
func If(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Enabled reports whether the action can be done now.
func (a Action) Enabled() bool { return a.Disabled == "" && a.Lacks == "" }

// Run does the action, or says why it cannot be done.
func (a Action) Run(key string) Intent {
	switch {
	case !a.Enabled():
		return Failf("%s: %s", a.Name, cmp.Or(a.Lacks, a.Disabled))
	case a.ByKey != nil:
		return a.ByKey(key)
	}
	return a.Do()
}

// Shown is the action's Label, or else its first key.
func (a Action) Shown() string {
	first, _, _ := strings.Cut(a.Keys, " ")
	if a.Label == "" {
		return first
	}
	return a.Label
}

// Listed is the action's Label, or else all its keys, as help lists them.
func (a Action) Listed() string {
	if a.Label != "" {
		return a.Label
	}
	return a.Keys
}

// Takes reports whether a key is one of the action's.
func (a Action) Takes(key string) bool { return slices.Contains(strings.Fields(a.Keys), key) }

// Find returns the first action that has a key.
func Find(actions []Action, key string) (Action, bool) {
	i := slices.IndexFunc(actions, func(a Action) bool { return a.Takes(key) })
	if i < 0 {
		return Action{}, false
	}
	return actions[i], true
}

// Disable disables each of the actions for a reason. An empty reason leaves them as they are.
func Disable(reason string, actions []Action) []Action {
	for i := range actions {
		if reason != "" {
			actions[i].Disabled = reason
		}
	}
	return actions
}

// far is further than any list or timeline goes.
const far = 1 << 24

// Motion is how far a key moves, right and down being positive.
func Motion(key string) (dx, dy int) {
	const page = 10
	switch strings.TrimPrefix(key, "shift+") {
	case "left", "h":
		return -1, 0
	case "right", "l":
		return 1, 0
	case "up", "k":
		return 0, -1
	case "down", "j":
		return 0, 1
	case "pgup":
		return 0, -page
	case "pgdown":
		return 0, page
	case "home", "g":
		return 0, -far
	case "end", "G":
		return 0, far
	}
	return 0, 0
}

// Vertical is the action that moves through rows.
func Vertical(name string, move func(by int) Intent) Action {
	return Action{Keys: "up down k j pgup pgdown home end g G", Label: "↑↓", Name: name, ByKey: func(key string) Intent {
		_, dy := Motion(key)
		return move(dy)
	}}
}

// Horizontal is the action of the left and right keys.
func Horizontal(name, hint string, move func(by int) Intent) Action {
	return Action{Keys: "left right h l", Label: "←→", Name: name, Hint: hint, ByKey: func(key string) Intent {
		dx, _ := Motion(key)
		return move(dx)
	}}
}

// Pane is a part of the screen that can have the keyboard focus.
type Pane interface {
	// Name is its title, and what Focus calls it.
	Name() string
	Actions(*Scene) []Action
	// Rows is the height at which it shows all that it has, frame included.
	Rows(*Scene) int
	// Draw draws the parts that do not follow the playhead. It is called again after each intent.
	Draw(area canvas.Area, s *Scene, focused bool)
}

// Animator is a Pane with parts that follow the playhead. They are drawn anew for each frame.
type Animator interface{ Animate(*Scene) }

// Room is where a dialog may be.
type Room struct {
	// Whole covers every pane. Main is the part of it that leaves the preview in sight.
	Whole, Main canvas.Area
	// Line is the status line, for a dialog that must not cover any pane.
	Line canvas.Area
	// LEDs are the places of the LEDs in the preview and the timeline.
	LEDs []LEDPlace
	// Cursor is the cell between the brackets of the timeline's cursor. It is empty if that is out of view.
	Cursor canvas.Area
}

// Dialog is on top of the panes, and has the focus while it is open.
type Dialog interface {
	Actions() []Action
	Draw(Room)
}
