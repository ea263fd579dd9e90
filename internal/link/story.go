package link

import (
	"slices"
	"time"

	"ledtui/internal/program/states"
)

// This file has what a player does with a cue of states.

// receive gives such a cue's program and events to the engine. It needs no bus, so no event is lost while the chips are.
// It returns the cue, as a Restart if the engine cannot go on from the last one.
func (p *player) receive(cue Cue) Cue {
	if cue.States != p.States {
		cue.Restart = true
	}
	if !cue.States {
		p.story = nil
		return cue
	}
	if cue.Restart || !p.machine.Fits(cue.Program) {
		cue.Restart = true
		p.machine = states.New(cue.Program)
		p.origin = time.Time{}
		p.story = nil
	}
	p.machine.Load(cue.Program)
	p.schedule(cue.Events...)
	return cue
}

// schedule adds events to the story. Their times count from now.
func (p *player) schedule(events ...states.Event) {
	var now time.Duration
	if !p.origin.IsZero() {
		now = time.Since(p.origin)
	}
	for _, event := range events {
		event.At += now
		place := len(p.story)
		for place > 0 && p.story[place-1].At > event.At {
			place--
		}
		p.story = slices.Insert(p.story, place, event)
	}
}

// resumeStory puts the light on chips that have just had the init. As in firmware, they sleep before the first event.
func (p *player) resumeStory() error {
	p.machine.AssumeInit()
	if p.origin.IsZero() {
		sleep, _ := p.machine.Step(0)
		if err := p.send(sleep...); err != nil {
			return err
		}
	}
	return p.advance()
}
