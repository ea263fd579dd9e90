package ktd202x

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"ledtui/chips/internal/fit"
)

// division is a period, cut into the lengths of a plan's segments.
type division struct {
	periodCode byte
	onCodes    [2]byte
	lengths    [3]time.Duration
	cost       float64
}

// We assume that a chip's clock is within 10 % of nominal. When the host restarts a flash, that
// flash must be over even on the slowest clock, and the next period must not have begun even on
// the fastest. sparePeriod allows for the fastest clock, and for a host that is late.
const (
	slowestClock = 0.9
	fastestClock = 1.1
	sparePeriod  = 1.25
)

func scaled(d time.Duration, factor float64) time.Duration { return time.Duration(float64(d) * factor) }

// fit tries the ramps, those nearest to the fades first, until a period also suits the times.
func (p *timerPlan) fit() bool {
	if p.whyNoRamps() != "" || p.firstOverlongFade() >= 0 {
		return false
	}
	for _, p.ramps = range p.rampsInOrder(true) {
		p.division = p.divide(fit.Worst)
		if p.cost <= fit.Tolerance {
			return true
		}
	}
	return false
}

// fitOrNearest takes the nearest timing if none fits. It fails only if there is no timing at all.
func (p *timerPlan) fitOrNearest() bool {
	if !p.fit() {
		p.takeNearest(fit.Distance)
	}
	return !math.IsInf(p.cost, 1)
}

// takeNearest chooses the times of least cost, and then the nearest ramps that fit in those times.
func (p *timerPlan) takeNearest(cost func([]fit.Run, []time.Duration) float64) {
	p.ramps = ramps{}
	p.division = p.divide(cost)
	for _, p.ramps = range p.rampsInOrder(false) {
		if p.hasRoom(p.lengths) {
			break
		}
	}
	last := len(p.segments) - 1
	if p.pacing == once {
		p.lengths[last] = p.finalDark()
	}
}

// whyNot says why fit failed. Call takeNearest with fit.Worst first.
func (p *timerPlan) whyNot() string {
	why := p.whyNoRamps()
	if why != "" {
		return why
	}
	switch i := p.firstOverlongFade(); {
	case i >= 0:
		return fmt.Sprintf("the fade of slot %d is longer than the slot", p.segments[i].First+1)
	case p.cost <= fit.Tolerance:
		return cmp.Or(p.whySpoilt(), "the timers' ramps do not fit within its slots")
	}
	return p.whyNotTimes()
}

// minLength is the shortest that a segment may last, for its ramp to finish.
func (p *timerPlan) minLength(i int) time.Duration {
	rises, falls := p.edges(i)
	if !rises && !falls || i == 0 && !rises {
		return 0
	}
	return p.segments[i].minLength(p.played(i).Fade)
}

func (p *timerPlan) hasRoom(lengths [3]time.Duration) bool {
	for i := range p.segments {
		if lengths[i] < p.minLength(i) {
			return false
		}
	}
	total := lengths[0] + lengths[1] + lengths[2]
	return p.pacing != restarted || total-lengths[len(p.segments)-1]+p.fall <= scaled(total, slowestClock)
}

// finalDark is the length of the dark that ends a one-shot, as it counts towards the pattern's length.
func (p *timerPlan) finalDark() time.Duration {
	last := len(p.segments) - 1
	return max(p.segments[last].Time, p.minLength(last))
}

// periodCodes are those that suit the pacing, in order of preference.
func (p *timerPlan) periodCodes(total time.Duration) (codes []byte) {
	for code := range byte(oneShot) {
		switch {
		case p.pacing == endless:
			codes = append(codes, code)
		case p.pacing == restarted && period(longestPeriod-code) >= scaled(total, sparePeriod):
			codes = append(codes, longestPeriod-code)
		}
	}
	if codes == nil {
		return []byte{oneShot}
	}
	return codes
}

// divide finds the period and on times of least cost that have room for the plan's ramps.
func (p *timerPlan) divide(cost func([]fit.Run, []time.Duration) float64) division {
	last := len(p.segments) - 1
	var runs []fit.Run
	var total time.Duration
	for _, s := range p.segments {
		runs, total = append(runs, s.Run), total+s.Time
	}
	opening := total - runs[last].Time // all but the last segment
	if p.pacing == once {
		runs = runs[:last]
	}
	best := division{cost: math.Inf(1)}
	var d division // declared outside the loop, since the call of cost moves it to the heap
	for _, code := range p.periodCodes(total) {
		share, whole, stretch := period(code)/onSteps, period(code), 1.0
		room := whole - max(p.minLength(last), share)
		switch p.pacing {
		case endless:
			stretch = float64(whole) / float64(total)
		case restarted:
			whole, room = total, min(room, scaled(total, slowestClock)-p.fall)
		}
		stretch = min(stretch, float64(room)/float64(opening))
		for tried := range 1 << (2 * last) { // four codes around each on time
			var sum time.Duration
			d = division{periodCode: code}
			for i := range last {
				n := max(scaled(runs[i].Time, stretch)/share+time.Duration(tried>>(2*i)&3-1), (p.minLength(i)+share-1)/share, 1)
				d.onCodes[i], d.lengths[i], sum = byte(n), n*share, sum+n*share
			}
			d.lengths[last] = whole - sum
			if sum > room {
				continue
			}
			d.cost = cost(runs, d.lengths[:])
			if d.cost < best.cost-1e-9 {
				best = d
			}
		}
	}
	if p.cutShort() {
		best.onCodes[1] = byte(onSteps - int(best.onCodes[0]))
	}
	return best
}
