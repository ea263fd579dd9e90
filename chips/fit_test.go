package chips_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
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
		p.Slots[i].Time, p.Slots[i].Fade = timing.Time.Round(time.Microsecond), timing.Fade.Round(time.Microsecond)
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

func TestTheNearestTimingFits(t *testing.T) {
	for _, part := range []string{"ktd2052a"} {
		offered := 0
		testkit.Property(t, func(t *rapid.T) {
			design := RandomDesign(t, part)
			pattern := Compile(t, design).Patterns[0]
			if pattern.Nearest == nil {
				return
			}
			if strings.Contains(pattern.Why, "it would fit with") {
				offered++
			}
			design = snapped(design, 0, pattern.Nearest)
			if again := Compile(t, design).Patterns[0]; again.Engine != model.OnChip {
				t.Fatalf("%s\n%s", again.Why, design.Marshal())
			}
		})
		if offered < 15 {
			t.Errorf("%s: only %d cases were offered a timing", part, offered)
		}
	}
}
