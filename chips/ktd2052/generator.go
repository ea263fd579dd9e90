package ktd2052

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// generator is a pattern as the chip's generator can play it.
type generator struct {
	timeline
	grid
}

// planner fits what one chip shows of a score to its generator.
type planner struct {
	score  *chips.Score
	colors [pins]byte
	looks  []look // of each slot, as asked
}

// newPlanner finds each LED's one colour, or says why no timing would fit.
func newPlanner(job *chips.Job, score *chips.Score, frames kinetic.Frames, chip int) (p planner, why string) {
	p = planner{score: score, looks: make([]look, len(score.Slots))}
	for slot := range p.looks {
		p.looks[slot].rate = frames.At(slot, chip)[0] & kinetic.RateMask
	}
	for i, led := range job.LEDs {
		color := p.colors[3*led.Output:][:3]
		for slot := range p.looks {
			shown := [3]byte(frames.At(slot, chip)[1+3*led.Output:])
			if led.Chip != chip || shown == [3]byte{} {
				continue
			}
			if [3]byte(color) != [3]byte{} && [3]byte(color) != shown {
				return p, fmt.Sprintf("LED %d shows two colours", i+1)
			}
			copy(color, shown[:])
			p.looks[slot].lit |= 1 << led.Output
		}
	}
	if score.Pattern.Hold && score.Pattern.Repeat > 0 && p.last().lit != 0 {
		return p, "it holds its last slot, and the generator always ends dark"
	}
	return p, ""
}

func (p planner) last() look { return p.looks[len(p.looks)-1] }

// endsLit says that the last slot's fade is also that of the fade-out.
func (p planner) endsLit() bool { return p.score.Pattern.Repeat > 0 && p.last().lit != 0 }

// fit finds the generator's setting that is nearest to the slots. It fails if that is beyond the tolerance.
// It changes a fade only where it has to.
func (p planner) fit() (best generator, ok bool) {
	best.cost = math.Inf(1)
	for _, looks := range slices.CompactFunc([][]look{p.looks, p.withoutIdleFades(false), p.withoutIdleFades(true)}, slices.Equal) {
		t := p.timeline(looks)
		if best.cost > 0 && len(t.rates()) <= 2 {
			g := t.bestGrid(fit.Worst)
			if g.cost < best.cost-1e-9 {
				best = generator{t, g}
			}
		}
	}
	return best, best.cost <= fit.Tolerance
}

func (p planner) timeline(looks []look) timeline {
	t := timeline{repeats: p.score.Pattern.Repeat, endRate: looks[len(looks)-1].rate}
	if p.endsLit() {
		t.endRate = p.last().rate
	}
	t.runs = fit.Runs(p.score.Slots, func(a, b int) bool { return looks[a] == looks[b] })
	for _, run := range t.runs {
		t.looks = append(t.looks, looks[run.First])
	}
	return t
}

// rates are the timeline's different fade rates. The rate of its fade-out is first.
func (t timeline) rates() []byte {
	rates := []byte{t.endRate}
	for _, l := range t.looks {
		if !slices.Contains(rates, l.rate) {
			rates = append(rates, l.rate)
		}
	}
	return rates
}

func (p planner) timings(g generator) []chips.Timing {
	timings := fit.Timings(p.score.Slots, g.runs, func(run int) chips.Timing {
		return chips.Timing{Time: g.lengths[run], Fade: kinetic.Tau(g.looks[run].rate)}
	})
	timings[len(timings)-1].Fade = kinetic.Tau(g.endRate)
	return timings
}

// nearest is the closest timing that would fit. It is nil if no change of times and fades is enough.
func (p planner) nearest() []chips.Timing {
	looks := p.withoutIdleFades(true)
	if p.endsLit() {
		looks[len(looks)-1] = p.last()
	}
	p.looks = twoRates(looks)
	t := p.timeline(p.looks)
	g := t.bestGrid(fit.Worst)
	if g.cost > fit.Tolerance {
		g = t.bestGrid(fit.Distance)
	}
	if math.IsInf(g.cost, 1) {
		return nil
	}
	return p.timings(generator{t, g})
}

// whyNot says what keeps the slots from fitting.
func (p planner) whyNot() string {
	t := p.timeline(p.withoutIdleFades(true))
	n := len(t.rates())
	if n > 2 {
		return fmt.Sprintf("it has %d different fades, and the generator has two", n)
	}
	fits := func(repeats int) bool {
		other := t
		other.repeats = repeats
		return other.bestGrid(fit.Worst).cost <= fit.Tolerance
	}
	if t.repeats > 0 && len(t.runs) > 1 && fits(0) {
		why := "the generator cannot stop after " + text.Count(t.repeats, "repeat")
		if t.repeats > mostCycles {
			why = fmt.Sprintf("the generator cannot count %d repeats", t.repeats)
		}
		for by := 1; by < mostSlots/2; by++ {
			for _, repeats := range []int{t.repeats - by, t.repeats + by} {
				if repeats > 0 && fits(repeats) {
					return fmt.Sprintf("%s, though it can do %d", why, repeats)
				}
			}
		}
		return why
	}
	var total time.Duration
	for _, run := range t.timed() {
		total += run.Time
		if run.Time < slotTimes[0] && fit.Error(run.Time, slotTimes[0]) > fit.Tolerance {
			return fmt.Sprintf("slot %d lasts %s, and the generator's shortest is 187.5 ms", run.First+1, units.Duration(run.Time))
		}
	}
	switch longest := mostSlots * slices.Max(slotTimes); {
	case len(t.timed()) > mostSlots:
		return fmt.Sprintf("it changes %d times, and the generator has 8 slots", len(t.runs))
	case len(t.timed()) == 1 && total > longest:
		return "it lasts longer than the generator can count"
	case total > longest:
		return fmt.Sprintf("it lasts %s, and the generator's longest cycle is %s", units.Duration(total), units.Duration(longest))
	}
	return "its times do not divide into the generator's 4, 6 or 8 equal slots"
}
