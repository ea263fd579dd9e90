package states

import (
	"slices"
	"time"

	"ledtui/chips"
)

// Player plays events on simulated chips, and can go to any time from its origin on.
// Going forward costs as much as the writes between; going back plays from the origin again.
type Player struct {
	*chips.Simulator
	*Machine
	// Wrote, which may be nil, is told of each write from time 0 on.
	Wrote func(chips.Write)

	now, due time.Duration // in the machine's time
	events   []Event       // still to come

	zero   time.Duration // the machine's time at the player's time 0
	origin *Player
}

// NewPlayer plays a story, which is in order of time. At time 0 the init is over, and no event has acted yet.
func NewPlayer(program *chips.Program, story []Event) *Player {
	p := &Player{Simulator: chips.NewSimulator(program), Machine: New(program)}
	for p.due != chips.Endless {
		p.update(p.due)
	}
	return p.Then(program, story...)
}

// Then returns a player whose time 0 is this one's present, on the same simulated chips, with another
// story. The program may be an edit; if it is for other chips, they start from power-on.
func (p *Player) Then(program *chips.Program, story ...Event) *Player {
	sim := p.CloneFor(program)
	if sim == nil || !p.Fits(program) {
		fresh := NewPlayer(program, story)
		fresh.Celsius = p.Celsius
		return fresh
	}
	origin := p.copy()
	origin.Load(program)
	origin.Simulator = sim
	origin.zero, origin.due, origin.events, origin.origin = p.now, p.now, story, origin
	return origin.copy()
}

func (p *Player) copy() *Player {
	clone := *p
	clone.Simulator, clone.Machine = p.CloneFor(p.Program()), p.Clone()
	return &clone
}

// Now is the time that it has got to.
func (p *Player) Now() time.Duration { return p.now - p.zero }

// Pending are the story's events that are still to come, timed from now.
func (p *Player) Pending() []Event {
	pending := slices.Clone(p.events)
	for i := range pending {
		pending[i].At -= p.Now()
	}
	return pending
}

// Do takes an event now. Going back in time forgets it.
func (p *Player) Do(e Event) {
	p.Machine.Apply(e)
	p.due = p.now
	p.Seek(p.Now())
}

// Seek goes to a time, and makes the writes of that instant.
func (p *Player) Seek(t time.Duration) {
	t = p.zero + min(max(t, 0), chips.Endless-1-p.zero)
	if t < p.now {
		celsius, wrote := p.Celsius, p.Wrote
		*p = *p.origin.copy()
		p.Celsius, p.Wrote = celsius, wrote
	}
	for next := p.next(); next <= t; next = p.next() {
		for ; len(p.events) > 0 && p.events[0].At <= next-p.zero; p.events = p.events[1:] {
			p.Machine.Apply(p.events[0])
		}
		p.update(next)
	}
	p.Advance(t - p.now)
	p.now = t
}

func (p *Player) next() time.Duration {
	if len(p.events) > 0 && p.events[0].At < p.due-p.zero {
		return p.zero + p.events[0].At
	}
	return p.due
}

func (p *Player) update(t time.Duration) {
	p.Advance(t - p.now)
	p.now = t
	p.due = p.Update(t, func(w chips.Write) bool {
		acked, _ := p.Chip(w.Address).Write(w.Register, w.Data)
		w.At -= p.zero
		if p.Wrote != nil {
			p.Wrote(w)
		}
		return acked
	})
}

// Sleeps reports whether the engine needs no update before the next event.
func (p *Player) Sleeps() bool { return p.due == chips.Endless }

// Done reports whether the light will never change again, unless there is another event.
func (p *Player) Done() bool { return p.next() == chips.Endless && p.Steady() }
