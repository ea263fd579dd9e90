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
		u.has("green = [[-35, -0.98], [40, 2], [55, 0.55]")
		u.see("Preview at 40 °C", "corrected", "uncorrected", "G 60:")
		u.answer("enter", "200 1")
		u.see("from -35 to 120 °C")
		u.press("esc shift+left up up")
		u.has("[35, 2.2]")
		u.answer("enter", "30 4")
		u.see("⚠", "steep")
		u.press("d ) d")
		u.has("green = [[-35, -0.98], [55, 0.55]")
	})
	story(t, "a point by mouse", func(u *user) {
		u.start("backlight.toml")
		u.press("C z )")
		x, y := u.find("◆")
		u.drag(x, y, -3, 3)
		curve := u.app.files.Design().LUT.Correction[0]
		if moved := curve[2]; len(curve) != 6 || moved.Celsius != 50 || moved.Value > 1 {
			u.Fatalf("the curve is %v", curve)
		}
	})
	story(t, "a fit", func(u *user) {
		u.start("backlight.toml")
		u.answer("C f", "lumin")
		u.see("Start", "Shutdown", "Target", "Worst error")
		u.types("60")
		u.see("type the target")
		u.press("tab tab")
		u.answer("", "50%")
		u.see("Fitted", "orst error")
		u.has("[60, ")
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
		u.see("R 99  G 99  B 99 %", "white drifts by 0.", "uncor.")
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
		u.has("[105, -6.02]]")
	})
	story(t, "derating is previewed as it is typed", func(u *user) {
		u.startFault("derating")
		before := u.app.files.Design().LUT
		u.press("C v v" + strings.Repeat(" right", 12) + " r tab tab")
		u.types("60mW")
		u.see("T 60.", "over the")
		u.press("tab space")
		u.see("‹ under ›", "stays")
		u.press("esc")
		u.see("T 45.")
		equal(u, reflect.DeepEqual(u.app.files.Design().LUT, before), true)

		u.press("r tab")
		u.types("87")
		u.see("not 87")
		u.press("enter backspace 0 enter")
		u.has("shutdown = 80")
		u.press("u")
		u.has("shutdown = 85")
	})
}

func (u *user) types(text string) { u.press(strings.Join(strings.Split(text, ""), " ")) }

// startFault opens one of the designs on which the checks are tested.
func (u *user) startFault(name string) {
	testkit.WriteFile(u, "fault.toml", testkit.ReadFile(u, testkit.Path("internal/design/check/testdata/"+name+".toml")))
	u.start("fault.toml")
}
