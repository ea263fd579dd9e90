package deck

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/states"
)

// ShowGallery says whether all patterns are on show. Leaving the gallery ends the switchboard, and the chosen pattern plays again.
func (d *Deck) ShowGallery(open bool) {
	if open == d.gallery {
		return
	}
	d.gallery, d.galleryAt = open, time.Now()
	if d.Switchboard {
		d.Playing = true // paused at its start, it would be dark
		d.Load(d.Design, d.Program, d.Index)
	}
	d.Advance()
}

// Tell gives an event to the preview and the LEDs. The first starts the switchboard, with no other state true.
func (d *Deck) Tell(event states.Event) {
	if !d.Switchboard {
		d.Switchboard, d.Playing = true, true
		d.startStory([]states.Event{event})
		d.cueStory(true, d.opening...)
	} else {
		d.Advance()
		d.States.Do(event)
		d.opening = nil
		d.cueStory(false, event)
	}
	d.Advance()
}

func (d *Deck) startStory(opening []states.Event) {
	d.Backdrop = nil
	d.States, d.opening = states.NewPlayer(d.Program, opening), opening
	d.moveTo(0)
	d.States.Seek(0)
}

func (d *Deck) storyCue(restart bool, events []states.Event) link.Cue {
	return link.Cue{Program: d.Program, Pattern: d.Program.Off, States: true, Restart: restart, Events: events}
}

func (d *Deck) cueStory(restart bool, events ...states.Event) {
	if d.connected() && d.InRealTime() {
		d.LEDs.Show(d.storyCue(restart, events))
	}
}

// standing is the events that set the switchboard as it is.
func (d *Deck) standing() []states.Event {
	events := []states.Event{{Verb: states.Brightness, Percent: d.States.Brightness()}}
	for i, pattern := range d.Program.Patterns {
		status := d.States.Status(i)
		events = append(events, states.Event{Verb: states.Level, Pattern: pattern.Name, Percent: status.Level})
		if status.On {
			events = append(events, states.Event{Verb: states.On, Pattern: pattern.Name})
		}
	}
	return slices.Concat(events, d.States.Colors(), d.States.Pending())
}

// arrival plays the change from what the simulated chips show now to a pattern, as firmware would make it.
// It is nil if the pattern has to start from power-on.
func (d *Deck) arrival(program *chips.Program, pattern *chips.Pattern) *states.Player {
	if d.Program == nil || !link.SameChips(program, d.Program) || pattern.Raw || pattern == program.Off || d.Pattern.Raw || len(d.Tweaks) > 0 {
		return nil
	}
	present := d.States
	if present != nil && len(present.Colors()) > 0 {
		return nil // the engine would keep the switchboard's colours
	}
	if present == nil {
		present = states.NewPlayer(d.Program, []states.Event{{Verb: states.Only, Pattern: d.Pattern.Name}})
		present.Seek(d.soonestAlike())
	}
	return present.Then(program, states.Event{Verb: states.Only, Pattern: pattern.Name},
		states.Event{Verb: states.Level, Pattern: pattern.Name, Percent: pattern.Level}, states.Event{Verb: states.Brightness, Percent: 100})
}

// soonestAlike is an early time at which the light is as it is now. A states player has to play all the way to a time.
func (d *Deck) soonestAlike() time.Duration {
	const settling = 4 * time.Second
	cycle := d.Pattern.Cycle
	if cycle > 0 && d.Now > settling && d.Now < d.Pattern.Duration {
		return settling + (d.Now-settling)%cycle
	}
	return min(d.Now, d.Span.End)
}

// cueArrival has the LEDs make the same change.
func (d *Deck) cueArrival() {
	cue := d.Cue()
	cue.FadesIn = d.States != nil && len(d.Tweaks) == 0
	d.LEDs.Show(cue)
}

// FromDark has the pattern start from power-on, as it does on LEDs that have been set up again.
func (d *Deck) FromDark() {
	if !d.Switchboard {
		d.dropArrival()
	}
}
