package deck

import (
	"slices"
	"time"

	"ledtui/internal/program/states"
	"ledtui/tui/internal/ui"
)

// PlayStory starts the switchboard afresh with timed events.
func (d *Deck) PlayStory(story ui.Story) {
	d.Story = story
	d.Switchboard = true
	d.Playing = true
	d.startStory(story.Events)
	d.cueStory(true, story.Events...)
	d.Advance()
}

// Act is Tell for what the user does. It is recorded if a recording runs, and a stop also ends a story.
func (d *Deck) Act(event states.Event) {
	if event.Verb == states.Stop && len(d.StoryLeft()) > 0 {
		d.PlayStory(ui.Story{Events: []states.Event{event}})
		return
	}
	if d.Recording != nil && len(d.Recording.Events) > 0 && !d.Switchboard { // a preview of another design has ended the states
		d.note(states.Event{Verb: states.Stop})
	}
	d.Tell(event)
	if d.Recording != nil {
		d.note(event)
	}
}

// Record starts a recording, whose first events set the switchboard as it is, or it drops the recording.
func (d *Deck) Record(on bool) {
	d.Recording = nil
	if !on {
		return
	}
	d.Advance()
	d.Recording = &ui.Recording{Began: d.GalleryTime}
	if d.Switchboard {
		d.Recording.Events = slices.DeleteFunc(d.standing(), d.isDefault)
	}
}

// isDefault reports whether an event would change nothing at the start of a story.
func (d *Deck) isDefault(event states.Event) bool {
	switch event.Verb {
	case states.Brightness:
		return event.Percent == 100
	case states.Level:
		return event.Percent == d.Program.Patterns[d.Design.PatternIndex(event.Pattern)].Level
	}
	return false
}

// note adds an event to the recording, whose time starts with its first event.
func (d *Deck) note(event states.Event) {
	const tick = 10 * time.Millisecond // fine enough for what a hand does, and short to read
	r := d.Recording
	if len(r.Events) == 0 {
		r.Began = d.GalleryTime
	}
	event.At = (d.GalleryTime - r.Began).Round(tick)
	r.Events = append(r.Events, event)
}
