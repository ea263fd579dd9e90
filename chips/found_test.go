package chips_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// wantFound checks that a design's slots run on the chip, with the light of some raw writes.
func wantFound(t *rapid.T, design model.Design, until time.Duration, writes ...string) {
	t.Logf("%q\n%s", writes, design.Marshal())
	program := Compile(t, design)
	if pattern := program.Patterns[0]; pattern.Engine != model.OnChip {
		t.Fatalf("the host plays it: %s", pattern.Why)
	}
	wantSameLight(t, At(t, program, "", 0), At(t, Raw(t, design.Chip, writes...), "", 0), until, 0.02)
}

// mergeSome joins some neighbours that are alike.
func mergeSome(t *rapid.T, slots []model.Slot) (merged []model.Slot) {
	for _, slot := range slots {
		if n := len(merged) - 1; n >= 0 && merged[n].Fade == slot.Fade && slices.Equal(merged[n].LEDs, slot.LEDs) && rapid.Bool().Draw(t, "merge") {
			merged[n].Time += slot.Time
		} else {
			merged = append(merged, slot)
		}
	}
	return merged
}

// splitSome cuts some slots in two. Rest is the fade that goes on with one that is cut.
func splitSome(t *rapid.T, slots []model.Slot, rest func(fade, cut time.Duration) time.Duration) (split []model.Slot) {
	for _, slot := range slots {
		if cut := (slot.Time * time.Duration(rapid.IntRange(-8, 7).Draw(t, "cut")) / 8).Truncate(time.Millisecond); cut > 0 {
			split = append(split, model.Slot{Time: cut, Fade: slot.Fade, LEDs: slot.LEDs})
			slot.Time, slot.Fade = slot.Time-cut, rest(slot.Fade, cut)
		}
		split = append(split, slot)
	}
	return split
}

func TestRandomGeneratorRegistersAreFoundAgain(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		draw := func(from, to int, name string) int { return rapid.IntRange(from, to).Draw(t, name) }
		mode, timeCode, rates, fades := draw(1, 3, "mode"), draw(0, 7, "time"), [2]int{draw(0, 7, "rate"), draw(0, 7, "rate")}, draw(0, 255, "fades")
		count := rapid.SampledFrom([]int{255, 255, 1, 1, 2, 3, 7, 254}).Draw(t, "count")
		tau := func(rate int) time.Duration { return Ms(31.25) << rate }
		slotTime := Ms([]float64{187.5, 250, 375, 500, 750, 1000, 1500, 2000}[timeCode])

		design := model.Design{Chip: "ktd2052a"}
		var colors, masks strings.Builder
		slots := make([]model.Slot, 2+2*mode)
		for led := range 4 {
			color, mask := model.Color{Name: fmt.Sprint("c", led)}, draw(0, 255, "mask")
			for channel := range 3 {
				code := draw(0, 0xc0, "code")
				color.MA[channel] = float64(code) / 8
				fmt.Fprintf(&colors, "%02x ", code)
			}
			design.Palette = append(design.Palette, color)
			fmt.Fprintf(&masks, " %02x", mask)
			for i := range slots {
				slots[i] = model.Slot{Time: slotTime, Fade: tau(rates[fades>>i&1]), LEDs: append(slots[i].LEDs, []string{model.Off, color.Name}[mask>>i&1])}
			}
		}
		pattern, cycle := model.Pattern{Name: "p", Repeat: count % 255}, slotTime*time.Duration(len(slots))
		switch {
		case count == 255:
			slots = slices.Repeat(slots, draw(1, 3, "copies"))
		case slots[len(slots)-1].Fade != tau(rates[0]) || rapid.Bool().Draw(t, "written out"):
			// The chip goes out at its first rate, which only a slot of its own can say.
			pattern.Repeat = 1
			slots = append(slices.Repeat(slots, count), model.Slot{Time: Ms(float64(draw(1, 9000, "rest"))), Fade: tau(rates[0]), LEDs: slices.Repeat([]string{model.Off}, 4)})
		}
		pattern.Slots = splitSome(t, mergeSome(t, slots), func(fade, _ time.Duration) time.Duration { return fade })
		design.Patterns = []model.Pattern{pattern}

		watchdog := fmt.Sprintf("15=%02x", count)
		wantFound(t, design, time.Duration(count%255+3)*cycle,
			fmt.Sprintf("03=%s%02x %02x%s", &colors, mode<<6|timeCode<<3|rates[1], fades, &masks), watchdog, watchdog, fmt.Sprintf("02=8%d", rates[0]))
	})
}

