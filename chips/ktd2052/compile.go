package ktd2052

import (
	"bytes"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/model"
)

// generatorOff is a value of PG_CNTL, which follows the colours.
const generatorOff = 0

type compiler struct{ kinetic.Compiler }

// Setup stops AutoBreathe with writes and not with a reset, since a reset would start it again.
func (c compiler) Setup() chips.Setup {
	return chips.Setup{
		Init: chips.Sequence{Writes: slices.Concat(c.Off(), c.ToAll(regPGCntl, generatorOff))},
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
	pattern := c.withWatchdog(score, frames, c.play(score, frames))
	hidden.Of(&pattern).Control = kinetic.Control(score.Settings)
	return pattern
}

// Driving has PG_CNTL in the frame, since the generator must be off while the host plays.
func (c compiler) Driving() engine.Driving {
	return kinetic.Driving(engine.KTD2052Encoder{}, regPGCntl-regControl+1)
}

// play gives a score to the generator if the generator can play it, and otherwise to the host.
func (c compiler) play(score *chips.Score, frames kinetic.Frames) chips.Pattern {
	hosted := c.Play(score, frames, generatorOff)
	if hosted.Engine == model.OnChip {
		return hosted
	}
	moving := c.moving(score, frames)
	if len(moving) > 1 {
		hosted.Why = fit.SeveralChips
		return hosted
	}
	if len(moving) == 0 {
		return c.still(score, frames, hosted)
	}
	plan, why := newPlanner(c.Job, score, frames, moving[0])
	hosted.Why = why
	if why != "" {
		return hosted
	}
	generator, ok := plan.fit()
	if !ok {
		hosted.Nearest = fit.Writable(plan.nearest())
		hosted.Why = fit.Advise(plan.whyNot(), score.Slots, hosted.Nearest, kinetic.Tau(0))
		return hosted
	}
	timings := plan.timings(generator)
	hosted.Nearest = fit.Writable(timings)
	if score.Pattern.Engine == model.OnHost {
		return hosted
	}
	dropIdleFades(score, timings)
	start := slices.Concat(c.steady(score, frames, moving[0]), c.start(score, moving[0], plan.colors, generator))
	return chips.Pattern{Engine: model.OnChip, Start: chips.Sequence{Writes: start}, Slots: timings, Nearest: hosted.Nearest, Gain: hosted.Gain}
}

// moving lists the chips whose LEDs change after the start, even if they only go out at the end.
// If no LED changes, but the fade rate changes while the light is still rising, it lists the lit chips.
func (c compiler) moving(score *chips.Score, frames kinetic.Frames) []int {
	var moving, lit []int
	for chip := range c.Job.Addresses {
		first, moves := frames.At(0, chip)[1:], false
		if slices.Max(first) > 0 {
			lit, moves = append(lit, chip), score.Pattern.Repeat > 0 && !score.Pattern.Hold
		}
		for slot := range score.Slots {
			moves = moves || !bytes.Equal(first, frames.At(slot, chip)[1:])
		}
		if moves {
			moving = append(moving, chip)
		}
	}
	if moving == nil && !firstFadeArrives(score) {
		return lit
	}
	return moving
}

// still plays slots that all ask for one light, and need no generator.
func (c compiler) still(score *chips.Score, frames kinetic.Frames, hosted chips.Pattern) chips.Pattern {
	if score.Pattern.Engine == model.OnHost {
		return hosted
	}
	timings := hosted.Slots
	for i := range timings {
		timings[i].Fade = timings[0].Fade
	}
	start := c.steady(score, frames, -1)
	dropIdleFades(score, timings)
	return chips.Pattern{Engine: model.OnChip, Start: chips.Sequence{Writes: start}, Slots: timings, Gain: hosted.Gain}
}

// steady sets each chip to its first slot, as a steady light. It skips the chip whose index is given.
func (c compiler) steady(score *chips.Score, frames kinetic.Frames, except int) (writes []chips.Write) {
	lit := false
	for chip, address := range c.Job.Addresses {
		colors := frames.At(0, chip)[1:]
		if chip != except {
			lit = lit || slices.Max(colors) > 0
			writes = append(writes, kinetic.WholeFrame(address, append(frames.At(0, chip), generatorOff))...)
		}
	}
	if lit && !firstFadeArrives(score) {
		score.Report(chips.Note, score.Place(1), "the steady LEDs of a chip on which nothing moves come on at this slot's fade alone")
	}
	return writes
}

// start loads and starts a generator in the vendor's order. A count loaded after switching on comes out wrong.
func (c compiler) start(score *chips.Score, chip int, colors [pins]byte, g generator) []chips.Write {
	rates := g.rates()
	control := kinetic.Control(score.Settings) | rates[0]
	body := make([]byte, regWatchdog)
	copy(body[regColors:], colors[:])
	body[regPGCntl] = g.mode<<pgModeShift | g.timeCode<<pgTimeShift | rates[len(rates)-1]
	for slot, l := range g.slots {
		if l.rate != rates[0] {
			body[regPGFade] |= 1 << slot
		}
		for output := range outputs {
			body[regPGMasks+output] |= l.lit >> output & 1 << slot
		}
	}
	address := c.Job.Addresses[chip]
	return append([]chips.Write{
		{Address: address, Register: regControl, Data: []byte{control &^ kinetic.ModeMask}},
		{Address: address, Register: regPGCntl, Data: []byte{generatorOff}},
		{Address: address, Register: regColors, Data: body[regColors:]},
	}, switchOn(0, address, g.count, control)...)
}

// switchOn loads a count, which takes two writes, and then CONTROL.
func switchOn(at time.Duration, address uint8, count, control byte) []chips.Write {
	return []chips.Write{
		{At: at, Address: address, Register: regWatchdog, Data: []byte{count}, MayNACK: true},
		{At: at, Address: address, Register: regWatchdog, Data: []byte{count}},
		{At: at, Address: address, Register: regControl, Data: []byte{control}},
	}
}
