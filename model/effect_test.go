package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"ledtui/internal/testkit"
	"ledtui/model"
)

func TestFormat1Effects(t *testing.T) {
	got := parse(t, testkit.ReadFile(t, samples+"every-effect-key.toml"))
	want := []model.Pattern{
		{Name: "thinking", Brightness: new(50.0), Effect: model.Effect{
			Name: "comet", Colors: []string{"cyan"}, Background: "deep blue",
			Params: model.Settings{"period": "1.2s", "reverse": "true", "count": "2", "tail": "2", "start": "4"},
		}},
		{Name: "volume", Priority: 9, Effect: model.Effect{Name: "gauge", Colors: []string{"red", "green"}, Params: model.Settings{"level": "40"}}},
		{Name: "turning", Effect: model.Effect{Name: "spinner", Colors: []string{"green"}, Params: model.Settings{"width": "3"}}},
		{Name: "flash", Effect: model.Effect{Name: "blink", Params: model.Settings{"duty": "12.5"}}},
		{Name: "mixed", Effect: model.Effect{Name: "rainbow", Colors: []string{"green", "deep blue"}}},
		{Name: "dim", Brightness: new(25.0), Slots: []model.Slot{{LEDs: []string{"red"}}}},
	}
	ignore := cmpopts.IgnoreUnexported(model.Pattern{}, model.Slot{})
	if diff := cmp.Diff(want, got.Patterns, ignore); diff != "" {
		t.Error(diff)
	}
	fresh := model.Design{Chip: got.Chip, Palette: got.Palette, Patterns: want}
	if diff := cmp.Diff(want, parse(t, string(fresh.Marshal())).Patterns, ignore); diff != "" {
		t.Error(diff)
	}
}

func TestAnEditOfAnEffectChangesOnlyItsLine(t *testing.T) {
	source := testkit.ReadFile(t, samples+"every-effect-key.toml")
	for _, c := range []struct {
		pattern  int
		change   func(*model.Pattern)
		was, now string
	}{
		{0, func(p *model.Pattern) { p.Effect.Params["period"] = "1.5s" }, `"1.2s"`, `"1.5s"`},
		{0, func(p *model.Pattern) { p.Effect.Colors = []string{"red"} }, `colour = "cyan"`, `colour = "red"`},
		{0, func(p *model.Pattern) { delete(p.Effect.Params, "reverse") }, "reverse = true\n", ""},
		{1, func(p *model.Pattern) { p.Effect.Params["level"] = "45" }, "level = 40", "level = 45"},
		{1, func(p *model.Pattern) { p.Effect.Colors = []string{"red"} }, `["red", "green"]`, `["red"]`},
		{2, func(p *model.Pattern) { p.Effect.Params["start"] = "2" }, "width = 3\n", "width = 3\nstart = 2\n"},
	} {
		design := parse(t, source)
		c.change(&design.Patterns[c.pattern])
		got, want := strings.Fields(string(design.Marshal())), strings.Fields(strings.Replace(source, c.was, c.now, 1))
		if !slices.Equal(got, want) { // the spaces before a comment may be adjusted
			t.Error(cmp.Diff(want, got))
		}
	}
}
