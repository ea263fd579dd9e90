package chips_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// rowDesign has two patterns of flashes on one chip or two, of which mostly one moves.
func rowDesign(t *rapid.T, part string, times, fades []time.Duration) model.Design {
	design := model.Design{Chip: part, Palette: []model.Color{
		{Name: "a", MA: model.Currents{8}}, {Name: "b", MA: model.Currents{0, 2, 20}}, {Name: "c", MA: model.Currents{0, 12}},
	}}
	one := Compile(t, design)
	design.Addresses = one.Spec.Addresses[:rapid.IntRange(1, 2).Draw(t, "chips")]
	for _, name := range []string{"first", "second"} {
		pattern := model.Pattern{Name: name, Repeat: rapid.SampledFrom([]int{0, 0, 1, 1, 2, 3}).Draw(t, "repeat")}
		pattern.Hold = pattern.Repeat > 0 && rapid.IntRange(0, 5).Draw(t, "hold") == 5
		steady := rapid.SampledFrom([]string{model.Off, model.Off, "c"}).Draw(t, "steady")
		moving, hops := rapid.IntRange(0, 1).Draw(t, "moving"), rapid.IntRange(0, 4).Draw(t, "hops") == 4
		usual := model.Slot{Time: rapid.SampledFrom(times).Draw(t, "time"), Fade: rapid.SampledFrom(fades).Draw(t, "fade")}
		colors := rapid.SampledFrom([]string{"a .", "a .", ". a", ". a .", "a . b .", ". a . b", "a b .", ". a b", "a a . .", "a", "a . a", ". . a a"}).Draw(t, "colours")
		for i, color := range strings.Fields(strings.ReplaceAll(colors, ".", model.Off)) {
			slot := usual
			if rapid.IntRange(0, 3).Draw(t, "unusual") == 3 {
				slot = model.Slot{Time: rapid.SampledFrom(times).Draw(t, "time"), Fade: rapid.SampledFrom(fades).Draw(t, "fade")}
			}
			if hops && i == 2 {
				moving++
			}
			slot.LEDs = slices.Repeat([]string{steady}, len(one.LEDs)*len(design.Addresses))
			slot.LEDs[moving%len(design.Addresses)*len(one.LEDs)] = color
			pattern.Slots = append(pattern.Slots, slot)
		}
		design.Patterns = append(design.Patterns, pattern)
	}
	return design
}

func millis(values ...float64) (times []time.Duration) {
	for _, ms := range values {
		times = append(times, Ms(ms))
	}
	return times
}

func timerDesign(t *rapid.T) model.Design {
	return rowDesign(t, "ktd2026", millis(1024, 1000, 1536, 700, 3000, 9000), millis(512, 0, 100, 256, 700, 1000))
}

func generatorDesign(t *rapid.T) model.Design {
	return rowDesign(t, "ktd2052a", millis(500, 250, 200, 1000, 1500), millis(0, 0, 62.5, 125, 500))
}

func TestEveryPathMakesTheLightThatSlotsAskFor(t *testing.T) {
	for _, test := range []struct {
		name  string
		draw  func(*rapid.T) model.Design
		paths []string
	}{
		{"generator", generatorDesign, []string{alone, hosted, alone + " in a row"}},
		{"timers", timerDesign, []string{alone, late, restarted, hosted, alone + " in a row", late + " in a row", restarted + " in a row", hosted + " in a row"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			paths := map[string]int{}
			testkit.Property(t, func(t *rapid.T) {
				design := test.draw(t)
				paths[wantAskedLight(t, design)+[...]string{"", " in a row"}[len(design.Addresses)-1]]++
			})
			for _, path := range test.paths {
				if paths[path] < 3 {
					t.Errorf("only %d cases were played %s: %v", paths[path], path, paths)
				}
			}
		})
	}
}

func TestAutoSpoilsNoFade(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := timerDesign(t)
		for i, played := range Compile(t, design).Patterns[0].Slots {
			if asked := design.Patterns[0].Slots[i].Fade; (played.Fade - asked).Abs() > max(asked/5, Ms(64)) {
				t.Fatalf("the fade of slot %d plays as %v\n%s", i+1, played.Fade, design.Marshal())
			}
		}
	})
}
