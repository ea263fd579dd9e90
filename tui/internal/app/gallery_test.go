package app

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

// product has three states, which the gallery ranks volume, error, charging.
func (u *user) product(chip string) {
	testkit.WriteFile(u, "product.toml", `format = 1
chip = "`+chip+`"
palette = { green = { g = 8 }, red = { r = 4 }, blue = { b = 6 } }
pattern.charging.slots = [{ fade = "250ms", leds = "green" }]
pattern.error = { priority = 5, slots = [{ fade = "250ms", leds = "red" }] }
pattern.volume = { priority = 9, effect = "gauge", color = "blue", level = 50, period = "3s" }
`)
	u.plug("product.toml", bustest.Faults{})
	u.start("product.toml")
	u.wait(time.Second)
}

// shows waits for the fades, and checks an LED of both the preview and the board.
func (u *user) shows(led int, want model.Currents) {
	u.Helper()
	u.wait(2 * time.Second)
	for where, got := range map[string]model.Currents{"preview": u.app.deck.Light[led], "board": u.bus.Light()[led]} {
		for channel := range got {
			if math.Abs(got[channel]-want[channel]) > 0.15 {
				u.Fatalf("the %s has %v, want %v\n%s", where, got, want, u.screen())
			}
		}
	}
}

func TestTheSwitchboard(t *testing.T) {
	for _, chip := range []string{"ktd2052a", "ktd2061", "ktd2026", "lds8160"} {
		story(t, "the highest state shows, on "+chip, func(u *user) {
			u.product(chip)
			u.press("V o")
			u.shows(0, model.Currents{model.Green: 8})
			u.press("left o")
			u.see("error hides charging.")
			u.shows(0, model.Currents{model.Red: 4})
			u.press("left t")
			u.see("volume hides error and charging.")
			u.shows(0, model.Currents{model.Blue: 6})
			u.wait(time.Second)
			u.shows(0, model.Currents{model.Red: 4})
			u.press("right o" + strings.Repeat(" (", 10))
			u.see("charging shows.", " 50%")
			u.shows(0, model.Currents{model.Green: 4})
			u.press("x")
			u.see("No state is true")
			u.shows(0, model.Currents{})
			equal(u, u.app.files.Dirty(), false)

			u.press("enter")
			u.see("Timeline", "▸ error")
			u.shows(0, model.Currents{model.Red: 4})
		})
	}
	story(t, "a level slides by key and by mouse", func(u *user) {
		u.product("ktd2052a")
		u.press("V home + + + + +")
		u.shows(2, model.Currents{model.Blue: 6})
		u.shows(3, model.Currents{})
		x, y := u.find("level ━")
		u.drag(x+len("level "), y, 100, 0)
		u.shows(3, model.Currents{model.Blue: 6})
		u.has("level = 50")
	})
	story(t, "a priority is an edit, which the states follow", func(u *user) {
		u.product("ktd2052a")
		u.press("V o left o right")
		u.answer("p", "256")
		u.see("from 0 to 255")
		u.answer("esc p", "6")
		u.see("charging hides error.")
		u.shows(0, model.Currents{model.Green: 8})
		u.press("J")
		u.see("error hides charging.") // among equals, the later in the file
		u.press("u u")
		equal(u, u.app.files.Dirty(), false)
		u.shows(0, model.Currents{model.Red: 4})
	})
}

func TestTheGallery(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 36}} {
		story(t, fmt.Sprint("every pattern plays at ", size), func(u *user) {
			u.config.Width, u.config.Height = size[0], size[1]
			u.start("status-bar.toml")
			u.press("] ] ] V") // the chosen one stands still
			u.see("□ booting", "□ pairing", "□ charging", "□ charged", "□ error")
			u.wait(5 * time.Second)
			before := u.app.Draw().String()
			u.wait(400 * time.Millisecond)
			equal(u, u.app.Draw().String() != before, true)
			u.press("space")
			equal(u, u.app.deck.Moving, false)
			x, y := u.find("□ pairing")
			u.drag(x+3, y, 0, 0)
			u.press("enter")
			u.see("▸ pairing", "╭ Effect")
		})
	}
}

func TestAChangeOfPatternFadesFromTheLightThatIsThere(t *testing.T) {
	const halfLife, halfRamp = 173 * time.Millisecond, 125 * time.Millisecond // of a fade of 250 ms
	for chip, halfWay := range map[string]time.Duration{"ktd2052a": halfLife, "ktd2061": halfLife, "ktd2026": halfRamp, "lds8160": halfRamp} {
		story(t, chip, func(u *user) {
			u.product(chip)
			u.shows(0, model.Currents{model.Green: 8})
			u.take(keyOf("]"))
			u.wait(halfWay)
			u.app.deck.Advance()
			for where, got := range map[string]model.Currents{"preview": u.app.deck.Light[0], "board": u.bus.Light()[0]} {
				if math.Abs(got[model.Green]-4) > 0.6 || math.Abs(got[model.Red]-2) > 0.3 {
					u.Errorf("the %s has %v", where, got)
				}
			}
		})
	}
}
