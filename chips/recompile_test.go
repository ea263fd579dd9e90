package chips_test

import (
	"slices"
	"testing"

	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestRecompileNoticesTheStatesKeys(t *testing.T) {
	design := Design(t, "ktd2052a", "palette.r = '#f00'\npattern.p = { effect = 'gauge', colors = 'r off' }")
	program := Compile(t, design)
	for name, change := range map[string]func(*model.Design, *model.Pattern){
		"description":    func(_ *model.Design, p *model.Pattern) { p.Description = "new" },
		"zone":           func(_ *model.Design, p *model.Pattern) { p.Zone = []int{2} },
		"hidden":         func(_ *model.Design, p *model.Pattern) { p.Hidden = model.Wait },
		"finish":         func(_ *model.Design, p *model.Pattern) { p.Finish = true },
		"turns":          func(_ *model.Design, p *model.Pattern) { p.Turns = true },
		"min_brightness": func(_ *model.Design, p *model.Pattern) { p.MinBrightness = 5 },
		"empty":          func(_ *model.Design, p *model.Pattern) { p.Effect.Empty = "r" },
		"thresholds":     func(_ *model.Design, p *model.Pattern) { p.Effect.Thresholds = []int{5} },
		"firmware":       func(d *model.Design, _ *model.Pattern) { d.FirmwareColors = []string{"r"} },
		"story":          func(d *model.Design, _ *model.Pattern) { d.Stories = []model.Story{{Name: "s", Events: "0s on p"}} },
	} {
		edited := design
		edited.Patterns = slices.Clone(design.Patterns)
		change(&edited, &edited.Patterns[0])
		again, err := program.Recompile(edited)
		if err != nil {
			t.Fatal(err)
		}
		if kept := again.Patterns[0] == program.Patterns[0]; kept != (name == "story") {
			t.Errorf("after a change of %s, kept is %t", name, kept)
		}
	}
}

// A derating is worked out for the pattern that is dimmed least, and sets the headroom of every pattern.
func TestRecompileFollowsADeratingThatAnotherPatternMoved(t *testing.T) {
	dimmed := Design(t, "lds8160", `palette.white = { r = 10, g = 10, b = 10 }
lut = { shutdown = 100, red = [[25, 0], [100, 3.5]], derate = { from = 50, to = "20mW" } }
pattern.a = { settings.global_dimming = -12, slots = [{ leds = "white" }] }
pattern.b = { settings.global_dimming = -12, slots = [{ leds = "white" }] }`)
	bright := dimmed
	bright.Patterns = slices.Clone(dimmed.Patterns)
	bright.Patterns[1].Settings = nil
	for _, edit := range [][2]model.Design{{dimmed, bright}, {bright, dimmed}} {
		again, err := Compile(t, edit[0]).Recompile(edit[1])
		if err != nil {
			t.Fatal(err)
		}
		got, want := Spell(again.Patterns[0].Start.Writes), Spell(Compile(t, edit[1]).Patterns[0].Start.Writes)
		if !slices.Equal(got, want) {
			t.Errorf("after the edit it writes %q, and compiled afresh %q", got, want)
		}
	}
}
