package ktd202x

import (
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/model"
)

// assisted makes a pattern in which the timers make the light, and the host only starts them.
func (c compiler) assisted(score *chips.Score) (pattern chips.Pattern, ok bool) {
	pattern, ok = c.startedLate(score)
	if ok {
		return pattern, true
	}
	return c.flashes(score, (*timerPlan).fit)
}

func changes(score *chips.Score, nearest []chips.Timing) string {
	return fit.Changes(score.Slots, nearest, rampTime(0, 0, 0))
}

// keepsFades reports whether the timings keep every fade of a score, as far as the eye can tell.
func keepsFades(score *chips.Score, timings []chips.Timing) bool {
	return slices.EqualFunc(score.Slots, timings, func(s chips.ScoreSlot, t chips.Timing) bool { return !spoils(s.Fade, t.Fade) })
}

// withAdvice adds advice to an assisted pattern: the timing that the chip could play alone.
// It adds none if that timing would spoil a fade.
func (c compiler) withAdvice(score *chips.Score, assisted, alone chips.Pattern) chips.Pattern {
	if keepsFades(score, alone.Nearest) {
		list := changes(score, alone.Nearest)
		if list != "" {
			assisted.Nearest, assisted.Why = alone.Nearest, assisted.Why+"; the chip would need no help with "+list
		}
	}
	return assisted
}

// nearestAssisted is the closest timing with which the host would only start the timers.
// It is nil if there is no such timing, or if a timing that the chip can play alone is as good.
func (c compiler) nearestAssisted(score *chips.Score, alone chips.Pattern) []chips.Timing {
	if keepsFades(score, alone.Nearest) || alone.Nearest != nil && c.levels(score.Slots[0]) != (levels{}) {
		return nil
	}
	var candidates [][]chips.Timing
	if score.Pattern.Repeat == 0 {
		slots, lead := c.rotated(score.Slots)
		rotated := *score
		rotated.Slots, rotated.Pattern.Engine = slots, model.OnHost // so that it only advises, and reports nothing
		p, _ := c.unassisted(&rotated)
		if p.Nearest != nil {
			straight, _ := rotateBack(p.Nearest, lead)
			candidates = append(candidates, straight)
		}
	}
	flashed, fits := c.flashes(score, (*timerPlan).fitOrNearest)
	if fits {
		candidates = append(candidates, fit.Writable(flashed.Slots))
	}
	for _, timings := range candidates {
		trial := *score
		trial.Slots = slices.Clone(score.Slots)
		for i, timing := range timings {
			trial.Slots[i].Time, trial.Slots[i].Fade = timing.Time, timing.Fade
		}
		_, ok := c.assisted(&trial)
		if ok {
			return timings
		}
	}
	return nil
}
