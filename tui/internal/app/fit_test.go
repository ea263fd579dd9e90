package app

import (
	"math"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

func (u *user) create(file, design string) {
	u.Helper()
	testkit.WriteFile(u, file, "format = 1\n"+design)
}

const shadesDesign = `chip = "ktd2061"
[palette]
green = { g = 10 }
amber = { r = 10, g = 2 }
red = { r = 10 }
[pattern.plain]
slots = [{ leds = "red" }]
[pattern.gauge]
slots = [{ leds = "green green green green green green green green amber red red red" }]
[pattern.quick]
slots = [{ time = "1s", leds = "green amber red . . . . . . . . ." }, { time = "1s", leds = "off" }]
`

func TestTooManyShades(t *testing.T) {
	story(t, "one key blends them, also while paused, and tells the cost", func(u *user) {
		u.create("shades.toml", shadesDesign)
		u.plug("ring.toml", bustest.Faults{})
		u.start("shades.toml")
		u.goTo("plain")
		u.miss("A blends")
		u.press("[ !")
		u.wait(time.Second)
		u.see("Too many shades", "A blends", "as A")
		u.press("A")
		u.see("Blending costs 84 wake-ups a second")
		u.has("blend = true")
		for range 2 {
			u.wait(3 * time.Second)
			if amber := u.bus.Light()[8]; math.Abs(amber[model.Green]-2) > 0.25 || amber[model.Red] < 9.9 {
				u.Fatalf("amber shows as %v", amber)
			}
			u.press("space")
		}
		u.press("A")
		equal(u, u.app.deck.Pattern.Name, "quick")
		u.see("Under a fade of 31.25 ms, blended colours ripple")
		u.press("A")
		u.see("no pattern has too many shades")
	})
	story(t, "a pattern with a firmware colour gets no offer to blend", func(u *user) {
		u.create("shades.toml", shadesDesign+"[firmware]\ncolors = [\"amber\"]\n")
		u.start("shades.toml")
		u.goTo("gauge")
		u.miss("A blends")
		u.press("A")
		u.see("no pattern has too many shades that it could blend")
	})
}

func TestSnapKeepsTheRhythm(t *testing.T) {
	const palette = "\n[palette]\nred = { r = 8 }\n[pattern.p]\n"
	const flash = `slots = [{ time = "10ms", leds = "red" }, { time = "2990ms", leds = "off" }]`
	for chip, period := range map[string]time.Duration{"ktd2052a": 3 * time.Second, "ktd2026": 2944 * time.Millisecond} {
		story(t, "a short flash keeps its period on a "+chip, func(u *user) {
			u.create("flash.toml", `chip = "`+chip+`"`+palette+flash)
			u.start("flash.toml")
			u.press("s")
			u.see("on chip")
			equal(u, u.app.deck.Pattern.Cycle, period)
		})
	}
	story(t, "three quick breaths go to the timers", func(u *user) {
		u.create("three.toml", `chip = "ktd2026"`+palette+`repeat = 3
slots = [{ time = "500ms", fade = "500ms", leds = "red" }, { time = "500ms", fade = "500ms", leds = "off" }]`)
		u.start("three.toml")
		u.see("s snaps")
		u.press("s")
		u.see("The host only starts its timers.")
		u.has(`fade = "384ms"`)
	})
}
