package ktd202x

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/units"
	"ledtui/model"
)

func isLinear(score *chips.Score) bool { return score.Settings["ramp"] == "linear" }

// withEnd is for slots that play once and end lit. It adds their fade-out as a dark slot, which may last any time.
func (c compiler) withEnd(slots []chips.ScoreSlot) []chips.ScoreSlot {
	last := slots[len(slots)-1]
	if c.levels(last) == (levels{}) {
		return slots
	}
	return append(slices.Clip(slots), chips.ScoreSlot{Fade: last.Fade})
}

// withoutEnd is the reverse of withEnd. If nothing ramps in the last slot, that slot's fade becomes the fade-out's length.
func withoutEnd(timings []chips.Timing, segments []segment, slots int) []chips.Timing {
	if len(timings) > slots {
		lit := segments[len(segments)-2]
		if lit.Count > lit.ramping {
			timings[slots-1].Fade = timings[slots].Fade
		}
	}
	return timings[:slots]
}

// holdsLight says that a counted pattern leaves the LEDs lit.
func (c compiler) holdsLight(score *chips.Score) bool {
	return score.Pattern.Repeat > 0 && score.Pattern.Hold && c.levels(score.Slots[len(score.Slots)-1]) != levels{}
}

func sameSlot(a, b chips.ScoreSlot) bool {
	return a.Time == b.Time && a.Fade == b.Fade && slices.Equal(a.MA, b.MA)
}

// unassisted has the timers play a score with no help. If they cannot, the pattern has only Why and Nearest.
func (c compiler) unassisted(score *chips.Score) (pattern chips.Pattern, ok bool) {
	slots, pacing := fit.Cycle(score.Slots, sameSlot), endless
	switch {
	case score.Pattern.Repeat > 1:
		return chips.Pattern{Why: "the timers cannot count repeats; they flash once or for ever"}, false
	case c.holdsLight(score):
		return chips.Pattern{Why: "it holds its last slot, and a one-shot always ends dark"}, false
	case score.Pattern.Repeat == 1:
		slots, pacing = c.withEnd(score.Slots), once
	}
	segments := c.segments(slots, isLinear(score))
	period := segments
	if pacing == endless {
		period = cycle(segments)
	}
	plan, why := c.newPlan(score, period, pacing)
	if why != "" {
		return chips.Pattern{Why: why}, false
	}
	timings := func(p timerPlan) []chips.Timing {
		if pacing == once {
			p.lengths[len(segments)-1] = p.finalDark()
			return withoutEnd(p.timings(nil, slots, segments), segments, len(score.Slots))
		}
		return slices.Repeat(p.timings(nil, slots, segments), len(score.Slots)/len(slots))
	}
	ok = plan.fit()
	nearest := plan
	if ok {
		nearest.division = nearest.divide(fit.Distance)
	} else {
		nearest.takeNearest(fit.Distance)
		plan.takeNearest(fit.Worst)
		ok = score.Pattern.Engine == model.OnChip && plan.cost <= fit.Tolerance && plan.whyNoRamps() == ""
	}
	pattern.Nearest = fit.Writable(timings(nearest))
	if !ok {
		pattern.Why = fit.Advise(plan.whyNot(), score.Slots, pattern.Nearest, rampTime(0, 0, 0))
	}
	if !ok || score.Pattern.Engine == model.OnHost {
		return pattern, false
	}
	c.describe(score, &plan)
	pattern.Engine, pattern.Slots, pattern.Gain = model.OnChip, timings(plan), 1
	pattern.Start.Writes = append(c.prepare(score, &plan, levels{}), c.start(score, &plan))
	return pattern, true
}

