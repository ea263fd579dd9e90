package engine

import (
	"bytes"
	"slices"
	"time"
)

// Clone returns a player that goes on from the same place by itself.
func (p *Player) Clone() *Player {
	clone := *p
	clone.chips, clone.from, clone.levels, clone.buffer = slices.Clone(p.chips), slices.Clone(p.from), slices.Clone(p.levels), nil
	return &clone
}

// Alike reports whether two players have the same levels and registers.
func (p *Player) Alike(other *Player) bool {
	return slices.Equal(p.from, other.from) && slices.Equal(p.chips, other.chips)
}

// Run plays a table from time 0 until just before end, or to its last step if end is Never.
// It calls at with each time before it sends that time's writes, and stops if at returns false.
func (p *Player) Run(table []byte, end time.Duration, at func(time.Duration) (ok bool)) {
	p.next, p.due = table, 0
	for now := time.Duration(0); (end == Never || now < end) && at(now); {
		wait, _ := p.Poll(now)
		if wait == Never {
			return
		}
		now += wait
	}
	p.advance(max(end, 0))
}

// Become takes another player's levels and registers, and sends the registers that differ.
func (p *Player) Become(other *Player) {
	copy(p.from, other.from)
	for i := range p.chips {
		for register, value := range other.chips[i].values {
			p.chips[i].put(byte(register), value)
		}
	}
	for p.stale, p.spent = false, 0; p.flush() == mustWait; {
		p.spent = 0
	}
}

// Clone returns rules that go on from the same place by themselves.
func (r *Rules) Clone() *Rules {
	clone := *r
	clone.player, clone.said = r.player.Clone(), slices.Clone(r.said)
	return &clone
}

// Player is the one that the rules play on.
func (r *Rules) Player() *Player { return r.player }

// Said is what firmware last said of a state.
func (r *Rules) Said(id int) (on bool, level int) { return r.said[id].on, int(r.said[id].level) }

// Percent is the brightness.
func (r *Rules) Percent() int { return int(r.brightness) }

// Counting reports whether something will happen after a set time, apart from the pattern's own writes.
func (r *Rules) Counting() bool { return r.counting || r.aside != nil }

// Began is when what is playing started.
func (r *Rules) Began() time.Duration { return r.began }

// Drop makes a state untrue, and ends its trigger.
func (r *Rules) Drop(id int) { r.said[id] = Standing{level: r.said[id].level, changed: true} }

// Replace goes on with an edited design on the same chips. Was gives each state's
// earlier number, or -1. A state that still has the same *Variant plays on.
func (r *Rules) Replace(drive *Drive, init []byte, states []State, was []int) {
	said := make([]Standing, len(states))
	showing := len(states) - 1
	for id, old := range was {
		if old >= 0 {
			said[id] = r.said[old]
		}
		if old < 0 || states[id].Level != r.states[old].Level {
			said[id].level = states[id].Level
		}
		if old == r.showing {
			showing = id
		}
	}
	r.refresh = r.refresh || !bytes.Equal(init, r.init)
	r.player.drive, r.player.starts = drive, drive.Curve.Starts()
	r.init, r.states, r.said, r.showing = init, states, said, showing
}
