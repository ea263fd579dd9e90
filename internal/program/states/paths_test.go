package states_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// Rows, timers that the host starts and blends all begin afresh after another state, and keep time when dimmed.
func TestEveryPathPlaysAfterAnotherStateAndDimsInStep(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := PathDesign(t)
		other := design.Patterns[len(design.Patterns)-1]
		other.Name, other.Slots = "other", slices.Clone(other.Slots)
		slices.Reverse(other.Slots)
		design.Patterns = []model.Pattern{other, design.Patterns[0]}
		program := Compile(t, design)

		begins, dims := Ms(float64(rapid.IntRange(0, 3000).Draw(t, "begins"))), Ms(float64(rapid.IntRange(0, 4000).Draw(t, "dims")))
		percent := rapid.SampledFrom([]int{100, 60, 25}).Draw(t, "brightness")
		t.Logf("%s\nit begins at %v, and is dimmed to %d %% after %v", design.Marshal(), begins, percent, dims)
		got := states.NewPlayer(program, []states.Event{
			{Verb: states.On, Pattern: "other"},
			{At: begins, Verb: states.On, Pattern: "first"}, {At: begins, Verb: states.Off, Pattern: "other"},
			{At: begins + dims, Verb: states.Brightness, Percent: percent},
		})
		want := chips.NewPlayer(program, program.Patterns[1])
		forgotten := dims + Ms(50) // when the light before, and that before the dimming, no longer show
		within := 0.26
		for _, slot := range program.Patterns[1].Slots {
			if program.Spec.Exponential {
				forgotten = max(forgotten, dims+6*slot.Fade)
			} else if pattern := program.Patterns[1]; !table.Traced(pattern) {
				forgotten = max(forgotten, 6*slot.Fade, pattern.Cycle)
			} else if pattern.Duration == chips.Endless { // the host plays until the timers can start from dark
				forgotten = max(forgotten, 2*pattern.Cycle)
			} else {
				within = 2 // the host plays it all, in steps of 20 ms
				forgotten = max(forgotten, pattern.Slots[0].Time)
			}
		}
		for now := forgotten; now < forgotten+4*time.Second; now += Ms(173) {
			got.Seek(begins + now)
			want.Seek(now)
			sameLight(t, now, got.Light(nil), want.Light(nil), float64(percent)/100, within)
		}
	})
}
