package ktd206x

import (
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/chips/internal/shortfall"
)

// warmUp is how many of the last slots are placed before the first, so that the
// loop closes cheaply.
const warmUp = 64

type compiler struct {
	kinetic.Compiler
	family
}

func (c compiler) Setup() chips.Setup {
	return chips.Setup{Init: chips.Sequence{Writes: c.Off()}, Off: chips.Sequence{Writes: c.Off()}}
}

func (c compiler) Pattern(score *chips.Score) chips.Pattern {
	n, size := len(score.Slots), int(c.end()-regControl)
	frames := c.NewFrames(score, size)
	differing := shortfall.New(c.Job, score)
	for chip := range c.Job.Addresses {
		previous := make([]byte, size)
		for i := -min(n, warmUp); i < n; i++ {
			slot := (i + n) % n
			colors := c.colors(score.Slots[slot].MA[chip*3*c.outputs:])
			for output := range c.outputs {
				if i >= 0 && colors.moved>>output&1 != 0 {
					differing.Add(slot, chip, output)
				}
			}
			frame := frames.At(slot, chip)
			colors.place(frame, previous)
			previous = append(previous[:0], frame...)
		}
	}
	differing.Report("the chip has two levels of each channel at a time, so the nearest colour is shown on %s; use fewer shades in one slot")
	pattern := c.Play(score, frames)
	pattern.Why = "the chip fades by itself but has no pattern generator"
	return pattern
}

// colors finds the two levels of each channel that one chip needs for some currents.
func (c compiler) colors(mA []float64) (s slotColors) {
	s.outputs = c.outputs
	var codes [3][mostOutputs]byte
	for output := range c.outputs {
		for k := range codes {
			if codes[k][output] = c.Code(mA[3*output+k]); codes[k][output] > 0 {
				s.lit |= 1 << output
			}
		}
	}
	if s.lit == 0 {
		return s
	}
	for k := range codes {
		wanted := make([]byte, 0, mostOutputs)
		for output := range c.outputs {
			if s.lit>>output&1 != 0 {
				wanted = append(wanted, codes[k][output])
			}
		}
		slices.Sort(wanted)
		channel := &s.channels[k]
		var lastLow byte
		channel.low, channel.high, lastLow = twoLevels(wanted)
		for output := range c.outputs {
			code, shown := codes[k][output], channel.low
			if code > lastLow {
				channel.isHigh, shown = channel.isHigh|1<<output, channel.high
			}
			if code != shown {
				s.moved |= 1 << output & s.lit
			}
		}
	}
	return s
}
