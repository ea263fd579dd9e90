package engine

import (
	"slices"
	"time"
)

// What the compiler needs to turn ramps into writes. No product has it.

// Clone returns a player that goes on from the same place by itself.
func (p *Player) Clone() *Player {
	clone := *p
	clone.registers.chips = slices.Clone(p.registers.chips)
	clone.registers.buffer = nil
	clone.from = slices.Clone(p.from)
	clone.levels = slices.Clone(p.levels)
	return &clone
}

// Alike reports whether two players have the same levels and registers.
func (p *Player) Alike(other *Player) bool {
	return slices.Equal(p.from, other.from) && slices.Equal(p.registers.chips, other.registers.chips)
}

// Run plays a table from time 0 until just before end, or to its last step if end is Never.
// It calls at with each time before it sends that time's writes, and stops if at returns false.
func (p *Player) Run(table []byte, end time.Duration, at func(time.Duration) (ok bool)) {
	p.next = table
	p.due = 0
	var now time.Duration
	for (end == Never || now < end) && at(now) {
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
	p.stale = false
	for chip, theirs := range other.registers.chips {
		for register, value := range theirs.values {
			p.registers.put(chip, byte(register), value)
		}
	}
	p.registers.spent = 0
	for p.registers.flush() == overBudget {
		p.registers.spent = 0
	}
}
