package chiptest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"pgregory.net/rapid"

	"ledtui/model"
)

// Paths draw the designs that RandomDesign seldom does: rows, timers that the host starts, and blends.
var Paths = []func(*rapid.T) model.Design{TimerDesign, GeneratorDesign, BlendedDesign}

// PathDesign draws from one of the Paths.
func PathDesign(t *rapid.T) model.Design {
	return Paths[rapid.IntRange(0, len(Paths)-1).Draw(t, "path")](t)
}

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

// Millis is a list of times.
func Millis(values ...float64) (times []time.Duration) {
	for _, ms := range values {
		times = append(times, Ms(ms))
	}
	return times
}

// TimerDesign mostly suits the timers of KTD2026s, alone or with the host's help.
func TimerDesign(t *rapid.T) model.Design {
	return rowDesign(t, "ktd2026", Millis(1024, 1000, 1536, 700, 3000, 9000), Millis(512, 0, 100, 256, 700, 1000))
}

// GeneratorDesign often suits the generator of one KTD2052 in a row.
func GeneratorDesign(t *rapid.T) model.Design {
	return rowDesign(t, "ktd2052a", Millis(500, 250, 200, 1000, 1500), Millis(0, 0, 62.5, 125, 500))
}

// BlendedDesign has any shades on one chip or two, still or moving.
func BlendedDesign(t *rapid.T) model.Design {
	design := model.Design{Chip: rapid.SampledFrom([]string{"ktd2061", "ktd2064a"}).Draw(t, "part"), Settings: model.Settings{"blend": "true"}}
	first := Compile(t, design)
	design.Addresses = first.Spec.Addresses[:rapid.IntRange(1, 2).Draw(t, "chips")]
	names := []string{model.Off}
	for i := range 12 {
		color := model.Color{Name: fmt.Sprint("c", i)}
		for channel := range 3 {
			color.MA[channel] = float64(rapid.IntRange(0, 0xc0).Draw(t, "code")*67%0xc1) / 8
		}
		design.Palette, names = append(design.Palette, color), append(names, color.Name)
	}
	pattern := model.Pattern{Name: "first", Repeat: rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "repeat")}
	pattern.Hold = pattern.Repeat > 0 && rapid.Bool().Draw(t, "hold")
	for range rapid.IntRange(1, 4).Draw(t, "slots") {
		count := len(first.LEDs) * len(design.Addresses)
		pattern.Slots = append(pattern.Slots, model.Slot{
			Time: Ms(float64(rapid.IntRange(12*len(design.Addresses), 700).Draw(t, "time"))), Fade: rapid.SampledFrom([]time.Duration{Ms(250), Ms(250), Ms(1000)}).Draw(t, "fade"),
			LEDs: rapid.SliceOfN(rapid.SampledFrom(names), count, count).Draw(t, "leds"),
		})
	}
	design.Patterns = []model.Pattern{pattern}
	return design
}
