package fit

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Worst is the largest Error of any run, played for the given lengths.
func Worst(runs []Run, lengths []time.Duration) (worst float64) {
	for i, run := range runs {
		worst = max(worst, Error(run.Time, lengths[i]))
	}
	return worst
}

// Distance ranks the timings that do not fit. It measures differences of time, not
// ratios, and weighs the period most, because a longer flash is a smaller change
// than a new rhythm. An even beat that comes out uneven counts as a new rhythm too.
func Distance(runs []Run, lengths []time.Duration) float64 {
	const periodWeight, unevenCost, tieWeight = 3, 0.25, 1e-4
	var asked, got time.Duration
	moved, uneven := 0.0, 0.0
	played := lengths[:len(runs)]
	if !slices.ContainsFunc(runs, func(r Run) bool { return r.Time != runs[0].Time }) &&
		Error(slices.Max(played), slices.Min(played)) > Tolerance {
		uneven = unevenCost
	}
	for i, run := range runs {
		asked, got = asked+run.Time, got+lengths[i]
		moved += math.Abs(float64(lengths[i] - run.Time))
	}
	return periodWeight*Error(asked, got) + moved/float64(asked) + uneven + tieWeight*Worst(runs, lengths)
}

// Writable rounds timings to what a design file can hold: whole microseconds, and no slot under a millisecond.
func Writable(timings []chips.Timing) []chips.Timing {
	timings = slices.Clone(timings)
	for i := range timings {
		timings[i].Time = max(timings[i].Time.Round(time.Microsecond), time.Millisecond)
	}
	return timings
}

// Advise adds to a reason the times and fades that would fit, if there are any.
func Advise(why string, slots []chips.ScoreSlot, nearest []chips.Timing, fastest time.Duration) string {
	changes := Changes(slots, nearest, fastest)
	if changes != "" {
		return why + "; it would fit with " + changes
	}
	return why
}

// Changes describes how the nearest timings differ from the slots' own. A slot with no fade counts as having the fastest.
func Changes(slots []chips.ScoreSlot, nearest []chips.Timing, fastest time.Duration) string {
	const mostChanges = 6
	type change struct {
		format string
		to     time.Duration
	}
	var where group.By[change, int]
	for i, timing := range nearest {
		if timing.Time != slots[i].Time {
			where.Add(change{"%s for %s", timing.Time}, i+1)
		}
	}
	for i, timing := range nearest {
		if timing.Fade != slots[i].Fade && max(timing.Fade, slots[i].Fade) > fastest {
			where.Add(change{"a fade of %s in %s", timing.Fade}, i+1)
		}
	}
	if where.Keys == nil {
		return ""
	}
	var changes []string
	for _, c := range where.Keys[:min(len(where.Keys), mostChanges)] {
		changes = append(changes, fmt.Sprintf(c.format, units.Duration(c.to), text.Numbered("slot", where.Values[c])))
	}
	if len(where.Keys) > mostChanges {
		changes = append(changes, text.Count(len(where.Keys)-mostChanges, "more change"))
	}
	return text.List(changes, "and")
}
