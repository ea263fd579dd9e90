package engine

import "time"

// RampStep is the time between two writes of a ramp.
const RampStep = 20 * time.Millisecond

// lastStep rounds a time down to a whole step of a ramp.
func lastStep(elapsed time.Duration) time.Duration { return elapsed / RampStep * RampStep }

// wholeShare is the share of a fade that is over.
const wholeShare = 1 << 16

// shareOfFade is how far a fade has moved after some time.
func shareOfFade(elapsed, length time.Duration, smooth bool) uint32 {
	if elapsed >= length {
		return wholeShare
	}
	share := uint32(elapsed * wholeShare / length)
	if !smooth {
		return share
	}
	// Smoothstep is x²(3 − 2x). The second factor gives up two bits, so that the product fits 32.
	square := (share * share) >> 16
	slope := (3*wholeShare - 2*share) >> 2
	return (square * slope) >> 14
}

// between is the level that is a share of the way from one to another.
func between(from, to uint16, share uint32) uint16 {
	sum := uint32(from)*(wholeShare-share) + uint32(to)*share
	return uint16((sum + wholeShare/2) >> 16)
}

// keepLight is the level that gives the same light when the brightness rises. A ramp can then start from it with no jump.
func keepLight(level uint16, oldBrightness, newBrightness byte) uint16 {
	if newBrightness <= oldBrightness {
		return level
	}
	return uint16(uint32(level) * uint32(oldBrightness) / uint32(newBrightness))
}

// Starts is the least level of each code from 1.
func (c Curve) Starts() []uint16 {
	starts := make([]uint16, c.Top)
	start := c.First
	for i := range starts {
		starts[i] = uint16(start >> 16)
		if i+1 < int(c.Knee) {
			start += c.Step
		} else {
			start += (start >> 16) * uint32(c.Growth)
		}
	}
	return starts
}

// codeOf is the chip's code for a level. Code 0 is dark.
func (p *Player) codeOf(level uint16) int {
	low, high := 0, len(p.starts)
	for low < high {
		middle := (low + high) / 2
		if level >= p.starts[middle] {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// putLevels turns each pin's level into the chips' codes and enable registers. Pins that share a register
// get the code of the brightest, and are lit if they want half of that. A dark pin keeps its code.
func (p *Player) putLevels(levels []uint16) {
	d := p.registers.drive
	for chip := range d.Addresses {
		var enable byte
		for group := byte(0); group < d.Codes; group++ {
			pins := levels[:d.Share]
			levels = levels[d.Share:]
			enable |= p.putGroup(chip, group, pins)
		}
		p.registers.put(chip, d.Enable, enable)
	}
}

// putGroup sets the code of the pins that share a register, and returns their enable bits.
func (p *Player) putGroup(chip int, group byte, pins []uint16) (enable byte) {
	d := p.registers.drive
	var brightest uint16
	for _, level := range pins {
		brightest = max(brightest, level)
	}
	code := p.codeOf(dimmed(brightest, p.levelBrightness))
	if code == 0 {
		return 0
	}
	code = min(code+int(p.offset), int(d.Curve.Top))
	p.registers.put(chip, d.FirstCode+group, byte(code)-d.Bias)
	for i, level := range pins {
		if level >= brightest/2 {
			enable |= d.enableBit(group*d.Share + byte(i))
		}
	}
	return enable
}