// startedLate is for an endless score that opens with a rest or a fall, which a period of the timers cannot.
// The host shows the opening light, and then starts the timers, which play from the second light on.
func (c compiler) startedLate(score *chips.Score) (pattern chips.Pattern, ok bool) {
	slots, lead := c.rotated(fit.Cycle(score.Slots, sameSlot))
	segments := c.segments(slots, isLinear(score))
	plan, why := c.newPlan(score, cycle(segments), endless)
	if score.Pattern.Repeat > 0 || why != "" || !plan.fit() {
		return pattern, false
	}
	shown := c.levels(score.Slots[0])
	for pin, level := range shown {
		if level > 0 && plan.modes[pin] != alwaysOn && score.Slots[0].Fade >= host.Step {
			return pattern, false
		}
	}
	c.describe(score, &plan)
	timings, delay := rotateBack(plan.timings(nil, slots, segments), lead)
	start := c.start(score, &plan)
	start.At = delay
	return chips.Pattern{
		Engine: model.OnHost, Why: "the host only starts the chip's timers, after " + units.Duration(delay) + ", and can then sleep",
		Start: chips.Sequence{Writes: append(c.prepare(score, &plan, shown), start), Length: delay},
		Slots: slices.Repeat(timings, len(score.Slots)/len(slots)), Gain: 1,
	}, true
}

// rotated moves the opening slots that all show the same light to the end. Lead is how many it moved.
func (c compiler) rotated(slots []chips.ScoreSlot) (rotated []chips.ScoreSlot, lead int) {
	for lead < len(slots) && c.levels(slots[lead]) == c.levels(slots[0]) {
		lead++
	}
	return slices.Concat(slots[lead:], slots[:lead]), lead
}

// rotateBack is the reverse of rotated. Delay is how long the moved slots last.
func rotateBack(timings []chips.Timing, lead int) (straight []chips.Timing, delay time.Duration) {
	rest := len(timings) - lead
	for _, timing := range timings[rest:] {
		delay += timing.Time
	}
	return slices.Concat(timings[rest:], timings[:rest]), delay
}

// prepare sets every chip up for a plan, from any state. On the chip whose timers play, it lights only the pins in shown.
// On the other chips it lights the steady pins.
func (c compiler) prepare(score *chips.Score, p *timerPlan, shown levels) (writes []chips.Write) {
	for chip := range c.job.Addresses {
		regs := c.registers(score, p, chip)
		channels := regs[regChannels]
		if chip == p.chip {
			channels = 0
			for pin, level := range shown[chip*c.pins:][:c.pins] {
				channels |= min(level, alwaysOn) << (2 * pin)
			}
		}
		regs[regChannels] = 0
		writes = append(writes, c.wake(chip, regControl, regs[regControl]), c.write(chip, regControl, regs[:regCurrents+c.pins]...))
		if channels != 0 { // after the currents, or the LEDs would flash at the old currents
			writes = append(writes, c.write(chip, regChannels, channels))
		}
	}
	return writes
}

// start switches the channels on together with a fresh period.
func (c compiler) start(score *chips.Score, p *timerPlan) chips.Write {
	regs := c.registers(score, p, p.chip)
	return c.write(p.chip, regPeriod, regs[regPeriod:regRamp]...)
}

// timerSettings is the kind of the note that describe gives.
const timerSettings chips.Kind = "timer settings"

// describe tells what the timers really make.
func (c compiler) describe(score *chips.Score, p *timerPlan) {
	made := chip{regs: c.registers(score, p, p.chip), pins: c.pins, step: p.step}
	timing := "period " + units.Duration(period(p.periodCode))
	if made.once() {
		timing = "one shot, on a base of 16.512 s that is assumed"
	}
	if p.usesTimer1 {
		_, on := made.window(onTimer1)
		timing += ", PWM1 on " + units.Duration(on)
	}
	if p.usesTimer2 {
		start, on := made.window(onTimer2)
		timing += ", PWM2 on " + units.Duration(on) + " after " + units.Duration(start)
	}
	score.ReportAs(timerSettings, chips.Note, score.Place(0), "%s, rise %s, fall %s", timing, units.Duration(made.rise()), units.Duration(made.fall()))
	if slices.Contains(p.modes[:], alwaysOn) && score.Slots[0].Fade > 0 {
		score.Report(chips.Note, score.Place(1), "the steady channel comes on at once, since only the timers ramp")
	}
}
