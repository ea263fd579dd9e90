package ktd206x

import (
	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/chips/internal/shortfall"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/internal/program/feature"
)

// warmUp is how many of the last slots are placed before the first slot is.
// The change from the last slot back to the first then takes few bytes too.
const warmUp = 64

type compiler struct {
	kinetic.Compiler
	family
}

func (c compiler) Setup() chips.Setup {
	return chips.Setup{Init: chips.Sequence{Writes: c.Off()}, Off: chips.Sequence{Writes: c.Off()}}
}

func (c compiler) Driving() engine.Driving {
	return kinetic.Driving(engine.KTD206xEncoder{}, c.frameSize())
}

func (c compiler) Pattern(score *chips.Score) chips.Pattern {
	pattern, refined := c.play(score)
	hidden.Of(&pattern).Control = kinetic.Control(score.Settings)
	hidden.Of(&pattern).Refined = refined
	return pattern
}

// play compiles a score.
// Refined says that some slot has more shades than the chip holds, so that they were blended, or the nearest were chosen.
func (c compiler) play(score *chips.Score) (pattern chips.Pattern, refined bool) {
	if score.Settings.On(feature.Blend) {
		b := c.newBlender(score)
		if b.needed() {
			return b.pattern(), true
		}
	}
	n := len(score.Slots)
	frames := c.NewFrames(score, c.frameSize())
	differing := shortfall.New(c.Job, score)
	for chip := range c.Job.Addresses {
		previous := make([]byte, c.frameSize())
		for i := -min(n, warmUp); i < n; i++ {
			slot := (i + n) % n
			wanted := c.shades(score.Slots[slot], chip)
			shown := nearestShowable(wanted)
			for output := range c.outputs {
				if shown[output] != wanted[output] {
					differing.Add(slot, chip, output)
				}
			}
			frame, colors := frames.At(slot, chip), c.colors(&shown)
			colors.place(frame, previous)
			previous = append(previous[:0], frame...)
		}
	}
	reportShades(score, differing)
	pattern = c.Play(score, frames)
	pattern.Why = "the chip fades by itself but has no pattern generator"
	return pattern, !differing.Empty()
}

// unblendableShades is the kind of warning about too many shades, in a pattern that cannot blend as a state.
const unblendableShades chips.Kind = "unblendable shades"

// reportShades warns of the LEDs that miss their colour.
// It offers blending only where a state would blend: the mixer, which draws firmware colours and partial bars, does not.
func reportShades(score *chips.Score, differing shortfall.List) {
	message := "the chip has two levels of each channel at a time, so the nearest colour is shown on %s; " +
		differing.Remedy("use fewer shades in one slot")
	if hidden.Of(score).FollowsFirmware || differing.Partial() {
		differing.Report(unblendableShades, message)
		return
	}
	differing.Report(feature.TooManyShades, message+", or set "+feature.Blend+" = true")
}

func (c compiler) frameSize() int { return int(c.end() - regControl) }

// shades are the codes that a slot asks of one chip.
func (c compiler) shades(slot chips.ScoreSlot, chip int) (all shades) {
	for pin, mA := range slot.MA[chip*3*c.outputs:][:3*c.outputs] {
		all[pin/3][pin%3] = c.Code(mA)
	}
	return all
}

// colors gives each channel its lowest and its highest level.
// A lit output takes the high level if it asks for more than the low level.
func (c compiler) colors(all *shades) slotColors {
	s := slotColors{outputs: c.outputs}
	extremes, _ := all.extremes()
	for k := range s.channels {
		channel := &s.channels[k]
		channel.low, channel.high = extremes[0][k], extremes[1][k]
		for output, shown := range all[:c.outputs] {
			if shown != (shade{}) {
				s.lit |= 1 << output
			}
			if shown[k] > channel.low {
				channel.isHigh |= 1 << output
			}
		}
	}
	return s
}
