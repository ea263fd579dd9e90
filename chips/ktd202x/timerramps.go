package ktd202x

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips/internal/host"
	"ledtui/internal/base/units"
)

// ramps are the one rise and the one fall that the timers share.
type ramps struct {
	scaleCode, riseCode, fallCode byte
	rise, fall                    time.Duration
}

// spoils reports whether a ramp would be seen to differ from the fade that was asked for.
func spoils(asked, got time.Duration) bool {
	long, short := max(asked, got), min(asked, got)
	return long-short > max(asked/5, 64*time.Millisecond) || long-short > max(short/2, 40*time.Millisecond)
}

// asked returns the fades of the segments that rise, and the fades of the segments that fall.
func (p *timerPlan) asked() (rises, falls []time.Duration) {
	for i, s := range p.segments {
		rising, falling := p.edges(i)
		if rising {
			rises = append(rises, s.fade)
		}
		if falling {
			falls = append(falls, s.fade)
		}
	}
	return rises, falls
}

// cutShort reports whether PWM2 stays on until the period's end, where its fall is cut off.
func (p *timerPlan) cutShort() bool { return p.usesTimer2 && len(p.segments) == 2 }

// whyNoRamps says why the timers cannot make the fades with any ramp codes. It is empty if they may be able to.
func (p *timerPlan) whyNoRamps() string {
	if p.cutShort() && p.segments[0].fade >= host.Step {
		return "the last slot's light would have to fade out into the next period"
	}
	rises, falls := p.asked()
	for i, asked := range [][]time.Duration{rises, falls} {
		long, short := slices.Max(asked), slices.Min(asked)
		if long-short > max(long/10, 2*time.Millisecond) {
			return fmt.Sprintf("it %s in both %s and %s, and the timers share one", [...]string{"rises", "falls"}[i], units.Duration(short), units.Duration(long))
		}
	}
	return ""
}

// firstOverlongFade is the index of the first segment that is shorter than its fade, or -1.
func (p *timerPlan) firstOverlongFade() int {
	for i, s := range p.segments {
		rises, falls := p.edges(i)
		if (rises || falls) && s.Time > 0 && s.fade > s.Time {
			return i
		}
	}
	return -1
}

// byRatio and byTime measure how far a ramp is from a fade.
// If a long and a short fade cannot both be kept, byTime favours the long fade.
func byRatio(asked, got time.Duration) float64 {
	const unseen = 20 * time.Millisecond
	return math.Abs(math.Log(float64(got+unseen) / float64(asked+unseen)))
}

func byTime(asked, got time.Duration) float64 { return math.Abs(float64(got - asked)) }

// rampsInOrder lists the ramps that the settings allow, the nearest first. If
// strict, it leaves out those that spoil a fade or make an even breath uneven.
func (p *timerPlan) rampsInOrder(strict bool) (all []ramps) {
	rises, falls := p.asked()
	suits := func(asked []time.Duration, got time.Duration) bool {
		return !strict || !slices.ContainsFunc(asked, func(fade time.Duration) bool { return spoils(fade, got) })
	}
	alike := p.usesTimer1 && p.usesTimer2 || (strict || p.pacing != endless) && rises[0] == falls[0] // one slot may have both edges
	for scale, name := range scaleNames {
		for rise := byte(0); rise < rampCodes && (p.scale == "auto" || p.scale == name); rise++ {
			for fall := range byte(rampCodes) {
				r := ramps{byte(scale), rise, fall, rampTime(rise, byte(scale), p.step), rampTime(fall, byte(scale), p.step)}
				if (!alike || rise == fall) && (!p.cutShort() || fall == 0) && suits(rises, r.rise) && suits(falls, r.fall) {
					all = append(all, r)
				}
			}
		}
	}
	far := byTime
	if strict {
		far = byRatio
	}
	cost := func(r ramps) (sum float64) {
		for _, fade := range rises {
			sum += far(fade, r.rise)
		}
		for _, fade := range falls {
			sum += far(fade, r.fall)
		}
		return sum
	}
	slices.SortStableFunc(all, func(a, b ramps) int { return cmp.Compare(cost(a), cost(b)) })
	return all
}

// whySpoilt names the first fade that the plan's ramps spoil. It is empty if they spoil none.
func (p *timerPlan) whySpoilt() string {
	for i, s := range p.segments {
		got := p.played(i).Fade
		if spoils(s.fade, got) {
			why := fmt.Sprintf("its fade of %s would play as %s", units.Duration(s.fade), units.Duration(got))
			if p.scale != "auto" {
				return why + " with this ramp_scale"
			}
			return why + ", since the timers' rise and fall share one scale of 15 steps"
		}
	}
	return ""
}
