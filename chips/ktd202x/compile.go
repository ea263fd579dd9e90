package ktd202x

import (
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/units"
	"ledtui/model"
)

type compiler struct {
	job  *chips.Job
	pins int
}

func (c compiler) Round(_ int, mA float64) float64 { return float64(c.job.Steps(mA)) * stepMA }

func (c compiler) write(register byte, data ...byte) chips.Write {
	return chips.Write{Address: c.job.Addresses[0], Register: register, Data: data}
}

// wake is a write that a sleeping chip may miss, so it is made again.
func (c compiler) wake(register, value byte) chips.Write {
	w := c.write(register, value)
	w.MayNACK = true
	return w
}

func control(settings chips.Values) byte {
	return byte(slices.Index(enableModes, settings["enable"])) << enableShift
}

// Setup wakes the chip before the reset, since a missed reset looks like one that was taken.
func (c compiler) Setup() chips.Setup {
	on := control(c.job.Settings)
	reset, after := c.wake(regControl, resetChip), c.write(regControl, on)
	reset.Settle, after.At = resetWait, resetWait
	return chips.Setup{
		Init: chips.Sequence{Writes: []chips.Write{c.wake(regChannels, 0), reset, after}, Length: resetWait},
		Off:  chips.Sequence{Writes: append([]chips.Write{c.wake(regChannels, 0), c.write(regChannels, 0)}, c.rest()...)},

		Driving: c.driving(),
	}
}

func (c compiler) rest() []chips.Write {
	if !c.job.Settings.On("sleep") {
		return nil
	}
	return []chips.Write{c.write(regControl, sleep)}
}

func (c compiler) Pattern(score *chips.Score) chips.Pattern {
	pattern := c.pattern(score)
	if pattern.Track == nil {
		pattern.Track = c.ramper(score).Trace(score, pattern.Slots)
	}
	return pattern
}

func (c compiler) pattern(score *chips.Score) chips.Pattern {
	if control(score.Settings) == sleep {
		score.Report(chips.Warning, score.Place(0), `with enable = "sda-toggling" the LEDs are dark whenever the bus is idle; use "always"`)
	}
	plan, why := c.plan(score)
	if why != "" || score.Pattern.Engine == model.OnHost {
		pattern := c.ramper(score).Play(score)
		pattern.Why, pattern.Nearest = why, plan.timings
		return pattern
	}
	c.describe(score, plan)
	regs := plan.regs
	regs[regControl] |= control(score.Settings)
	regs[regPeriod] |= byte(slices.Index(rampShapes, score.Settings["ramp"])) * linearBit
	dark := regs
	dark[regChannels] = 0
	return chips.Pattern{
		Engine: model.OnChip, Slots: plan.timings, Nearest: plan.timings, Gain: 1,
		// The channels come on last, together with a fresh period.
		Start: chips.Sequence{Writes: []chips.Write{
			c.wake(regControl, regs[regControl]),
			c.write(regControl, dark[:regCurrents+c.pins]...),
			c.write(regPeriod, regs[regPeriod:regRamp]...),
		}},
	}
}

// describe tells what the timers really make.
func (c compiler) describe(score *chips.Score, plan timerPlan) {
	made := chip{regs: plan.regs, pins: c.pins, step: rampStep(score.Settings)}
	timing := "period " + units.Duration(period(plan.regs[regPeriod]))
	if made.once() {
		timing = "one shot, on a base of 16.512 s that is assumed"
	}
	if _, on := made.window(onTimer1); made.uses(onTimer1) {
		timing += ", PWM1 on " + units.Duration(on)
	}
	if start, on := made.window(onTimer2); made.uses(onTimer2) {
		timing += ", PWM2 on " + units.Duration(on) + " after " + units.Duration(start)
	}
	score.Report(chips.Note, score.Place(0), "%s, rise %s, fall %s", timing, units.Duration(made.rise()), units.Duration(made.fall()))
	if made.uses(alwaysOn) && score.Slots[0].Fade > 0 {
		score.Report(chips.Note, score.Place(1), "the steady channel comes on at once, since only the timers ramp")
	}
}

func (c compiler) frame(previous host.Frame, mA []float64) host.Frame {
	next := host.Frame{Codes: previous.Codes}
	for pin := range mA {
		if steps := c.job.Steps(mA[pin]); steps > 0 {
			next.Codes[pin] = byte(steps - 1)
			next.Enable |= alwaysOn << (2 * pin)
		}
	}
	return next
}
