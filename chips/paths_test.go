package chips_test

import (
	"testing"

	"pgregory.net/rapid"

	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestEveryPathMakesTheLightThatSlotsAskFor(t *testing.T) {
	for _, test := range []struct {
		name  string
		draw  func(*rapid.T) model.Design
		paths []string
	}{
		{"generator", GeneratorDesign, []string{alone, hosted, alone + " in a row"}},
		{"timers", TimerDesign, []string{alone, late, restarted, hosted, alone + " in a row", late + " in a row", restarted + " in a row", hosted + " in a row"}},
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
		design := TimerDesign(t)
		for i, played := range Compile(t, design).Patterns[0].Slots {
			if asked := design.Patterns[0].Slots[i].Fade; (played.Fade - asked).Abs() > max(asked/5, Ms(64)) {
				t.Fatalf("the fade of slot %d plays as %v\n%s", i+1, played.Fade, design.Marshal())
			}
		}
	})
}
