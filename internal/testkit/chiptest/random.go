package chiptest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/model"
)

// Families has a part of each kind.
var Families = []string{"ktd2052a", "ktd2052b", "ktd2026", "ktd2027", "ktd2061", "ktd2064a", "lds8160"}

// RandomDesign draws a design with two patterns, whose colours the part can show
// exactly but for rounding. About half of its timings suit a chip's own engine.
func RandomDesign(t *rapid.T, part string) model.Design {
	design := model.Design{Chip: part}
	program := Compile(t, design)
	for i := range 3 {
		color := model.Color{Name: fmt.Sprint("c", i)}
		for _, channel := range program.Channels() {
			color.MA[channel] = rapid.SampledFrom([]float64{0, 0, 0, 0.3, 2, 7.77, 20}).Draw(t, "mA")
		}
		design.Palette = append(design.Palette, color)
	}
	if program.Spec.Exponential {
		design.Settings = model.Settings{"night_mode": fmt.Sprint(rapid.IntRange(0, 4).Draw(t, "night") == 4)}
		design.Board.Wiring = []string{rapid.SampledFrom([]string{"rgb", "gbr"}).Draw(t, "wiring")}
		for _, i := range rapid.Permutation(indices(len(program.LEDs))).Draw(t, "order") {
			design.Board.Order = append(design.Board.Order, i+1)
		}
	}
	for _, name := range []string{"first", "second"} {
		design.Patterns = append(design.Patterns, randomPattern(t, name, program))
	}
	return design
}

func indices(n int) (all []int) {
	for i := range n {
		all = append(all, i)
	}
	return all
}

func randomPattern(t *rapid.T, name string, program *chips.Program) model.Pattern {
	pattern := model.Pattern{Name: name, Repeat: rapid.SampledFrom([]int{0, 0, 0, 1, 2, 5}).Draw(t, "repeat")}
	pattern.Hold = pattern.Repeat > 0 && rapid.Bool().Draw(t, "hold")
	times := rapid.SampledFrom([]time.Duration{Ms(250), Ms(250), Ms(500), Ms(512)})
	fades := rapid.SampledFrom([]time.Duration{0, rapid.SampledFrom([]time.Duration{0, Ms(125), Ms(250)}).Draw(t, "fade")})
	wild := rapid.Bool().Draw(t, "wild")
	if wild {
		times = rapid.Map(rapid.IntRange(20, 1500), func(ms int) time.Duration { return Ms(float64(ms)) })
		fades = rapid.Map(rapid.IntRange(0, 40), func(n int) time.Duration { return Ms(float64(n * n)) })
	}
	for range rapid.IntRange(1, 5).Draw(t, "slots") {
		choices := []string{model.Off, "c0", "c1"}
		switch {
		case wild:
			choices[2] = rapid.SampledFrom([]string{"c1", "c2"}).Draw(t, "other")
		case program.Spec.Exponential:
			choices = choices[:2]
		}
		count := len(program.LEDs)
		if !program.Spec.Exponential {
			count = 1 // such LEDs share one colour
		}
		leds := rapid.SliceOfN(rapid.SampledFrom(slices.Clone(choices)), count, count).Draw(t, "leds")
		pattern.Slots = append(pattern.Slots, model.Slot{Time: times.Draw(t, "time"), Fade: fades.Draw(t, "fade"), LEDs: leds})
	}
	return pattern
}

// Large is a design file of 48 LEDs, on which a comet runs for some slots.
func Large(slots int) string {
	var file strings.Builder
	file.WriteString(`format = 1
chip = "ktd2061"
address = [0x68, 0x69, 0x6a, 0x6b]
[palette]
cyan = { g = 5, b = 5 }
navy = { b = 0.625 }
[pattern.comet]
slots = [
`)
	for slot := range slots {
		leds := slices.Repeat([]string{"navy"}, 48)
		for tail := range 3 {
			leds[(slot+7*tail)%len(leds)] = "cyan"
		}
		fmt.Fprintf(&file, "  { time = \"50ms\", fade = \"125ms\", leds = %q },\n", strings.Join(leds, " "))
	}
	return file.String() + "]\n"
}
