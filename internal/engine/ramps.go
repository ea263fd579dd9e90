package engine

import "time"

// rampLevelsAt is where the levels start in an OpRamp step.
const rampLevelsAt = 9

// rampState is the player's part for chips with no fade engine.
type rampState struct {
	// from is each pin's level when the ramp began, and into is how far the ramp has got, in whole steps.
	from []uint16
	into time.Duration

	ramping, smooth bool
	offset          byte
	// stale says that the codes have to be worked out again from the levels.
	stale bool
	// levelBrightness scales the levels, on a chip whose ramps do not write its current registers.
	levelBrightness byte

	starts []uint16 // the least level of each code
	levels []uint16 // room to work in
}

// beginRamps takes the value of an OpRamps step.
func (p *Player) beginRamps(value uint32) {
	p.ramping = true
	p.smooth = value>>8 != 0
	p.offset = byte(value)
	p.stale = true
	p.registers.mark(p.registers.drive.Frame)
}

// continueRamp moves on through the ramp that is next. It returns the wait until its next step, or 0 if it is over.
func (p *Player) continueRamp(now time.Duration) time.Duration {
	length := timeAt(p.next[1:])
	elapsed := now - p.due
	if elapsed < length {
		into := lastStep(elapsed)
		if into != p.into {
			p.into = into
			p.stale = true
		}
		return min(into+RampStep, length) - elapsed
	}
	p.levelsAfter(length, p.from)
	p.next = p.next[rampLevelsAt+2*len(p.from):]
	p.due += length
	p.into = 0
	p.stale = true
	return 0
}

// levelsAfter gives each pin's level some time into the ramp that is next.
func (p *Player) levelsAfter(elapsed time.Duration, levels []uint16) {
	share := shareOfFade(elapsed, timeAt(p.next[valueStepSize:]), p.smooth)
	for pin, from := range p.from {
		target := p.next[rampLevelsAt+2*pin:]
		levels[pin] = between(from, uint16(target[0])<<8|uint16(target[1]), share)
	}
}

// stopRamp leaves the levels where the ramp has got to, for the next table to start from.
func (p *Player) stopRamp() {
	if p.into > 0 {
		p.levelsAfter(p.into, p.from)
	}
	p.into = 0
	p.ramping = false
	p.smooth = false
	p.offset = 0
}

// forgetLevels has the next ramp start from dark.
func (p *Player) forgetLevels() {
	for pin := range p.from {
		p.from[pin] = 0
	}
}

// drawRamp brings the registers up to date with the ramp.
func (p *Player) drawRamp() {
	if !p.ramping || !p.stale {
		return
	}
	p.stale = false
	if p.into == 0 {
		p.putLevels(p.from)
		return
	}
	p.levelsAfter(p.into, p.levels)
	p.putLevels(p.levels)
}
