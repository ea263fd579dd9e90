package ui

import (
	"time"

	"ledtui/internal/program/states"
)

// Story is an intent: it plays timed events on the switchboard.
type Story struct {
	Name   string
	Events []states.Event
}

// Record is an intent: true starts a recording of the switchboard, and false drops it.
type Record bool

// Recording is what the user has done on the switchboard.
type Recording struct {
	Events []states.Event
	// Began is the Scene's GalleryTime at the recording's time 0.
	Began time.Duration
}

// StoryLeft are the events of the Scene's Story that are still to come, timed from now.
func (s *Scene) StoryLeft() []states.Event {
	if !s.Switchboard {
		return nil
	}
	return s.States.Pending()
}
