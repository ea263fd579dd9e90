package selftest_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/testkit/chiptest"
)

// play is the light of a program's patterns, one after the other, every 10 ms.
func play(program *chips.Program) (light []float64) {
	const step, length = 10 * time.Millisecond, 8 * time.Second
	sim := chips.NewSimulator(program)
	sim.Celsius = 50
	for _, w := range program.Init.Writes {
		sim.Apply(w)
	}
	for _, pattern := range program.Patterns {
		for now := time.Duration(0); now < length; now += step {
			for w := range pattern.From(now) {
				if w.At >= now+step {
					break
				}
				sim.Apply(w)
			}
			sim.Advance(step)
			for _, led := range sim.Light(nil) {
				light = append(light, led[:]...)
			}
		}
	}
	return light
}

// miss is how far a turned chip's light is from the preview's, at worst, in mA.
func miss(program *chips.Program, turn turn) (worst float64) {
	real := play(onTurned(program, turn))
	for i, previewed := range play(program) {
		worst = max(worst, math.Abs(previewed-real[i]))
	}
	return worst
}

func TestEachRemedyMakesTheChipAgreeWithThePreview(t *testing.T) {
	const (
		palette = "[palette]\nr = { r = 8 }\ng = { g = 8 }\ndim = { r = 4 }\nlow = { r = 1 }\n"
		blink   = `slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "off" }]` + "\n"
		breath  = `slots = [{ time = "1024ms", fade = "768ms", leds = "r" }, { time = "2048ms", fade = "768ms", leds = "off" }]` + "\n"
		turns   = `slots = [{ time = "512ms", leds = "r" }, { time = "256ms", leds = "g" }, { time = "1280ms", leds = "off" }]` + "\n"
		three   = `slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "g" }, { time = "1s", leds = "dim" }]` + "\n"
		shades  = `slots = [{ fade = "250ms", leds = "r dim low . . . . ." }]` + "\n"
		curve   = "[lut]\nred = [[85, -6]]\n[pattern.p]\n" + `slots = [{ leds = "r" }]`
		host    = `engine = "host"`
	)
	for name, c := range map[string]struct {
		part string
		turn turn
		// design has a @ wherever the failing line or its remedy goes.
		design, failing, remedy string
	}{
		"count":          {"ktd2052a", countOffBy(1), "[pattern.p]\n@\nrepeat = 2\n" + blink, "", host},
		"loading":        {"ktd2052a", countNeverTaken, "[pattern.p]\n@\n" + blink, "", host},
		"first slot":     {"ktd2052a", startsAtSecondSlot, "[pattern.p]\n@\n" + blink, "", host},
		"colour changes": {"ktd2052a", colorsWaitForASlot, "[settings]\n@\n[pattern.p]\n" + three, "watchdog = 10", "watchdog = 0"},
		"ramp step":      {"ktd2026", rampStepOf96, "[settings]\n@\n[pattern.p]\n" + breath, "", "ramp_step = 96"},
		"second timer":   {"ktd2026", timersStartTogether, "[pattern.p]\n@\n" + turns, "", host},
		"restart":        {"ktd2026", periodRunsOn, "[pattern.p]\n@\nrepeat = 2\n" + breath, "", host},
		"steady channel": {"ktd2026", steadyChannelsRamp, "[pattern.p]\n@\n" + breath + "[pattern.q]\n@\n" + three, "", host},
		"clock":          {"ktd2026", clock(0.8), "[pattern.p]\n@\n" + breath, "", host},
		"one-shot":       {"ktd2026", oneShotOfHalfTheBase, "[pattern.p]\n@\nrepeat = 1\n" + blink, "", host},
		"blending":       {"ktd2064a", selectionsStall, "[settings]\n@\n[pattern.p]\n" + shades, "blend = true", "blend = false"},
		"table sign":     {"lds8160", positiveIsDimmer, "[settings]\n@\n" + curve, "", `table_sign = "dimmer"`},
		"offset sign":    {"lds8160", offsetIsSubtracted, "[settings]\noffset_led = 15\n@\n" + curve, "", `offset_sign = "subtracted"`},
	} {
		missWith := func(line string) float64 {
			return miss(chiptest.Program(t, c.part, palette+strings.ReplaceAll(c.design, "@", line)), c.turn)
		}
		if before, after := missWith(c.failing), missWith(c.remedy); before < 1 || after > 0.3 {
			t.Errorf("%s: the chip is %g mA from the preview, and %g mA with %s", name, before, after, c.remedy)
		}
	}
}
