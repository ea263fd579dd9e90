package states_test

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestASoloIsTheLightOfItsState(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := anyProduct(t, rapid.SampledFrom(Boards).Draw(t, "board"), 1)
		if design.Patterns[0].Repeat > 0 {
			design.Patterns[0].Repeat = rapid.IntRange(1, 30).Draw(t, "repeat")
		}
		program := Compile(t, design)
		pattern := program.Patterns[0]
		brightness := rapid.SampledFrom([]int{100, 40}).Draw(t, "brightness")
		solo, err := states.Solo(program, pattern, brightness)
		if err != nil {
			t.Fatal(err)
		}
		got := chips.NewPlayer(program, solo)
		want := states.NewPlayer(program, []states.Event{{Verb: states.Brightness, Percent: brightness}, {Verb: states.On, Pattern: pattern.Name}})
		for now := Ms(3); now < 40*time.Second; now += Ms(173) {
			if table.Traced(pattern) && now > pattern.Duration && now-pattern.Duration < time.Second {
				continue // the chip's timers fade out smoothly, and a mixer that stays does so in steps
			}
			got.Seek(now)
			want.Seek(now)
			sameLight(t, now, got.Light(nil), want.Light(nil), 1, 0.01)
		}
	})
}

func TestASoloOfManyRepeatsIsALoop(t *testing.T) {
	program := Program(t, "ktd2061", `palette = { a = { r = 8 }, b = { g = 4 } }
pattern.p = { zone = [1], repeat = 65535, end = "hold", slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "b" }] }`)
	solo, err := states.Solo(program, program.Patterns[0], 50)
	if err != nil {
		t.Fatal(err)
	}
	if writes := len(solo.Start.Writes) + len(solo.Loop.Writes) + len(solo.End.Writes); writes > 30 {
		t.Errorf("it has %d writes", writes)
	}
	player := chips.NewPlayer(program, solo)
	player.Seek(131068900 * time.Millisecond)
	WantLight(t, player, 1, 4, 0, 0)
	player.Seek(131070900 * time.Millisecond)
	WantLight(t, player, 1, 0, 2, 0)
}

func TestARecordingStopsWhereItIsAskedTo(t *testing.T) {
	program := Program(t, "ktd2061", `palette.a = { r = 8 }
pattern.p.slots = [{ time = "100ms", leds = "a" }, { time = "100ms", leds = "off" }]`)
	story := []states.Event{{Verb: states.On, Pattern: "p"}, {At: 1000 * time.Hour, Verb: states.Off, Pattern: "p"}}
	pattern, _, err := states.Record(program, story, time.Second)
	if err != nil {
		t.Fatal(err)
	}
	if last := pattern.Start.Writes[len(pattern.Start.Writes)-1]; last.At != time.Second || pattern.Passes != 0 {
		t.Errorf("its last write is at %v, and it has %d passes", last.At, pattern.Passes)
	}
}

func TestTrafficHasTheSleepThatTheEngineSends(t *testing.T) {
	program := Program(t, "lds8160", `palette.a = { r = 8 }
pattern.dark.slots = [{ leds = "off" }]
pattern.once = { repeat = 1, slots = [{ time = "1s", leds = "a" }] }`)
	for _, pattern := range program.Patterns {
		traffic, err := states.Traffic(program, pattern, states.FullBrightness)
		if err != nil {
			t.Fatal(err)
		}
		writes := traffic.Start.Writes
		if last := writes[len(writes)-1].String(); last != "11:1f=40" {
			t.Errorf("%s ends with %s", pattern.Name, last)
		}
	}
}
