package ktd202x

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/model"
)

// flashes has the timers make each flash of a score, from dark to dark, with its ramps.
// The host starts each flash during the dark before it, and stops the last flash.
func (c compiler) flashes(score *chips.Score, fits func(*timerPlan) bool) (pattern chips.Pattern, ok bool) {
	repeat, n := score.Pattern.Repeat, len(score.Slots)
	if c.holdsLight(score) || !slices.ContainsFunc(score.Slots, func(s chips.ScoreSlot) bool { return s.Fade >= host.Step }) {
		return pattern, false // with no ramps, the host hardly wakes more if it plays them itself, and its clock is better
	}
	slots, lead := score.Slots, 0
	if c.levels(slots[0]) == (levels{}) {
		slots, lead = c.rotated(slots)
	}
	if repeat == 1 && lead < n {
		slots = c.withEnd(slots[:n-lead])
	}
	segments := c.segments(slots, isLinear(score))
	plans, ok := c.planFlashes(score, segments, fits)
	if !ok {
		return pattern, false
	}
	var timings []chips.Timing
	for _, p := range plans {
		timings = p.timings(timings, slots, p.segments)
	}
	if repeat == 1 {
		timings = withoutEnd(timings, segments, n-lead)
		for _, slot := range score.Slots[:lead] {
			timings = append(timings, chips.Timing{Time: slot.Time, Fade: slot.Fade})
		}
	}
	pattern = chips.Pattern{Engine: model.OnHost, Gain: 1, Why: "the chip's timers make the ramps, and the host only starts each flash"}
	pattern.Slots, pattern.Start.Length = rotateBack(timings, lead)
	pattern.Start.Writes = c.prepare(score, &plans[0], levels{})
	if repeat != 1 {
		pattern.Loop, pattern.Passes = c.pass(score, plans, &plans[len(plans)-1]), max(repeat-1, chips.Forever)
	}
	if repeat == 0 {
		return pattern, true
	}
	final := slices.Clone(plans)
	last := &final[len(final)-1]
	if c.levels(score.Slots[n-1]) != (levels{}) && !last.fitLastFall(&pattern.Slots[n-1]) {
		return pattern, false
	}
	before := &plans[len(plans)-1]
	if repeat == 1 {
		before = &plans[0] // which Start has prepared
	}
	pattern.End = c.pass(score, final, before)
	pattern.End.Length = pattern.End.Writes[len(pattern.End.Writes)-1].At + last.latestEnd()
	pattern.End = host.Follow(pattern.End, chips.Sequence{Writes: append([]chips.Write{c.write(last.chip, regChannels, 0)}, c.goToSleep()...)})
	return pattern, true
}

// planFlashes splits the segments into flashes, each ending in a dark segment, and fits each flash to the timers.
func (c compiler) planFlashes(score *chips.Score, segments []segment, fits func(*timerPlan) bool) (plans []timerPlan, ok bool) {
	type shape struct {
		segments [3]segment
		final    bool
	}
	known := map[shape]timerPlan{}
	for len(segments) > 0 {
		end := slices.IndexFunc(segments, segment.dark) + 1
		flash := segments[:end]
		segments = segments[end:]
		if end < 2 || end > 3 {
			return nil, false
		}
		key := shape{final: score.Pattern.Repeat == 1 && len(segments) == 0}
		for i, s := range flash {
			s.First = 0
			key.segments[i] = s
		}
		p, ok := known[key]
		if !ok {
			p, ok = c.planFlash(score, flash, key.final, fits)
			if !ok {
				return nil, false
			}
			known[key] = p
		}
		p.segments = flash
		plans = append(plans, p)
	}
	return plans, true
}

// planFlash fits one flash. Nothing follows a final flash, so the host can wait for it as long as the slowest clock needs.
func (c compiler) planFlash(score *chips.Score, flash []segment, final bool, fits func(*timerPlan) bool) (p timerPlan, ok bool) {
	p, why := c.newPlan(score, slices.Clone(flash), restarted)
	if why != "" || p.firstOverlongFade() >= 0 {
		return p, false
	}
	dark := &p.segments[len(flash)-1]
	if final {
		const ample = 1.5 // for a flash and a fall that come out long, on the slowest clock
		lit := flash[0].Time + flash[len(flash)-2].Time*time.Duration(len(flash)-2)
		dark.Time = scaled(lit+dark.fade+host.Step, ample) - lit
	}
	ok = fits(&p)
	if final {
		dark.Time = flash[len(flash)-1].Time
		p.lengths[len(flash)-1] = p.finalDark()
	}
	return p, ok
}

// fitLastFall sets the fall of a pattern's final flash.
// It takes the fall nearest to the last slot's fade, since a pattern goes out at that fade.
func (p *timerPlan) fitLastFall(last *chips.Timing) bool {
	for code := range byte(rampCodes) {
		fall := rampTime(code, p.scaleCode, p.step)
		if byTime(last.Fade, fall) < byTime(last.Fade, p.fall) {
			p.fallCode, p.fall = code, fall
		}
	}
	ok := !spoils(last.Fade, p.fall) && (p.periodCode == oneShot || scaled(p.latestEnd(), fastestClock) < period(p.periodCode))
	last.Fade = p.fall
	return ok
}

// latestEnd is when a flash has ended on the slowest clock.
func (p *timerPlan) latestEnd() time.Duration {
	end := p.fall
	for _, length := range p.lengths[:len(p.segments)-1] {
		end += length
	}
	return scaled(end, 1/slowestClock).Truncate(time.Millisecond) + time.Millisecond
}

// pass starts each flash in turn. A flash that is like the one before needs only a restart of the period.
func (c compiler) pass(score *chips.Score, plans []timerPlan, before *timerPlan) (s chips.Sequence) {
	for i := range plans {
		p := &plans[i]
		var writes []chips.Write
		regs := c.registers(score, p, p.chip)
		if p.chip != before.chip || regs != c.registers(score, before, before.chip) {
			regs[regChannels] = 0
			writes = append(writes, c.write(before.chip, regChannels, 0), c.write(p.chip, regControl, regs[:regCurrents+c.pins]...))
		}
		s = host.Follow(s, chips.Sequence{Writes: append(writes, c.start(score, p)), Length: p.lengths[0] + p.lengths[1] + p.lengths[2]})
		before = p
	}
	return s
}
