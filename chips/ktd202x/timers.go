package ktd202x

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
)

// pacing is what starts each period.
type pacing int

const (
	endless   pacing = iota // the timers
	once                    // nothing: there is only one
	restarted               // the host
)

// timerPlan is how the timers play some segments.
// A period has up to three segments: PWM1's on time, PWM2's on time, and the time that is left.
type timerPlan struct {
	segments []segment
	pacing   pacing
	step     time.Duration // of a ramp code
	scale    string

	// Each pin has one level and one mode. All pins that follow a timer are on the same chip.
	levels levels
	modes  levels
	chip   int

	usesTimer1, usesTimer2 bool

	ramps
	division
}

// newPlan gives each pin its level and its timer, or says why no timing would fit.
func (c compiler) newPlan(score *chips.Score, segments []segment, pacing pacing) (p timerPlan, why string) {
	p = timerPlan{segments: segments, pacing: pacing, step: rampStep(score.Settings), scale: score.Settings["ramp_scale"], chip: -1}
	const steady = "a steady channel cannot ramp, so the host fades it in"
	switch {
	case len(segments) == 1:
		return p, steady
	case len(segments) > 3:
		return p, fmt.Sprintf("it changes %d times, and the timers make two flashes in a row and a rest", len(segments))
	}
	for pin := range c.pins * len(c.job.Addresses) {
		why := p.assign(pin)
		if why != "" {
			return p, c.pinName(pin) + " " + why
		}
		if p.modes[pin] >= onTimer1 {
			if p.chip >= 0 && p.chip != pin/c.pins {
				return p, fit.SeveralChips
			}
			p.chip = pin / c.pins
		}
	}
	if p.chip < 0 {
		return p, steady
	}
	return p, ""
}

// pinName is a pin as the user sees it: "red", or "LED 2's red".
func (c compiler) pinName(pin int) string {
	i := slices.IndexFunc(c.job.LEDs, func(led chips.LED) bool { return led.Pin <= pin && pin < led.Pin+len(led.Channels) })
	led := c.job.LEDs[i]
	if len(c.job.LEDs) == 1 {
		return led.Channels[pin-led.Pin].String()
	}
	return fmt.Sprintf("LED %d's %s", i+1, led.Channels[pin-led.Pin])
}

func (p *timerPlan) assign(pin int) (why string) {
	var litIn uint
	for i, s := range p.segments {
		level := s.to[pin]
		if level > 0 {
			if litIn != 0 && p.levels[pin] != level {
				return "has two levels, and a timer flashes one"
			}
			litIn, p.levels[pin] = litIn|1<<i, level
		}
	}
	switch {
	case litIn == 0:
	case bits.OnesCount(litIn) == len(p.segments):
		p.modes[pin] = alwaysOn
	case litIn == 0b01:
		p.modes[pin], p.usesTimer1 = onTimer1, true
	case litIn == 0b10:
		p.modes[pin], p.usesTimer2 = onTimer2, true
	case litIn == 0b100:
		return "is lit third, and the timers light only the first two parts of a period"
	default:
		return "is lit in two parts of the period, and a timer flashes once"
	}
	return ""
}

// edges says whether some pin rises, and whether one falls, at the start of a segment.
func (p *timerPlan) edges(i int) (rises, falls bool) {
	return i == 0 && p.usesTimer1 || i == 1 && p.usesTimer2, i == 1 && p.usesTimer1 || i == 2%len(p.segments) && p.usesTimer2
}

// played is the length and the ramp that a segment gets.
func (p *timerPlan) played(i int) chips.Timing {
	timing := chips.Timing{Time: p.lengths[i], Fade: p.segments[i].fade}
	switch rises, falls := p.edges(i); {
	case falls:
		timing.Fade = p.fall
	case rises:
		timing.Fade = p.rise
	}
	return timing
}

// timings appends the timing that each slot of the segments really gets. The segments are the plan's own, or repeats of them.
func (p *timerPlan) timings(timings []chips.Timing, slots []chips.ScoreSlot, segments []segment) []chips.Timing {
	for i, s := range segments {
		played := p.played(i % len(p.segments))
		joined := len(p.segments) == 3 && p.segments[0].to == p.segments[2].to
		if joined && i > 0 {
			played = p.played(2 - i%2)
			if i%2 == 0 && i < len(segments)-1 {
				played.Time += p.lengths[0]
			}
		}
		timings = s.timings(timings, slots, played)
	}
	return timings
}

// registers are those of one chip of the row.
func (c compiler) registers(score *chips.Score, p *timerPlan, chip int) (regs [mapSize]byte) {
	regs[regControl] = control(score.Settings) | p.scaleCode<<scaleShift
	regs[regPeriod] = p.periodCode | byte(slices.Index(rampShapes, score.Settings["ramp"]))*linearBit
	regs[regOn1], regs[regRamp] = p.onCodes[0], p.fallCode<<4|p.riseCode
	if p.usesTimer2 {
		regs[regControl], regs[regOn2] = regs[regControl]|tslot2, p.onCodes[1]
	}
	for pin := range c.pins {
		regs[regChannels] |= p.modes[chip*c.pins+pin] << (2 * pin)
		regs[regCurrents+pin] = max(p.levels[chip*c.pins+pin], 1) - 1
	}
	return regs
}
