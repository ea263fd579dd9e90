package chips_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/engine"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/table"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func fitSample(t *testing.T, name string) (model.Design, *chips.Program) {
	t.Helper()
	design, program, err := catalog.Load("testdata/fit/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return design, program
}

// wantSameLight plays two patterns side by side.
func wantSameLight(t T, got, want *chips.Player, until time.Duration, within float64) {
	t.Helper()
	for now := Ms(3); now < until; now += until/400 + Ms(7) {
		got.Seek(now)
		want.Seek(now)
		wanted := want.Light(nil)
		for led, currents := range got.Light(nil) {
			for channel, mA := range currents {
				if math.Abs(mA-wanted[led][channel]) > within {
					t.Fatalf("at %v LED %d is %.3f mA, want %.3f", now, led+1, currents, wanted[led])
				}
			}
		}
	}
}

// snapped is a design whose one pattern has the given timings.
func snapped(design model.Design, pattern int, timings []chips.Timing) model.Design {
	p := design.Patterns[pattern]
	p.Slots = slices.Clone(p.Slots)
	for i, timing := range timings {
		p.Slots[i].Time, p.Slots[i].Fade = timing.Time, timing.Fade.Round(time.Microsecond)
	}
	design.Patterns = []model.Pattern{p}
	return design
}

func TestOneShotsRunOnTheGenerator(t *testing.T) {
	_, program := fitSample(t, "one-shots")
	for _, name := range []string{"ack", "show", "fill", "twice", "rest"} {
		pattern := Pattern(t, program, name)
		if pattern.Engine != model.OnChip {
			t.Errorf("the host plays %s: %s", name, pattern.Why)
		}
		wantSameLight(t, chips.NewPlayer(program, pattern), At(t, program, name+"-raw", 0), 12*time.Second, 0.001)
	}
}

func TestHalfOfFortyEverydayPatternsRunOnTheGenerator(t *testing.T) {
	design, program := fitSample(t, "forty-patterns")
	onChip, hopeless := 0, []string{"redblue", "dimbreathe", "pair-301", "boot-hold"}
	for i, pattern := range program.Patterns {
		switch {
		case pattern.Engine == model.OnChip:
			onChip++
		case slices.Contains(hopeless, pattern.Name) != (pattern.Nearest == nil):
			t.Errorf("the nearest to %s is %v", pattern.Name, pattern.Nearest)
		case pattern.Nearest != nil:
			WantText(t, pattern.Why, "; it would fit with ")
			if again := Compile(t, snapped(design, i, pattern.Nearest)).Patterns[0]; again.Engine != model.OnChip {
				t.Errorf("%s does not fit with %v: %s", pattern.Name, pattern.Nearest, again.Why)
			}
		}
	}
	t.Logf("%d of %d run on the chip", onChip, len(program.Patterns))
	if onChip < 20 {
		t.Errorf("only %d run on the chip", onChip)
	}
	WantText(t, Pattern(t, program, "flash-1s").Why, "250 ms for slot 1 and 750 ms for slot 2")
	WantText(t, Pattern(t, program, "pair-300").Why, "250 ms for slots 1-2")
	WantText(t, Pattern(t, program, "breathe-4ph").Why, "3 different fades", "a fade of 250 ms in slot 1")
	WantText(t, Pattern(t, program, "pair-301").Why, "though it can do 300")
}

func TestTheOneMovingChipOfARowUsesItsGenerator(t *testing.T) {
	_, program := fitSample(t, "two-chips")
	for ms, mA := range map[float64]float64{490: 10, 990: 0, 60_490: 10} {
		player := At(t, program, "one", ms)
		WantLight(t, player, 1, 0, mA, 0)
		WantLight(t, player, 8, 0, 10, 0)
	}
}

// wakeups is how often the exported player has to run within a time, once it has started a program's first pattern.
func wakeups(program *chips.Program, within time.Duration) (count int) {
	player := engine.NewPlayer(table.Drive(program), func(uint8, []byte, bool) bool { return true })
	player.Run(engine.Encode(table.Steps(program, program.Patterns[0])...), within, func(now time.Duration) bool {
		if now > 0 {
			count++
		}
		return true
	})
	return count
}

func TestTheTimersLetTheHostSleep(t *testing.T) {
	design, program := fitSample(t, "timers")
	for ms, mA := range map[float64]float64{1500: 0, 1536 + 512: 4, 3000: 8, 3072 + 256: 6, 100*3072 + 512: 4} {
		WantLight(t, At(t, program, "dark_first", ms), 1, 0, 0, mA)
	}
	WantLight(t, At(t, program, "rest_first", 1024+900), 1, 0, 0, 8)
	WantLight(t, At(t, program, "tail", 200+3000), 1, 4)
	WantText(t, Pattern(t, program, "f10_1s").Why, "12 ms for slot 1 and 1012 ms for slot 2")
	if nearest := Pattern(t, program, "f10_3s").Nearest; (nearest[0].Time + nearest[1].Time - Ms(3000)).Abs() > Ms(64) {
		t.Errorf("the nearest to a flash every 3 s is %v", nearest)
	}

	for _, test := range []struct {
		name         string
		repeat, most int
	}{{"lit_first", 0, 0}, {"dark_first", 0, 1}, {"rest_first", 0, 1}, {"lit_first", 3, 3}} {
		var wakeUps [2]int
		for i, player := range []model.Engine{model.Auto, model.OnHost} {
			one := design
			one.Patterns = []model.Pattern{design.Patterns[design.PatternIndex(test.name)]}
			one.Patterns[0].Repeat, one.Patterns[0].Engine = test.repeat, player
			program := Compile(t, one)
			wakeUps[i] = wakeups(program, time.Hour)
			// The costs are those of the state. They leave out the opening of an endless
			// pattern, and a counted one wakes twice more: as it ends, and once its light is out.
			costs := cost.All(program)[0]
			if told := costs.Wakeups * cmp.Or(costs.Seconds, 3600); math.Abs(told-float64(wakeUps[i])) > 2.01+told/1000 {
				t.Errorf("%s on %v: the costs give %.1f wake-ups, and the player has %d", test.name, player, told, wakeUps[i])
			}
		}
		t.Logf("%s, repeat %d: %d wake-ups in an hour, and %d if the host plays it", test.name, test.repeat, wakeUps[0], wakeUps[1])
		if wakeUps[0] > test.most || wakeUps[1] < 50*(test.most+1) {
			t.Errorf("want at most %d, and far more from the host", test.most)
		}
	}
}

// breath has slots of one time and fade on a KTD2026.
func breath(colors string, repeat int, length, fade time.Duration) model.Design {
	pattern := model.Pattern{Name: "p", Repeat: repeat}
	for color := range strings.FieldsSeq(colors) {
		pattern.Slots = append(pattern.Slots, model.Slot{Time: length, Fade: fade, LEDs: []string{color}})
	}
	palette := []model.Color{{Name: "a", MA: model.Currents{8, 2}}, {Name: "b", MA: model.Currents{0, 0, 8}}}
	return model.Design{Chip: "ktd2026", Palette: palette, Patterns: []model.Pattern{pattern}}
}

func TestEveryBreathWakesTheHostOnceOrIsToldHowItWould(t *testing.T) {
	for _, length := range Millis(250, 400, 500, 1000, 1500, 2500, 4000, 8000) {
		for _, fade := range []time.Duration{length, length / 2} {
			for _, colors := range []string{"a off", "off a", "a off b off", "off a off b"} {
				for _, repeat := range []int{0, 1, 3} {
					design := breath(colors, repeat, length, fade)
					program := Compile(t, design)
					pattern := program.Patterns[0]
					if pathOf(pattern) == hosted && fade == length && length < time.Second {
						WantText(t, pattern.Why, "only starting them, it would fit with")
						program = Compile(t, snapped(design, 0, pattern.Nearest))
						pattern = program.Patterns[0]
					} else if strings.Contains(pattern.Why, "would need no help") {
						if again := Compile(t, snapped(design, 0, pattern.Nearest)).Patterns[0]; again.Engine != model.OnChip {
							t.Errorf("%s\n%s\n%s", pattern.Why, again.Why, design.Marshal())
						}
					}
					breaths := 3 * len(design.Patterns[0].Slots) / 2
					if wakeUps := wakeups(program, 3*pattern.Cycle+Ms(1)); wakeUps > breaths+1 {
						t.Errorf("%d wake-ups: %s\n%s", wakeUps, pattern.Why, design.Marshal())
					}
				}
			}
		}
	}
}

func TestTheNearestTimingFits(t *testing.T) {
	wild := func(part string) func(*rapid.T) model.Design {
		return func(t *rapid.T) model.Design { return RandomDesign(t, part) }
	}
	for i, draw := range []func(*rapid.T) model.Design{wild("ktd2052a"), wild("ktd2026"), GeneratorDesign, TimerDesign} {
		offered := 0
		testkit.Property(t, func(t *rapid.T) {
			design := draw(t)
			pattern := Compile(t, design).Patterns[0]
			if pattern.Nearest == nil {
				return
			}
			if strings.Contains(pattern.Why, "it would fit with") {
				offered++
			}
			design = snapped(design, 0, pattern.Nearest)
			again := Compile(t, design).Patterns[0]
			if helped := strings.Contains(pattern.Why, "only starting them"); again.Engine != model.OnChip && (!helped || pathOf(again) == hosted) {
				t.Fatalf("%s\n%s\n%s", pattern.Why, again.Why, design.Marshal())
			}
		})
		if offered < 5 {
			t.Errorf("kind %d: only %d cases were offered a timing", i, offered)
		}
	}
}
