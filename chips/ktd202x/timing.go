package ktd202x

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/units"
)

// time finds the period, on times and ramps, and says why if they are too far from the slots.
func (p *timerPlan) time(score *chips.Score) (why string) {
	lengths, worst := p.divide()
	rise, fall, whyRamps := p.ramps(score.Settings, lengths)
	timings := fit.Timings(p.slots, p.runs, func(run int) chips.Timing {
		timing := chips.Timing{Time: lengths[run], Fade: p.slots[p.runs[run].First].Fade}
		if p.once && run == len(p.runs)-1 {
			timing.Time = p.runs[run].Time
		}
		switch rises, falls := p.edges(run); {
		case falls:
			timing.Fade = fall
		case rises:
			timing.Fade = rise
		}
		return timing
	})
	for _, run := range p.runs {
		for i := run.First + 1; i < run.First+run.Count; i++ {
			timings[i].Fade = p.slots[i].Fade // nothing changes in them
		}
	}
	if p.once {
		timings = timings[:len(score.Slots)]
	}
	p.timings = slices.Repeat(timings, len(score.Slots)/len(timings))
	if worst > fit.Tolerance {
		return cmp.Or(whyRamps, "its times are over 10 % from what the timers make: a period in steps of 128 ms, up to 16.4 s, cut into 256 parts")
	}
	return whyRamps
}

// divide sets the period and on times whose worst run is nearest its time.
func (p *timerPlan) divide() (lengths [3]time.Duration, worst float64) {
	timed, from, to := p.runs, byte(0), byte(oneShot-1)
	if p.once {
		timed, from, to = p.runs[:len(p.runs)-1], oneShot, oneShot
	}
	var total time.Duration
	for _, run := range p.runs {
		total += run.Time
	}
	if p.once {
		total = period(oneShot)
	}
	near := func(run, by, most int) int {
		return min(max(int(shares*min(float64(p.runs[run].Time)/float64(total), 1))+by, 1), most)
	}
	worst = math.Inf(1)
	for code := from; code <= to; code++ {
		share := period(code) / shares
		for by := range 16 {
			first := near(0, by%4-1, shares-len(p.runs)+1)
			second := shares - first
			if len(p.runs) == 3 {
				second = near(1, by/4-1, shares-first-1)
			}
			tried := [3]time.Duration{share * time.Duration(first), share * time.Duration(second), share * time.Duration(shares-first-second)}
			wrong := 0.0
			for i, run := range timed {
				wrong = max(wrong, fit.Error(run.Time, tried[i]))
			}
			if wrong < worst-1e-9 {
				lengths, worst = tried, wrong
				p.regs[regPeriod], p.regs[regOn1], p.regs[regOn2] = code, byte(first), byte(second)
			}
		}
	}
	if !p.second {
		p.regs[regOn2] = 0
	}
	return lengths, worst
}

// demand is what the runs ask of the one rise, or of the one fall.
type demand struct {
	asked []time.Duration
	room  time.Duration // the shortest of those runs
}

// ramps sets the scale and the codes that are nearest the fades and finish in time.
func (p *timerPlan) ramps(settings chips.Values, lengths [3]time.Duration) (rise, fall time.Duration, why string) {
	demands, why := p.demands(lengths)
	step, least := rampStep(settings), math.Inf(1)
	for scale, name := range scaleNames {
		if chosen := settings["ramp_scale"]; chosen != "auto" && chosen != name {
			continue
		}
		riseCode, riseError := demands[0].nearest(byte(scale), step)
		fallCode, fallError := demands[1].nearest(byte(scale), step)
		if riseError+fallError < least {
			least, rise, fall = riseError+fallError, rampTime(riseCode, byte(scale), step), rampTime(fallCode, byte(scale), step)
			p.regs[regControl] = p.regs[regControl]&^scaleMask | byte(scale)<<scaleShift
			p.regs[regRamp] = fallCode<<4 | riseCode
		}
	}
	for i, d := range demands {
		if len(d.asked) > 0 && slices.Max(d.asked)-slices.Min(d.asked) > max(slices.Max(d.asked)/10, 2*time.Millisecond) {
			why = cmp.Or(why, fmt.Sprintf("it %s in both %s and %s, and the timers share one", [...]string{"rises", "falls"}[i],
				units.Duration(slices.Min(d.asked)), units.Duration(slices.Max(d.asked))))
		}
	}
	return rise, fall, why
}

func (p *timerPlan) demands(lengths [3]time.Duration) (demands [2]demand, why string) {
	demands[0].room, demands[1].room = chips.Endless, chips.Endless
	for i, run := range p.runs {
		rises, falls := p.edges(i)
		slot, room := p.slots[run.First], lengths[i]
		switch {
		case !rises && !falls:
		case falls && i == 0:
			room = 0 // PWM2's fall is cut at the period's end
			if slot.Fade >= host.Step {
				why = "the last slot's light would have to fade out into the next period; end with a dark slot, or drop slot 1's fade"
			}
		case slot.Fade > slot.Time && slot.Time > 0 && (!p.once || i < len(p.runs)-1):
			why = cmp.Or(why, fmt.Sprintf("the fade of slot %d is longer than the slot", run.First+1))
		}
		for k, wanted := range []bool{rises, falls} {
			if wanted {
				demands[k].asked, demands[k].room = append(demands[k].asked, slot.Fade), min(demands[k].room, room)
			}
		}
	}
	if p.first && p.second { // one slot has both edges, so they are alike
		demands[0].room = min(demands[0].room, demands[1].room)
		demands[1].room = demands[0].room
	}
	return demands, why
}

// nearest is the best code at a scale, and how far its ramp is from those asked, by ratio.
func (d demand) nearest(scale byte, step time.Duration) (best byte, least float64) {
	const unseen = 20 * time.Millisecond
	least = math.Inf(1)
	for code := byte(0); code < 16 && (code == 0 || rampTime(code, scale, step) <= d.room); code++ {
		wrong := 0.0
		for _, asked := range d.asked {
			wrong += math.Abs(math.Log(float64(rampTime(code, scale, step)+unseen) / float64(asked+unseen)))
		}
		if wrong < least {
			best, least = code, wrong
		}
	}
	return best, least
}
