package effect_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/hidden"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// randomBoard is a part with any number of its chips and LEDs, and some colours.
func randomBoard(t *rapid.T, name string) (model.Design, *chips.Program) {
	part, _ := catalog.Find(name)
	design := model.Design{Chip: name, Board: model.Board{Ring: rapid.Bool().Draw(t, "ring")}}
	for _, setting := range part.Family.Settings() {
		if setting.Name == "mode" || setting.Name == "separate_leds" { // those that change the LEDs
			design.Settings = model.Settings{setting.Name: rapid.SampledFrom(setting.Choices).Draw(t, setting.Name)}
		}
	}
	spec := Compile(t, design).Spec
	design.Addresses = spec.Addresses[:rapid.IntRange(1, min(spec.MaxChips, len(spec.Addresses))).Draw(t, "chips")]
	for output := range rapid.IntRange(1, len(spec.Outputs)*len(design.Addresses)).Draw(t, "LEDs") {
		design.Board.Order = append(design.Board.Order, output+1)
	}
	design.Palette = []model.Color{{Name: "red", Hex: "#00ff80"}, {Name: "dim", Hex: "#302000"}, {Name: "red-30", Hex: "#0000ff"}, {Name: "own"}}
	design.Palette[3].MA[Compile(t, design).Channels()[0]] = 7.77
	return design, Compile(t, design)
}

func randomEffect(t *rapid.T, e effect.Effect, leds int) model.Pattern {
	p := model.Pattern{Name: "p", Repeat: rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "repeat"), Effect: model.Effect{Name: e.Name}}
	if rapid.Bool().Draw(t, "dimmed") {
		p.Brightness = new(float64(rapid.IntRange(0, 100).Draw(t, "brightness")))
	}
	if rapid.Bool().Draw(t, "zoned") {
		p.Zone = rapid.SliceOfNDistinct(rapid.IntRange(1, leds), 1, min(leds, 5), rapid.ID).Draw(t, "zone")
	}
	color, most := rapid.SampledFrom([]string{"red", "dim", "red-30", "own", model.Off}), 1
	if e.Several() {
		most = 5
	}
	if p.Effect.Colors = rapid.SliceOfN(color, 0, most).Draw(t, "colors"); e.HasBackground() && rapid.Bool().Draw(t, "lit") {
		p.Effect.Background = color.Draw(t, "background")
	}
	if e.IsBar && rapid.Bool().Draw(t, "has empty") {
		p.Effect.Empty = color.Draw(t, "empty")
	}
	for _, param := range e.Params {
		var values *rapid.Generator[int]
		switch {
		case param.Kind == effect.Time:
			values = rapid.Map(rapid.IntRange(10, 6000), func(ms int) int { return ms * int(time.Millisecond) })
		case param.OfLEDs:
			values = rapid.IntRange(1, leds+1)
		default:
			values = rapid.IntRange(int(math.Ceil(param.Limits.Least)), int(param.Limits.Most))
		}
		if rapid.Bool().Draw(t, param.Name+" is given") {
			p.Effect.Params = edit.Set(p.Effect.Params, param.Replaces, "")
			p.Effect.Params = edit.Set(p.Effect.Params, param.Name, param.Spell(float64(values.Draw(t, param.Name))))
		}
	}
	return p
}

// reopened is a design as it is read back from its file.
func reopened(t *rapid.T, design model.Design) (model.Design, *chips.Program, error) {
	read, program, err := catalog.Parse("random.toml", design.Marshal())
	if !read.Equal(design) {
		t.Fatalf("%v: the file lost something:\n%s", err, design.Marshal())
	}
	return read, program, err
}

func TestAnyEffectCompilesOrSaysWhyAndItsSlotsKeepItsLight(t *testing.T) {
	for _, part := range []string{"ktd2052a", "ktd2026", "ktd2027", "ktd2061", "ktd2064a", "lds8160"} {
		t.Run(part, func(t *testing.T) {
			tried := map[string]bool{}
			testkit.Property(t, func(t *rapid.T) {
				design, empty := randomBoard(t, part)
				e, _ := effect.Find(rapid.SampledFrom(effect.Names()).Draw(t, "effect"))
				design.Patterns, tried[e.Name] = []model.Pattern{randomEffect(t, e, len(empty.LEDs))}, true
				checkEffect(t, e, design)
			})
			if len(tried) < len(effect.All()) {
				t.Errorf("only %d effects were tried", len(tried))
			}
		})
	}
}

func checkEffect(t *rapid.T, e effect.Effect, design model.Design) {
	design, program, err := reopened(t, design)
	if problems, refused := errors.AsType[model.Problems](err); refused {
		if p := problems[0]; len(problems) > 1 || p.Place.Key != effect.Period || p.Line == 0 || !strings.Contains(p.Message, "use at least") {
			t.Fatalf("%v\n%s", err, design.Marshal())
		}
		_, least, _ := strings.Cut(problems[0].Message, "use at least ")
		Compile(t, edit.SetParam(design, 0, effect.Period, least))
		return
	}
	pattern := program.Patterns[0]
	drawn, _ := pattern.Source()
	if period, _ := e.Param(effect.Period); period.Spell(float64(edit.Length(pattern))) != drawn.Effect.Params[effect.Period] {
		t.Fatalf("the slots last %s\n%s", edit.Length(pattern), design.Marshal())
	}
	asSlots := edit.SetSlots(design, 0, pattern, drawn.Slots)
	if hidden.Of(pattern).Flashes { // the host plays a blink code that takes a level, where the chip might play its slots
		asSlots.Patterns[0].Engine = model.OnHost
	}
	slots, frozen, err := reopened(t, asSlots)
	if err != nil || slots.Patterns[0].Effect.Name != "" {
		t.Fatalf("%v\n%s", err, slots.Marshal())
	}
	if differs := compareLight(program, frozen); differs != "" {
		t.Fatalf("%s\n%s\n%s", differs, design.Marshal(), slots.Marshal())
	}
}

// compareLight plays the first patterns of two programs, and says where they differ.
func compareLight(a, b *chips.Program) string {
	// A chip that corrects sets its steps by the brightest colour, which may be at another level.
	step := 0.0
	if a.Spec.Corrects && a.Patterns[0].Levels != nil {
		step = 0.02
	}
	same := func(was, is model.Currents) bool {
		return slices.EqualFunc(was[:], is[:], func(was, is float64) bool { return math.Abs(was-is) <= step*max(was, 1) })
	}
	first, second := chips.NewPlayer(a, a.Patterns[0]), chips.NewPlayer(b, b.Patterns[0])
	for t := time.Duration(0); t < 4*max(a.Patterns[0].Cycle, time.Second); t += max(a.Patterns[0].Cycle, time.Second) / 7 {
		first.Seek(t)
		second.Seek(t)
		if was, is := first.Light(nil), second.Light(nil); !slices.EqualFunc(was, is, same) {
			return fmt.Sprintf("at %s the effect gives %v, and its slots %v", t, was, is)
		}
	}
	return ""
}