func TestRandomTimerRegistersAreFoundAgain(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		draw := func(from, to int, name string) int { return rapid.IntRange(from, to).Draw(t, name) }
		code, scale, once := draw(1, 126, "period"), draw(0, 3, "scale"), draw(0, 4, "once") == 4
		if once {
			code = 127
		}
		period, step := Ms(128)*time.Duration(code+2), Ms([]float64{128, 256, 512, 16}[scale])
		on1 := draw(2, 252, "PWM1")
		on2 := draw(2, 254-on1, "PWM2")
		lengths := []time.Duration{period * time.Duration(on1) / 256, period * time.Duration(on2) / 256, period * time.Duration(256-on1-on2) / 256}

		// The first channel is on a timer. A one-shot has no steady one, since that would stay on.
		const off, steady, first, second = 0, 1, 2, 3
		modes, colors := [3]int{draw(first, second, "mode"), draw(off, second, "mode"), draw(off, second, "mode")}, make([]model.Color, 3)
		channels, currents := 0, ""
		for pin := range modes {
			if once && modes[pin] == steady {
				modes[pin] = off
			}
			current := draw(0, 0xbf, "current")
			channels, currents = channels|modes[pin]<<(2*pin), currents+fmt.Sprintf(" %02x", current)
			for part := range colors {
				if colors[part].Name = fmt.Sprint("c", part); modes[pin] == steady || modes[pin] == first+part {
					colors[part].MA[pin] = float64(current+1) / 8
				}
			}
		}
		// Each ramp ends within its part. A slot has one fade, so with both timers the rise is the fall.
		ramp := func(name string, room ...time.Duration) int {
			return draw(0, min(int((slices.Min(room)-Ms(1))/step), 15), name)
		}
		var rise, fall int
		fades := func() []time.Duration {
			return []time.Duration{step * time.Duration(rise), step * time.Duration(fall), 0}
		}
		var asked []time.Duration
		switch usesFirst, usesSecond := slices.Contains(modes[:], first), slices.Contains(modes[:], second); {
		case usesFirst && usesSecond:
			rise = ramp("ramp", lengths...)
			fall = rise
			asked = slices.Repeat(fades()[:1], 3)
		case usesFirst:
			lengths = []time.Duration{lengths[0], lengths[1] + lengths[2]}
			rise, fall = ramp("rise", lengths[0]), ramp("fall", lengths[1])
			asked = fades()
		default:
			rise, fall = ramp("rise", lengths[1]), ramp("fall", lengths[2])
			asked = append([]time.Duration{0}, fades()...)
		}
		pattern := model.Pattern{Name: "p"}
		for part, length := range lengths {
			pattern.Slots = append(pattern.Slots, model.Slot{Time: length, Fade: asked[part], LEDs: []string{colors[part].Name}})
		}
		if once {
			pattern.Repeat = 1
		} else {
			pattern.Slots = slices.Repeat(pattern.Slots, draw(1, 3, "copies"))
		}
		pattern.Slots = splitSome(t, pattern.Slots, func(fade, cut time.Duration) time.Duration { return max(fade-cut, 0) })
		wantFound(t, model.Design{Chip: "ktd2026", Palette: colors, Patterns: []model.Pattern{pattern}}, 4*period,
			fmt.Sprintf("00=%02x %02x %02x %02x %02x %x%x%s", scale<<5|0x19, 0x80|code, on1, on2, channels, fall, rise, currents))
	})
}
