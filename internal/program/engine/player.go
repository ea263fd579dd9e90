package engine

import "time"

// Player plays a table on time, even on a slow bus. Steps that only set registers
// change a shadow copy, and the dirty registers are sent when the bus allows.
type Player struct {
	// Send makes one transfer, and reports whether it was acknowledged. It must not keep the data.
	Send func(address uint8, data []byte, mayNACK bool) bool

	drive  *Drive
	starts []uint16 // the least level of each of the curve's codes
	chips  []Shadow

	next, loop []byte
	passes     uint32
	due        time.Duration // in a ramp, when it began
	underway   bool          // the table's opening transfers are over

	// from is each pin's level when the ramp began, and into how far the ramp has got.
	from, levels  []uint16
	into          time.Duration
	ramps, smooth bool
	offset        byte
	stale         bool // the codes have to be worked out again from the levels

	brightness uint32 // percent
	dims       bool   // brightness scales the current registers
	spent      int    // bytes of the bus's budget, in this call
	failures   int    // in a row
	buffer     []byte
}

// Shadow is a chip's registers before brightness, and those that it has yet to get.
type Shadow struct {
	values [Window]byte
	dirty  uint16
	dark   byte // the enable bits of the pins that are too dim to show
}

// NewPlayer returns a player with nothing to play.
func NewPlayer(drive *Drive, send func(address uint8, data []byte, mayNACK bool) bool) *Player {
	pins := len(drive.Pins) * len(drive.Addresses)
	return &Player{
		Send: send, drive: drive, starts: drive.Curve.Starts(), chips: make([]Shadow, len(drive.Addresses)),
		from: make([]uint16, pins), levels: make([]uint16, pins), brightness: 100,
	}
}

// Start plays a table in place of any other. Its first ramp starts from where the last one has got to.
func (p *Player) Start(table []byte, now time.Duration) {
	p.mix(p.from)
	for i := range p.chips {
		p.chips[i] = Shadow{}
	}
	p.next, p.due, p.into = table, now, 0
	p.underway, p.ramps, p.stale = false, false, false
}

// Poll sends what is due, and returns the wait until there is more, or Never.
// If it is not ok a transfer failed, and the next call tries it again.
func (p *Player) Poll(now time.Duration) (wait time.Duration, ok bool) {
	p.spent = 0
	return p.play(now)
}

func (p *Player) play(now time.Duration) (wait time.Duration, ok bool) {
	for {
		wait = p.advance(now)
		if result := p.flush(); result != wasSent {
			return 0, result == mustWait
		}
		switch {
		case wait != 0:
			return wait, true
		case p.next[0] == OpYield:
			p.next = p.next[1:]
			return 0, true
		}
		p.record(p.next)
		if result := p.sendStep(p.next); result != wasSent {
			return 0, result == mustWait
		}
		p.next = p.next[2+len(transferAt(p.next)):]
	}
}

// advance takes the steps that are due and need no bus. It returns 0 at one that does.
func (p *Player) advance(now time.Duration) (wait time.Duration) {
	for len(p.next) > 0 {
		step := p.next
		switch op := step[0]; {
		case now < p.due:
			return p.due - now
		case op >= OpSet && op < OpTwice:
			p.record(step)
			p.next = step[2+len(transferAt(step)):]
			continue
		case op < OpEnd || op == OpYield:
			return 0
		}
		p.underway = true
		switch step[0] {
		case OpEnd:
			p.next = nil
		case OpAgain:
			p.next = step[1:]
			if p.passes != 1 {
				p.next, p.passes = p.loop, max(p.passes, 1)-1
			}
		case OpRamp:
			wait = p.ramp(now)
			if wait > 0 {
				return wait
			}
		default:
			p.next = step[valueStep:]
			p.takeValue(step, now)
		}
	}
	return Never
}

func (p *Player) takeValue(step []byte, now time.Duration) {
	switch length := timeAt(step[1:]); step[0] {
	case OpLoop:
		p.loop, p.passes = p.next, valueAt(step[1:])
	case OpSettle:
		p.due = now + length
	case OpWait:
		p.due += length
	case OpLap:
		missed := (now - p.due) / length
		if p.passes != 0 {
			missed = min(missed, time.Duration(p.passes-1))
			p.passes -= uint32(missed)
		}
		p.due += missed * length
	case OpRamps:
		p.ramps, p.smooth, p.offset, p.stale = true, step[3] != 0, step[4], true
		p.mark(p.drive.Frame)
	}
}
