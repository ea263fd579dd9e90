package ktd2052

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/units"
)

const mostSlots = 8

// generator is a pattern as the chip's generator can play it.
type generator struct {
	frames kinetic.Frames
	colors [pins]byte
	runs   []fit.Run
	rateOf []byte  // of each run
	rates  [2]byte // the first is the last run's, since the pattern goes out at FADE_RATE0
	grid
}

// grid lays the runs over the generator's equal slots.
type grid struct {
	mode, timeCode, count byte
	lengths               []int // of each run, in the generator's slots
	cycles                int   // of the generator that a lone run is spread over
	worst                 float64
}

func (g generator) timing(run int) chips.Timing {
	return chips.Timing{Time: time.Duration(g.lengths[run]*g.cycles) * slotTimes[g.timeCode], Fade: kinetic.Tau(g.rateOf[run])}
}

// planner fits one score to the generator.
type planner struct {
	job    *chips.Job
	score  *chips.Score
	frames kinetic.Frames
}

// fit splits, merges and repeats the slots, or says why that cannot work.
func (p planner) fit() (g generator, why string) {
	g, cycles, why := p.prepare()
	if why != "" {
		return g, why
	}
	if rates := slices.Compact(slices.Sorted(slices.Values(g.rateOf))); len(rates) > 2 {
		return g, fmt.Sprintf("it has %d different fades, and the generator has two", len(rates))
	}
	for _, rate := range g.rateOf {
		if rate != g.rates[0] {
			g.rates[1] = rate
		}
	}
	if g.grid = bestGrid(g.runs, cycles); g.worst <= fit.Tolerance {
		return g, ""
	}
	if endless := bestGrid(g.runs, 0); endless.worst <= fit.Tolerance && len(g.runs) > 1 {
		return g, fmt.Sprintf("the generator cannot count %d repeats of these slots", p.score.Pattern.Repeat)
	}
	for _, run := range g.runs {
		if run.Time < slotTimes[0] && fit.Error(run.Time, slotTimes[0]) > fit.Tolerance {
			return g, fmt.Sprintf("slot %d lasts %s, and the generator's shortest is 187.5 ms", run.First+1, units.Duration(run.Time))
		}
	}
	return g, "its times do not divide into 4, 6 or 8 equal slots of the generator"
}

// prepare finds the colours and the runs, and how often the runs play; 0 is for ever.
func (p planner) prepare() (g generator, cycles int, why string) {
	g.frames = p.frames
	for i, led := range p.job.LEDs {
		color := g.colors[3*led.Output:][:3]
		for slot := range p.score.Slots {
			if frame := p.frames.At(slot, 0); isLit(frame, led.Output) {
				shown := colorOf(frame, led.Output)
				if [3]byte(color) != [3]byte{} && [3]byte(color) != shown {
					return g, 0, fmt.Sprintf("LED %d shows two colours", i+1)
				}
				copy(color, shown[:])
			}
		}
	}
	pattern, last := p.score.Pattern, p.frames.At(len(p.score.Slots)-1, 0)
	if pattern.Hold && pattern.Repeat > 0 && slices.Max(last[1:]) > 0 {
		return g, 0, "it holds its last slot, and the generator always ends dark"
	}
	cycle := fit.Cycle(p.score.Slots)
	g.runs = fit.Runs(cycle, func(a, b int) bool { return bytes.Equal(p.frames.At(a, 0), p.frames.At(b, 0)) })
	if len(g.runs) > mostSlots {
		return g, 0, fmt.Sprintf("it has %d different slots, and the generator has 8", len(g.runs))
	}
	for _, run := range g.runs {
		g.rateOf = append(g.rateOf, p.frames.At(run.First, 0)[0]&kinetic.RateMask)
	}
	g.rates = [2]byte{last[0] & kinetic.RateMask, last[0] & kinetic.RateMask}
	return g, pattern.Repeat * (len(p.score.Slots) / len(cycle)), ""
}

// nearest is the closest timing that would fit, if other times and fades are all it takes.
func (p planner) nearest() []chips.Timing {
	g, cycles, why := p.prepare()
	if why != "" {
		return nil
	}
	if g.grid = bestGrid(g.runs, cycles); math.IsInf(g.worst, 1) {
		return nil
	}
	g.rateOf = twoRates(g.rateOf)
	return fit.Timings(p.score.Slots, g.runs, g.timing)
}

// twoRates moves the rates as little as it can, until there are only two.
func twoRates(rates []byte) (best []byte) {
	least := math.MaxInt
	for slow := range byte(kinetic.RateMask + 1) {
		for fast := range slow + 1 {
			moved, cost := make([]byte, len(rates)), 0
			for i, rate := range rates {
				if moved[i] = fast; 2*rate > fast+slow {
					moved[i] = slow
				}
				by := int(rate) - int(moved[i])
				cost += by * by
			}
			if cost < least {
				best, least = moved, cost
			}
		}
	}
	return best
}

// bestGrid is the grid whose worst slot is nearest its time. Of equals, it takes
// the one with the fewest copies of the runs, and then the fewest slots.
func bestGrid(runs []fit.Run, cycles int) grid {
	best := grid{worst: math.Inf(1)}
	consider := func(g grid) {
		if g.worst < best.worst-1e-9 {
			best = g
		}
	}
	for copies := 1; copies <= mostSlots; copies++ {
		if cycles%copies != 0 || cycles/copies > mostCycles {
			continue
		}
		for mode, slots := range slotCounts {
			if slots%copies != 0 || slots/copies < len(runs) {
				continue
			}
			for code, slotTime := range slotTimes {
				g := grid{mode: byte(mode), timeCode: byte(code), count: forever, cycles: 1}
				g.lengths, g.worst = share(runs, slots/copies, slotTime)
				if cycles > 0 {
					g.count = byte(cycles / copies)
				}
				consider(g)
				if len(runs) == 1 && copies == 1 && cycles > 0 {
					consider(spread(g, runs[0].Time, cycles))
				}
			}
		}
	}
	return best
}

// spread lets a lone run last several cycles of the generator, which then only times it.
func spread(g grid, asked time.Duration, repeats int) grid {
	cycle := time.Duration(g.lengths[0]) * slotTimes[g.timeCode]
	g.cycles = min(max(int((asked+cycle/2)/cycle), 1), mostCycles/repeats)
	g.count, g.worst = byte(g.cycles*repeats), fit.Error(asked, time.Duration(g.cycles)*cycle)
	return g
}

// share deals out slots of one length to the runs, so that the worst error is least.
func share(runs []fit.Run, slots int, slotTime time.Duration) (lengths []int, worst float64) {
	errorAt := func(n int) float64 { return fit.Error(runs[0].Time, time.Duration(n)*slotTime) }
	if len(runs) == 1 {
		return []int{slots}, errorAt(slots)
	}
	worst = math.Inf(1)
	for n := 1; n <= slots-len(runs)+1; n++ {
		if errorAt(n) >= worst {
			continue
		}
		if rest, restWorst := share(runs[1:], slots-n, slotTime); max(errorAt(n), restWorst) < worst {
			lengths, worst = append([]int{n}, rest...), max(errorAt(n), restWorst)
		}
	}
	return lengths, worst
}
