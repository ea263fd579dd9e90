package engine

import "time"

// mostBacklog is how late a transfer may get while the bus is away. Older time is dropped, so that a 32-bit clock cannot wrap.
const mostBacklog = 5 * time.Minute

// Player plays a table on time, even on a slow bus. Steps that only set registers
// change a copy of them, and the changes are sent when the bus allows.
type Player struct {
	registers registerFile

	next, loop []byte
	passes     uint32        // left of the loop; 0 is for ever
	due        time.Duration // when the next step is due; in a ramp, when the ramp began
	underway   bool          // the table's opening transfers are over

	rampState
}

// NewPlayer returns a player with nothing to play.
func NewPlayer(drive *Drive, send SendFunc) *Player {
	p := &Player{}
	p.registers = registerFile{send: send, drive: drive, brightness: fullBrightness}
	p.registers.chips = make([]shadow, len(drive.Addresses))
	p.registers.forget()

	pins := len(drive.Addresses) * int(drive.Codes*drive.Share)
	p.from = make([]uint16, pins)
	p.levels = make([]uint16, pins)
	p.starts = drive.Curve.Starts()
	p.levelBrightness = fullBrightness
	return p
}

// Start plays a table in place of any other. Its first ramp starts from where the last ramp had got to.
func (p *Player) Start(table []byte, now time.Duration) {
	p.stopRamp()
	p.registers.forget()
	p.next = table
	p.due = now
	p.underway = false
}

// Poll sends what is due, and returns the wait until there is more, or Never.
// If it is not ok a transfer failed, and the next call tries that again.
func (p *Player) Poll(now time.Duration) (wait time.Duration, ok bool) {
	p.registers.spent = 0
	return p.play(now)
}

// play is Poll within the bus budget that is left.
func (p *Player) play(now time.Duration) (wait time.Duration, ok bool) {
	for {
		wait = p.advance(now)
		p.drawRamp()
		result := p.registers.flush()
		if result != wasSent {
			return 0, result == overBudget
		}
		if wait != 0 {
			return wait, true
		}
		if p.next[0] == OpYield {
			p.next = p.next[1:]
			return 0, true
		}
		p.registers.record(p.next)
		result = p.registers.sendStep(p.next, false)
		if result != wasSent {
			return 0, result == overBudget
		}
		p.next = afterTransfer(p.next)
	}
}

// advance takes the steps that are due and need no bus. It returns 0 at a step that needs the bus, or else the wait.
func (p *Player) advance(now time.Duration) time.Duration {
	for p.next != nil {
		if now < p.due {
			return p.due - now
		}
		op := p.next[0]
		switch {
		case isSet(op):
			p.registers.record(p.next)
			p.next = afterTransfer(p.next)
		case isTransfer(op) || op == OpYield:
			p.due = max(p.due, now-mostBacklog)
			return 0
		case op == OpRamp:
			wait := p.continueRamp(now)
			if wait > 0 {
				return wait
			}
		default:
			p.underway = true
			p.takeControlStep(now)
		}
	}
	return Never
}

// takeControlStep takes a step that is neither a transfer nor a ramp.
func (p *Player) takeControlStep(now time.Duration) {
	step := p.next
	switch step[0] {
	case OpEnd:
		p.next = nil
		return
	case OpAgain:
		p.endPass()
		return
	}
	p.next = step[valueStepSize:]
	switch step[0] {
	case OpLoop:
		p.loop = p.next
		p.passes = valueAt(step[1:])
	case OpSettle:
		p.due = now + timeAt(step[1:])
	case OpWait:
		p.due += timeAt(step[1:])
	case OpLap:
		p.skipMissedPasses(now, timeAt(step[1:]))
	case OpRamps:
		p.beginRamps(valueAt(step[1:]))
	}
}

// endPass goes round the loop again, unless that was its last pass.
func (p *Player) endPass() {
	if p.passes == 1 {
		p.next = p.next[1:]
		return
	}
	if p.passes > 1 {
		p.passes--
	}
	p.next = p.loop
}

// skipMissedPasses jumps over the passes of the loop that are already in the past.
func (p *Player) skipMissedPasses(now, length time.Duration) {
	missed := (now - p.due) / length
	if p.passes != 0 {
		missed = min(missed, time.Duration(p.passes-1))
		p.passes -= uint32(missed)
	}
	p.due += missed * length
}
