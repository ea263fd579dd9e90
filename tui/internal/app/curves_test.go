package app

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/tui/internal/term/canvas"
)

func TestCurves(t *testing.T) {
	story(t, "points by key", func(u *user) {
		u.start("backlight.toml")
		u.press("C up")
		u.see("always 0 dB at 25 °C")
		u.answer("c enter", "40 2")
		u.has("green = [[-35, -0.98], [40, 2], [50, 0.45]")
		u.see("Preview at 40 °C", "corrected", "uncorrected", "G 60:")
		u.answer("enter", "200 1")
		u.see("from -35 to 120 °C")
		u.press("esc shift+left up up")
		u.has("[35, 2.2]")
		u.answer("enter", "30 4")
		u.see("⚠", "steep")
		u.press("d ) d ) d")
		u.has("green = [[-35, -0.98], [95, 1.44]")
	})
	story(t, "a point by mouse", func(u *user) {
		u.start("backlight.toml")
		u.press("C z )")
		x, y := u.find("◆")
		u.drag(x, y, -3, 3)
		curve := u.app.files.Design().LUT.Correction[0]
		if moved := curve[3]; len(curve) != 6 || moved.Celsius != 45 || moved.Value > 1 {
			u.Fatalf("the curve is %v", curve)
		}
	})
	story(t, "a fit", func(u *user) {
		u.start("backlight.toml")
		u.answer("C f", "lumin")
		u.see("Shutdown", "Tempco", "2 1.5 1.3", "Worst error")
		u.miss("replaces")
		u.press("tab tab")
		u.types("25:2")
		u.see("a coefficient needs")
		u.press("tab")
		u.types("85:1.85")
		u.see("The coefficients are 2.5")
		u.press("enter")
		u.see("Fitted", "orst error")
		u.has("tempco_green = 2.5")
		u.has(`to = "50mW"`)
	})
	story(t, "a fit says first that it replaces an edit", func(u *user) {
		u.start("backlight.toml")
		u.answer("C enter", "0 -1")
		u.answer("f", "lumin")
		u.see("This fit replaces 1 point", "red at 0 °C")
		u.press("esc")
		u.has("[0, -1]")
	})
	story(t, "derating keeps an edit, and shows the limit as it was typed", func(u *user) {
		u.startFault("derated")
		u.answer("C enter", "0 -1")
		u.answer("r tab tab", "45 mW")
		u.has("[0, -1], [15, -0.67]")
		u.has("[lut.derate]\nfrom = 50\nto = \"45 mW\"")
		u.press("r")
		u.see("50 °C", "Target    45 mW")
		u.press("ctrl+u enter")
		equal(u, u.app.files.Design().LUT.Derate == nil, true)
	})
	story(t, "the chip's figure is the simulator's", func(u *user) {
		u.startFault("saturated-curve")
		u.press("C" + strings.Repeat(" right", 15))
		u.see("100 °C", "wanted +6.56, chip +4.42 dB, 2.14 dB short, 25.00 mA")
	})
	story(t, "an offset moves the chip's curve and its shutdown", func(u *user) {
		u.startFault("led-offset")
		u.press("C" + strings.Repeat(" right", 13))
		u.see("90 °C, sensed as 50", "chip +2.04 dB", "19.00 mA")
		u.miss("shut down")
	})
	story(t, "one key steps through the views", func(u *user) {
		u.startFault("derating")
		u.press("C v")
		u.see("R 15.02  G 15.09  B 15.00 mA")
		u.press("v")
		u.see("R 31.5  G 48.3  B 48.0  T 127.8 mW")
		u.press("v right right right")
		u.see("R 99  G 99  B 99 %", "White is off by ΔE 0.", "uncor.")
		u.press("v")
		u.see("wanted +1.11")
	})
	story(t, "without colours the drift of white is bars", func(u *user) {
		u.config.Look.Depth = canvas.Mono
		u.start("backlight.toml")
		u.goTo("day")
		u.press("C v v v")
		u.see("white ▁▁▁▁▁▁▁▁", "uncor. ▇")
	})
	story(t, "curves that overlap all show", func(u *user) {
		u.startFault("sensing-settings") // no curves, so all lie on 0 dB
		u.press("C")
		_, y := u.find(" 0 ┤")
		row := strings.Split(u.screen(), "\n")[y]
		if !regexp.MustCompile(`R.G.B`).MatchString(row) {
			u.Fatalf("the lines have no letters: %s", row)
		}
		inks := map[string]bool{}
		for _, dash := range regexp.MustCompile(`\x1b\[([0-9;]+)m[⠁-⣿]{2}`).FindAllStringSubmatch(strings.Split(u.app.Draw().String(), "\n")[y], -1) {
			inks[dash[1]] = true
		}
		equal(u, len(inks), 3)
	})
	story(t, "it takes the main area while it has the keys", func(u *user) {
		u.start("backlight.toml")
		u.see("╭ Timeline")
		u.press("C")
		u.miss("╭ Timeline")
		_, top := u.find("╭ Curves")
		_, axis := u.find("dB └")
		if axis-top < 18 {
			u.Fatalf("the plot has %d rows", axis-top)
		}
		u.press("z")
		u.miss("╭ Preview")
		u.press("z esc")
		u.see("╭ Timeline", "╭ Preview")
	})
	story(t, "zones in a row share the white curve", func(u *user) {
		testkit.WriteFile(u, "zones.toml", `format = 1
chip = "lds8160"
address = [0x11, 0x15]
settings.mode = "zones"
palette = { hi = { w = 16 }, lo = { w = 2 } }
pattern.p.slots = [{ leds = "lo lo off off off off off off off off hi hi" }]
`)
		u.start("zones.toml")
		u.answer("C enter", "60 -3.4")
		u.see("wanted -3.40, chip -3.40 dB, 10.82 mA", "W 50:", "W 60:", "W 70:")
		u.answer("r tab tab", "50%")
		u.has(`to = "50%"`)
		u.has("white = [[60, -3.4]]")
	})
	story(t, "derating is previewed as it is typed", func(u *user) {
		u.start("backlight.toml")
		u.goTo("day")
		before := u.app.files.Design().LUT
		u.press("C" + strings.Repeat(" right", 14))
		u.see("wanted +4.67, chip -5.", "derated", "limit")
		u.press("v v r tab tab")
		u.types("70mW")
		u.see("T 6", "limit 70.0", "70 mW")
		u.press("esc")
		u.see("T 4", "limit 50.0")
		equal(u, reflect.DeepEqual(u.app.files.Design().LUT, before), true)

		u.press("r tab")
		u.types("87")
		u.see("not 87")
		u.press("enter backspace 0 enter")
		u.has("shutdown = 80")
		u.press("u")
		u.has("shutdown = 95")
	})
}

func (u *user) types(text string) { u.press(strings.Join(strings.Split(text, ""), " ")) }

// startFault opens one of the designs on which the checks are tested.
func (u *user) startFault(name string) {
	testkit.WriteFile(u, "fault.toml", testkit.ReadFile(u, testkit.Path("internal/design/check/testdata/"+name+".toml")))
	u.start("fault.toml")
}
