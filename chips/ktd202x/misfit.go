package ktd202x

import (
	"fmt"
	"time"

	"ledtui/chips/internal/fit"
	"ledtui/internal/base/units"
)

// whyNotTimes names the limit of the timers that keeps a plan's times from fitting, whatever its ramps.
func (p *timerPlan) whyNotTimes() string {
	timed := p.segments
	if p.pacing == once {
		timed = timed[:len(timed)-1] // the dark after a one-shot may be any length
	}
	var total time.Duration
	for _, s := range timed {
		total += s.Time
	}
	if p.pacing == once {
		longest := onTime(oneShot, onSteps-1)
		if fit.Error(total, longest) > fit.Tolerance && total > longest {
			return fmt.Sprintf("its light ends after %s, and a single flash of the timers ends within %s", units.Duration(total), units.Duration(longest))
		}
		return whyNotSteps(timed, period(oneShot), "the timers time a single flash")
	}
	nearest, why := nearestPeriod(total)
	if why != "" {
		return fmt.Sprintf("it repeats every %s, and %s", units.Duration(total), why)
	}
	return whyNotSteps(timed, nearest, "the timers divide a period of "+units.Duration(nearest))
}

// nearestPeriod finds the timers' period that is nearest to a cycle, and says why if that is not near enough.
func nearestPeriod(cycle time.Duration) (nearest time.Duration, why string) {
	code := byte(0)
	for code < longestPeriod && period(code+1) <= cycle {
		code++
	}
	below := period(code)
	above := period(min(code+1, longestPeriod))
	nearest = below
	if above-cycle < cycle-below {
		nearest = above
	}
	switch {
	case fit.Error(cycle, nearest) <= fit.Tolerance:
		return nearest, ""
	case cycle < below:
		return nearest, "the timers' shortest period is " + units.Duration(below)
	case cycle > above:
		return nearest, "the timers' longest period is " + units.Duration(above)
	}
	return nearest, fmt.Sprintf("the timers have no period between %s and %s", units.Duration(below), units.Duration(above))
}

// whyNotSteps names the segment that is furthest from a whole number of the period's steps.
// If each segment is near enough by itself, it blames the period and the steps together.
func whyNotSteps(segments []segment, period time.Duration, dividing string) string {
	step := period / onSteps
	miss := func(s segment) float64 { return fit.Error(s.Time, max(s.Time.Round(step), step)) }
	worst := segments[0]
	for _, s := range segments {
		if miss(s) > miss(worst) {
			worst = s
		}
	}
	limit := fmt.Sprintf("%s in steps of %s", dividing, units.Duration(step))
	if miss(worst) <= fit.Tolerance {
		return limit + ", which leaves a slot over 10 % from its time"
	}
	return fmt.Sprintf("%s, and %s", worst.lasts(), limit)
}

// lasts describes a segment's slots and their time.
func (s segment) lasts() string {
	if s.Count == 1 {
		return fmt.Sprintf("slot %d lasts %s", s.First+1, units.Duration(s.Time))
	}
	return fmt.Sprintf("slots %d to %d last %s together", s.First+1, s.First+s.Count, units.Duration(s.Time))
}
