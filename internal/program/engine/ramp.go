package engine

import "time"

// RampStep is the time between two writes of a ramp.
const RampStep = 20 * time.Millisecond

// rampHead is the size of a ramp's step without its levels.
const rampHead = 9

func levelAt(step []byte, pin int) uint16 {
	return uint16(step[rampHead+2*pin])<<8 | uint16(step[rampHead+2*pin+1])
}

// ramp goes on with the ramp that is next. It returns the wait until its next step, or 0 if it is over.
func (p *Player) ramp(now time.Duration) (wait time.Duration) {
	length, elapsed := timeAt(p.next[1:]), now-p.due
	if elapsed < length {
		into := elapsed / RampStep * RampStep
		p.into, p.stale = into, p.stale || into != p.into
		return min(into+RampStep, length) - elapsed
	}
	p.into = length
	if length == 0 {
		p.into = RampStep // a jump is over at once, but mix takes 0 to be no ramp at all
	}
	p.mix(p.from)
	p.next, p.due, p.into, p.stale = p.next[rampHead+2*len(p.from):], p.due+length, 0, true
	return 0
}

// mix gives each pin's level as far as the ramp has got.
func (p *Player) mix(levels []uint16) {
	copy(levels, p.from)
	if p.into == 0 {
		return
	}
	const whole = 1 << 16
	share := uint32(whole)
	fade := timeAt(p.next[valueStep:])
	if p.into < fade {
		share = uint32(p.into * whole / fade)
		if p.smooth {
			share = (share * share >> 16) * ((3*whole - 2*share) >> 2) >> 14
		}
	}
	for pin, from := range levels {
		levels[pin] = uint16((uint32(from)*(whole-share) + uint32(levelAt(p.next, pin))*share + whole/2) >> 16)
	}
}

// draw turns the levels into codes. Pins that share a register get the code of the
// brightest, and are lit if they want half of that. A dark pin keeps its code.
func (p *Player) draw() {
	p.stale = false
	p.mix(p.levels)
	pins := p.drive.Pins
	for i := range p.chips {
		chip, levels, enable := &p.chips[i], p.levels[i*len(pins):], byte(0)
		for k, pin := range pins {
			if levels[k] == 0 {
				continue
			}
			var most uint16
			for other := range pins {
				if pins[other].Register == pin.Register {
					most = max(most, levels[other])
				}
			}
			code := p.code(most, int(chip.values[pin.Register]-p.offset))
			if code > 0 && levels[k] >= most/2 {
				chip.put(pin.Register, byte(min(code+int(p.offset), len(p.starts)))-p.drive.Bias)
				enable |= pin.On
			}
		}
		chip.put(p.drive.Enable, enable)
	}
}

// code finds the code for a level. It searches from a nearby one, which is quick during a ramp.
func (p *Player) code(level uint16, near int) int {
	if !p.drive.rampsCurrents() {
		level = uint16(p.dimmed(uint32(level)))
	}
	code := min(near, len(p.starts))
	for code > 0 && level < p.starts[code-1] {
		code--
	}
	for code < len(p.starts) && level >= p.starts[code] {
		code++
	}
	return code
}

// dimmed rounds to the nearest, which keeps a colour's proportions best.
func (p *Player) dimmed(amount uint32) uint32 { return (amount*p.brightness + 50) / 100 }

func (s *Shadow) put(register, value byte) {
	if s.values[register] != value {
		s.values[register] = value
		s.dirty |= 1 << register
	}
}
