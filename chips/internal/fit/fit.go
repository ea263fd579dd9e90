// Package fit has what the families share in fitting a score to a chip's own generator or timers.
package fit

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
)

// Tolerance is how far a slot may be from its time when a chip plays it.
const Tolerance = 0.1 + 1e-9

// SeveralChips is the reason why the chips' own engines cannot play a pattern that moves on more than one chip.
const SeveralChips = "LEDs change on several chips, whose clocks would drift apart"

// Run is neighbouring slots that a chip can play as one.
type Run struct {
	// First is the index of the first of Count slots.
	First, Count int
	Time         time.Duration
}

// Cycle returns the shortest prefix of the items that, repeated, gives all of them.
func Cycle[T any](items []T, same func(a, b T) bool) []T {
	for n := 1; n <= len(items)/2; n++ {
		if len(items)%n == 0 && slices.EqualFunc(items[n:], items[:len(items)-n], same) {
			return items[:n]
		}
	}
	return items
}

// Runs groups neighbouring slots that are alike.
func Runs(slots []chips.ScoreSlot, alike func(a, b int) bool) (runs []Run) {
	for i, slot := range slots {
		if i == 0 || !alike(i-1, i) {
			runs = append(runs, Run{First: i})
		}
		run := &runs[len(runs)-1]
		run.Count++
		run.Time += slot.Time
	}
	return runs
}

// Error is how far got is from asked, as a share of asked.
func Error(asked, got time.Duration) float64 { return math.Abs(float64(got-asked)) / float64(asked) }

// Timings divides the time that each run really lasts among the run's slots, to the microsecond.
func Timings(slots []chips.ScoreSlot, runs []Run, played func(run int) chips.Timing) []chips.Timing {
	timings := make([]chips.Timing, 0, len(slots))
	for i, run := range runs {
		whole := played(i)
		var asked, given time.Duration
		for k, slot := range slots[run.First:][:run.Count] {
			asked += slot.Time
			end := whole.Time
			if k < run.Count-1 {
				end = time.Duration(float64(whole.Time) * float64(asked) / float64(run.Time)).Round(time.Microsecond)
			}
			timings, given = append(timings, chips.Timing{Time: end - given, Fade: whole.Fade}), end
		}
	}
	return timings
}
