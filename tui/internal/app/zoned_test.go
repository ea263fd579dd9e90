package app

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

// open starts on a design whose chips are on the bus.
func (u *user) open(file string) {
	u.plug(file, bustest.Faults{})
	u.start(file)
	u.wait(time.Second)
}

const spinnerDesign = `chip = "ktd2061"
board.layout = "ring"
palette = { blue = { b = 6 }, red = { r = 8 } }
pattern.lamp = { priority = 1, effect = "steady", color = "blue" }
pattern.thinking = { priority = 3, effect = "spinner", color = "blue" }
pattern.drawn = { priority = 9, slots = [{ time = "1s", leds = "red blue red . . . . . . . . ." }, { time = "1s", leds = "red" }] }
`

func (u *user) openSpinner(pattern string) {
	u.create("spin.toml", spinnerDesign)
	u.open("spin.toml")
	u.goTo(pattern)
}

func (u *user) zoneIs(want string) {
	u.Helper()
	equal(u, fmt.Sprint(u.app.files.Design().Patterns[u.app.deck.Index].Zone), want)
}

func TestTwoRedMarkersOverASpinner(t *testing.T) {
	story(t, "take at most 15 keys", func(u *user) {
		const keys = "n s t enter r e d enter Z 4 space 1 0 enter"
		equal(u, len(strings.Fields(keys)) <= 15, true)
		u.config.Width, u.config.Height = 80, 24
		u.openSpinner("thinking")
		u.press(keys)
		u.zoneIs("[4 10]")
		u.see("with thinking")
		u.shows(3, model.Currents{model.Red: 8})
		u.shows(9, model.Currents{model.Red: 8})
		for _, light := range []func() []model.Currents{u.bus.Light, func() []model.Currents { return u.app.deck.Light }} {
			least, most := 6.0, 0.0
			for range 24 {
				u.wait(50 * time.Millisecond)
				least, most = min(least, light()[0][model.Blue]), max(most, light()[0][model.Blue])
			}
			if least > 1 || most < 5 {
				u.Fatalf("LED 1 stays between %g and %g mA", least, most)
			}
		}
		u.press("V o down o")
		u.see("steady has 4 10; thinking has 1-3 5-9 11 12.", "on 4 10", "10 LEDs", "- - - ●")
		u.see(" host  2 states show together. Your processor has to wake")
	})
}

func TestChoosingAZone(t *testing.T) {
	for keys, want := range map[string]string{
		"Z 2 - 4 enter":                         "[2 3 4]",
		"Z 9 - 7 , 1 2 enter":                   "[9 8 7 12]",
		"Z left space right right space r":      "[2 12]",
		"Z right shift+right shift+right":       "[2 3 4]",
		"Z 3 space 5 space 3 space":             "[5]",
		"Z 3 enter Z x enter":                   "[]",
		"Z 1 - 1 2 enter":                       "[]",
		"Z 3 space esc":                         "[]",
		"Z 3 enter u":                           "[]",
		"tab down shift+down shift+down Z":      "[2 3 4]",
		"tab down down v up up Z":               "[3 2 1]",
		"Z 1 2 enter down down down down right": "[1]",
	} {
		story(t, keys, func(u *user) {
			u.openSpinner("lamp")
			u.press(keys)
			if u.app.top() != nil {
				u.press("enter")
			}
			u.zoneIs(want)
		})
	}
	story(t, "by mouse, in the preview and the timeline", func(u *user) {
		u.openSpinner("thinking")
		u.press("Z")
		x, y := u.find("╭ Preview")
		u.drag(x+30, y+7, 0, 0) // at three o'clock
		x, y = u.find("LED 7")
		u.drag(x+10, y, 0, 1)
		u.see(" zone  4 7 8 [8]", "with lamp")
		u.shows(0, model.Currents{model.Blue: 6})
		u.press("enter")
		u.zoneIs("[4 7 8]")
	})
	story(t, "a number that is no LED is told", func(u *user) {
		u.openSpinner("lamp")
		u.press("Z 1 3")
		u.see("there is no LED 13; use 1 to 12")
	})
	story(t, "slots keep their cells, or move with a zone of their size", func(u *user) {
		u.openSpinner("drawn")
		u.press("Z 1 - 2 enter")
		u.see("The cells outside the zone are cleared")
		u.has(`leds = "red blue" }`, `leds = "red" }`)
		u.press("Z x 6 space 5 enter")
		u.slots(". . . . blue red . . . . . .", ". . . . red red . . . . . .")
	})
}

func TestWhatLiesUnderAZone(t *testing.T) {
	story(t, "stays through a pause, a seek and an edit, and goes with the pattern", func(u *user) {
		u.open("laptop.toml")
		u.goTo("battery")
		u.goTo("on")
		u.see("with battery")
		green := model.Currents{0.125, 7, 0.5}
		for _, keys := range []string{"", "space", ". .", "space", "down down left", "u"} {
			u.press(keys)
			u.shows(1, green)
		}
		u.goTo("battery")
		u.shows(0, model.Currents{10, 7, 9})
		u.press("Z x enter")
		u.miss("with on")
		u.shows(0, green)
	})
	story(t, "comes back when the last tweak is undone", func(u *user) {
		u.open("laptop.toml")
		u.goTo("battery")
		u.goTo("on")
		u.answer(":", "IRED1")
		u.press("right t")
		u.miss("with battery")
		u.press("u")
		u.see("with battery")
		u.shows(1, model.Currents{0.125, 7, 0.5})
	})
	story(t, "goes on through an edit of the pattern", func(u *user) {
		u.open("laptop.toml")
		u.goTo("battery")
		u.goTo("on")
		u.wait(2 * time.Second)
		u.press("down down left")
		for range 10 {
			equal(u, u.bus.Light()[1][model.Green] > 6.9 && u.app.deck.Light[1][model.Green] > 6.9, true)
			u.wait(20 * time.Millisecond)
		}
		u.shows(0, model.Currents{9, 6.25, 8.125})
	})
}

func TestTheSwitchboardSaysWhenTheProcessorSleeps(t *testing.T) {
	story(t, "a breath beside a steady bar", func(u *user) {
		u.open("laptop.toml")
		u.goTo("asleep")
		u.press("V o up o")
		u.wait(4 * time.Second)
		u.see("battery has 2-4; asleep has 1.", " on chip  2 states show together. Your processor can sleep.")
		u.press("up o")
		u.see("charging has 2-4; asleep has 1. Hidden: battery.", " host  2 states")
		u.press("7") // there is no such colour, and the message leaves the badge as it is
		u.miss("2 states show together")
		u.see("\n  host  ")
	})
}

func TestEditsKeepToZonesAndStories(t *testing.T) {
	story(t, "a zoned pattern is mirrored, renamed and deleted", func(u *user) {
		u.start("every-state-key.toml")
		u.goTo("muted")
		u.press("m")
		u.has("zone = [4, 10]\nmin_brightness = 30\nslots = [{ leds = \"amber red\" }]")
		u.press("up up up enter")
		u.see("LED 1 is outside the pattern's zone")
		u.answer("/ enter r", "silent")
		u.has("1s on silent; 2s color user #ff8000; 3s cancel silent")
		u.press("d")
		u.see(`story "muted timer" loses its events`)
		u.has(`"0s on timer; 2s color user #ff8000"`)
	})
}
