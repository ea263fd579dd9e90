package ktd2052

import (
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/kinetic"
	"ledtui/model"
)

type compiler struct{ kinetic.Compiler }

// Setup stops AutoBreathe by hand, since a reset would start it again.
func (c compiler) Setup() chips.Setup {
	return chips.Setup{
		Init: chips.Sequence{Writes: slices.Concat(c.Off(), c.ToAll(regPGCntl, 0))},
		Off:  chips.Sequence{Writes: c.Off()},
	}
}

func (c compiler) Pattern(score *chips.Score) chips.Pattern {
	frames := c.NewFrames(score, 1+pins)
	for i, slot := range score.Slots {
		for pin, mA := range slot.MA {
			frames.At(i, pin/pins)[1+pin%pins] = c.Code(mA)
		}
	}
	hosted := c.Play(score, frames, 0) // the byte after the colours switches the generator off
	if hosted.Engine == model.OnChip {
		return hosted
	}
	if len(c.Job.Addresses) > 1 {
		hosted.Why = "the clocks of several chips would drift apart"
		return hosted
	}
	plan := planner{job: c.Job, score: score, frames: frames}
	generator, why := plan.fit()
	if why != "" || score.Pattern.Engine == model.OnHost {
		hosted.Why, hosted.Nearest = why, plan.nearest()
		return hosted
	}
	timings := fit.Timings(score.Slots, generator.runs, generator.timing)
	return chips.Pattern{
		Engine: model.OnChip, Start: c.start(score, generator), Slots: timings, Nearest: timings, Gain: hosted.Gain,
	}
}

// start is the vendor's order. A count loaded after switching on comes out wrong.
func (c compiler) start(score *chips.Score, g generator) chips.Sequence {
	control := kinetic.Control(score.Settings) | g.rates[0]
	body := make([]byte, regWatchdog)
	copy(body[regColors:], g.colors[:])
	body[regPGCntl] = g.mode<<pgModeShift | g.timeCode<<pgTimeShift | g.rates[1]
	for slot := 0; slot < slotCounts[g.mode]; {
		for i, run := range g.runs {
			bits := byte(1<<g.lengths[i]-1) << slot
			slot += g.lengths[i]
			if g.rateOf[i] != g.rates[0] {
				body[regPGFade] |= bits
			}
			for output := range outputs {
				if isLit(g.frames.At(run.First, 0), output) {
					body[regPGMasks+output] |= bits
				}
			}
		}
	}
	address := c.Job.Addresses[0]
	return chips.Sequence{Writes: []chips.Write{
		{Address: address, Register: regControl, Data: []byte{control &^ kinetic.ModeMask}},
		{Address: address, Register: regPGCntl, Data: []byte{0}},
		{Address: address, Register: regColors, Data: body[regColors:]},
		{Address: address, Register: regWatchdog, Data: []byte{g.count}, MayNACK: true},
		{Address: address, Register: regWatchdog, Data: []byte{g.count}},
		{Address: address, Register: regControl, Data: []byte{control}},
	}}
}

func colorOf(frame []byte, output int) [3]byte { return [3]byte(frame[1+3*output:]) }

func isLit(frame []byte, output int) bool { return colorOf(frame, output) != [3]byte{} }
