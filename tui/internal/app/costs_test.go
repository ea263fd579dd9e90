package app

import (
	"regexp"
	"testing"

	"ledtui/internal/testkit"
)

func TestCosts(t *testing.T) {
	const design = `format = 1
chip = "ktd2026"
palette.a = { r = 8 }
pattern.blink = { engine = "host", slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }] }
pattern.once = { engine = "host", repeat = 1, slots = [{ time = "1s", leds = "a" }] }
`
	row := func(u *user, want string) {
		if u.Helper(); !regexp.MustCompile(want).MatchString(u.screen()) {
			u.Fatalf("no row is %s:\n%s", want, u.screen())
		}
	}
	story(t, "are found by search, and follow an edit", func(u *user) {
		testkit.WriteFile(u, "costs.toml", design)
		u.start("costs.toml")
		u.answer(":", "battery")
		row(u, `blink +4.2[23] +0.225 +101 +1 +0.029 +\d+\+\d+ +━+`)
		u.press("up")
		u.see("0.26 mA is the chip's own; 0.0001 mA after 1 s")
		u.answer("down tab t", "3s")
		row(u, `blink +6.24 +0.24\d +150 +0.5 `)
	})
	story(t, "give long names the room of some columns, and word those for the chosen pattern", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("thirty-ring.toml")
		u.goTo("battery_full")
		u.press("$")
		row(u, `▸ battery_full +97 +0 .*\d+`)
		u.see("bluetooth_connected", "mAh/day: 2328")
	})
	story(t, "fit a small window", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		testkit.WriteFile(u, "costs.toml", design)
		u.start("costs.toml")
		u.press("$")
		row(u, `mean mA +chip mA +mAh/day +wakes/s +bus % +flash B`)
		u.see("0.225 mA is the chip's own")
	})
}
