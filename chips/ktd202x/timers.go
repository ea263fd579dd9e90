package ktd202x

import (
	"fmt"
	"math/bits"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/host"
)

// timerPlan is a pattern as the timers can play it. Its period is up to three
// runs: PWM1's on time, PWM2's on time, and the rest.
type timerPlan struct {
	regs    [mapSize]byte
	timings []chips.Timing

	slots []chips.ScoreSlot
	runs  []fit.Run
	once  bool
	// first and second say which timers have channels.
	first, second bool
}

// plan puts a score on the timers, or says why that cannot work. The plan then
// still has timings if other times and fades are all that it takes.
func (c compiler) plan(score *chips.Score) (p timerPlan, why string) {
	p.once, p.slots = score.Pattern.Repeat == 1, fit.Cycle(score.Slots)
	if score.Pattern.Repeat > 1 {
		return p, "the timers cannot count repeats; they flash once or for ever"
	}
	if p.once {
		last := score.Slots[len(score.Slots)-1]
		if score.Pattern.Hold && c.frame(host.Frame{}, last.MA).Enable != 0 {
			return p, "it holds its last slot, and a one-shot always ends dark"
		}
		// The fade-out is one more slot, which lasts as long as it needs.
		p.slots = append(slices.Clip(score.Slots), chips.ScoreSlot{Fade: last.Fade, MA: make([]float64, c.pins)})
	}
	frame := func(slot int) host.Frame { return c.frame(host.Frame{}, p.slots[slot].MA) }
	p.runs = fit.Runs(p.slots, func(a, b int) bool { return frame(a) == frame(b) })
	switch {
	case len(p.runs) == 1:
		return p, "a steady channel cannot ramp, so the host fades it in"
	case len(p.runs) > 3:
		return p, fmt.Sprintf("it changes %d times, and the timers make two flashes in a row and a rest", len(p.runs))
	}
	for pin := range c.pins {
		if why := p.assign(pin, frame); why != "" {
			return p, fmt.Sprintf("D%d %s", pin+1, why)
		}
	}
	if p.second {
		p.regs[regControl] = tslot2
	}
	return p, p.time(score)
}

// assign gives a pin its current and its timer.
func (p *timerPlan) assign(pin int, frame func(slot int) host.Frame) (why string) {
	var litIn uint
	for i, run := range p.runs {
		if f := frame(run.First); f.Enable>>(2*pin)&3 != alwaysOff {
			if litIn != 0 && p.regs[regCurrents+pin] != f.Codes[pin] {
				return "has two levels, and a timer flashes one"
			}
			litIn, p.regs[regCurrents+pin] = litIn|1<<i, f.Codes[pin]
		}
	}
	var mode byte
	switch {
	case litIn == 0:
	case bits.OnesCount(litIn) == len(p.runs):
		mode = alwaysOn
	case litIn == 0b01:
		mode, p.first = onTimer1, true
	case litIn == 0b10:
		mode, p.second = onTimer2, true
	case litIn == 0b100:
		return "is lit third, and the timers light only the first two parts of a period"
	default:
		return "is lit in two parts of the period, and a timer flashes once"
	}
	p.regs[regChannels] |= mode << (2 * pin)
	return ""
}

// edges says whether some channel rises, and whether one falls, at the start of a run.
func (p *timerPlan) edges(run int) (rises, falls bool) {
	rises = run == 0 && p.first || run == 1 && p.second
	falls = run == 1 && p.first || run == 2%len(p.runs) && p.second && (run > 0 || !p.once)
	return rises, falls
}
