package states_test

import (
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func sameLight(t *rapid.T, at time.Duration, got, want []model.Currents, share, within float64) {
	for led := range want {
		for channel, mA := range want[led] {
			if math.Abs(got[led][channel]-mA*share) > within {
				t.Fatalf("at %v LED %d is %.3f mA, want %g of %.3f", at, led+1, got[led], share, want[led])
			}
		}
	}
}

// anyDesign also has rows, blends, timers that the host starts, watchdogs and white zones.
func anyDesign(t *rapid.T) model.Design {
	switch rapid.IntRange(0, 5).Draw(t, "kind") {
	case 3:
		return PathDesign(t)
	case 4:
		design := RandomDesign(t, "ktd2052a")
		design.Settings["watchdog"] = "3"
		return design
	case 5:
		design, _ := Sample(t, "white-zones")
		design.Patterns[0].Name = "first"
		return design
	}
	return RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
}

func TestALoneStateIsItsPatternAtAnyBrightness(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		program := Compile(t, anyDesign(t))
		percent, within := rapid.SampledFrom([]int{100, 100, 60, 7, 0}).Draw(t, "brightness"), 0.0
		if percent%100 != 0 {
			within = 0.25 // the rounding of both: two half steps, or 1 % each of 12 mA
		}
		got := states.NewPlayer(program, []states.Event{{Verb: states.Brightness, Percent: percent}, {Verb: states.On, Pattern: "first"}})
		dimmed, err := states.Solo(program, program.Patterns[0], percent)
		if err != nil {
			t.Fatal(err)
		}
		want, alone := chips.NewPlayer(program, program.Patterns[0]), chips.NewPlayer(program, dimmed)
		for now := time.Duration(0); now < 12*time.Second; now += Ms(173) {
			got.Seek(now)
			want.Seek(now)
			sameLight(t, now, got.Light(nil), want.Light(nil), float64(percent)/100, within+0.008)
			alone.Seek(now)
			sameLight(t, now, alone.Light(nil), got.Light(nil), 1, 0.008)
		}
	})
}

func TestARecordingIsItsStory(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		program := Compile(t, anyDesign(t))
		story := RandomStory(t, program)
		pattern, length, err := states.Record(program, story, 0)
		if err != nil {
			t.Fatal(err)
		}
		got, want := chips.NewPlayer(program, pattern), states.NewPlayer(program, story)
		for now := Ms(300); now < length+20*time.Second; now += Ms(731) {
			got.Seek(now)
			want.Seek(now)
			sameLight(t, now, got.Light(nil), want.Light(nil), 1, 0.008)
		}
	})
}

// A product that was called late, or lost its bus and its power, catches up with one that had no trouble.
func TestTroubleLeavesNoTrace(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
		design.Patterns[0].Engine, design.Patterns[0].Repeat, design.Patterns[0].Hold = model.OnHost, 0, false
		program := Compile(t, design)
		on := states.Event{Verb: states.On, Pattern: "first"}
		m, sim := states.New(program), chips.NewSimulator(program)
		var now time.Duration
		transfers, away := 0, false
		runUntil := func(end time.Duration) {
			for next := now; next <= end; {
				sim.Advance(next - now)
				now = next
				next = m.Update(now, func(w chips.Write) (acked bool) {
					if transfers++; !away {
						acked, _ = sim.Apply(w)
					}
					return acked
				})
			}
			sim.Advance(end - now)
			now = end
		}
		m.Apply(on)
		runUntil(Ms(float64(rapid.IntRange(0, 3000).Draw(t, "before"))))
		end := now + Ms(float64(rapid.IntRange(2000, 60_000).Draw(t, "trouble")))
		if away = rapid.Bool().Draw(t, "outage"); away {
			m.Refresh()
			if runUntil(end); !m.Failing() {
				t.Fatal("it does not know that the bus is away")
			}
			sim, away = chips.NewSimulator(program), false
		}
		sim.Advance(end - now)
		now, transfers = end, 0
		if runUntil(end); transfers > len(program.Init.Writes)+20 {
			t.Fatalf("it caught up in %d transfers", transfers)
		}
		runUntil(end + 40*time.Second)
		want := states.NewPlayer(program, []states.Event{on})
		want.Seek(now)
		sameLight(t, now, sim.Light(nil), want.Light(nil), 1, 0.01)
	})
}
