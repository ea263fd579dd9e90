// Package states plays a design as a product does: firmware says what is true,
// and the LEDs show the most important of it. The rules are package engine's.
package states

import (
	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/story"
)

// The events are package story's, which lies low enough for the compiler to check a design's stories.
type (
	// Event is something that firmware says.
	Event = story.Event
	// Verb is a kind of event.
	Verb = story.Verb
)

// The verbs of a story.
const (
	On         = story.On
	Off        = story.Off
	Trigger    = story.Trigger
	Cancel     = story.Cancel
	Level      = story.Level
	Brightness = story.Brightness
	Color      = story.Color
	Stop       = story.Stop
	Refresh    = story.Refresh
)

// Only is for an editor: the pattern is the one that is true, from its start.
const Only Verb = "only"

// Parse is story.Parse for the design that a program was compiled from.
func Parse(typed string, program *chips.Program) ([]Event, error) {
	return story.Parse(typed, hidden.Of(program).Design)
}
