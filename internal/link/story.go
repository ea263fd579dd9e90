package link

import (
	"bytes"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/states"
)

// story plays a cue of states with the machine that exported code has, on the wall clock.
type story struct {
	machine *states.Machine
	origin  time.Time      // the machine's time 0; zero until its init is sent
	zero    time.Duration  // the machine's time at the story's start
	events  []states.Event // still to come, in the story's time
	next    time.Duration  // the machine's next update
}

// hear gives a cue's program and events to the story. It needs no bus, so no event is lost while the chips are.
func (p *player) hear(cue Cue) Cue {
	if !cue.States {
		if p.story != nil {
			p.story, p.inited, cue.Restart = nil, false, true
		}
		return cue
	}
	if p.story == nil || cue.Restart || !p.story.machine.Fits(cue.Program) {
		p.story, cue.Restart = &story{machine: states.New(cue.Program)}, true
	}
	s, now := p.story, time.Duration(0)
	s.machine.Load(cue.Program)
	if !s.origin.IsZero() {
		s.next = time.Since(s.origin)
		now = s.next - s.zero
	}
	for _, event := range cue.Events {
		event.At += now
		after := slices.IndexFunc(s.events, func(e states.Event) bool { return e.At > event.At })
		if after < 0 {
			after = len(s.events)
		}
		s.events = slices.Insert(s.events, after, event)
	}
	return cue
}

// due is when the machine or the next event is, in the machine's time.
func (s *story) due() time.Duration {
	if len(s.events) > 0 && s.events[0].At < s.next-s.zero {
		return s.zero + s.events[0].At
	}
	return s.next
}

// startStory sends the init, and then what shows by now. The story's clock starts after the first init.
func (p *player) startStory() error {
	s := p.story
	if !s.origin.IsZero() {
		s.machine.Refresh()
		return p.tell()
	}
	s.origin = time.Now()
	for s.next = 0; s.next != chips.Endless; {
		if p.inited { // by an earlier push
			s.zero, s.next = s.next, s.machine.Update(s.next, func(chips.Write) bool { return true })
			s.origin = time.Now().Add(-s.zero)
			continue
		}
		time.Sleep(time.Until(s.origin.Add(s.next)))
		if err := p.update(time.Since(s.origin)); err != nil {
			s.machine, s.origin = states.New(p.Program), time.Time{}
			return err
		}
	}
	if err := p.flush(); err != nil {
		return err
	}
	p.epoch = time.Now()
	s.zero = p.epoch.Sub(s.origin)
	return p.tell()
}

// tell applies the story's events that are due, and sends the writes that follow from them.
func (p *player) tell() error {
	s := p.story
	now := time.Since(s.origin)
	for ; len(s.events) > 0 && s.events[0].At <= now-s.zero; s.events = s.events[1:] {
		s.machine.Apply(s.events[0])
	}
	if err := p.arm(true); err != nil {
		return err
	}
	for s.next = now; s.next == now; {
		if err := p.update(now); err != nil {
			return err
		}
	}
	return p.arm(p.timed || p.unfinished())
}

func (p *player) update(now time.Duration) (err error) {
	p.story.next = p.story.machine.Update(now, func(w chips.Write) bool {
		for _, init := range p.Program.Init.Writes {
			if init.Settle > 0 && bytes.Equal(init.Bytes(), w.Bytes()) {
				w.Settle = init.Settle // a far end has to wait it out itself
			}
		}
		if err == nil {
			err = p.send(w)
		}
		return err == nil
	})
	return err
}
