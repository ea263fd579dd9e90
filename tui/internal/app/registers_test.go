package app

import (
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

// bench starts on a design whose first LED is red, live.
func (u *user) bench(chip, pattern string) {
	testkit.WriteFile(u, "bench.toml", "format = 1\nchip = '"+chip+"'\nboard.max_ma = 12\npalette.red = { r = 4 }\npattern.p.slots = ["+pattern+"]\n")
	u.plug("bench.toml", bustest.Faults{})
	u.start("bench.toml")
	u.wait(2 * time.Second)
}

const steadyRed = `{ leds = "red" }`

func TestRegisters(t *testing.T) {
	story(t, "a bit, a field and a byte reach the chip and the preview, until undone", func(u *user) {
		u.bench("ktd2052a", steadyRed)
		u.answer(":", "IRED1")
		u.see("expected = read from the chip", "20 = 20 0010 0000 4 mA")
		u.bus.Take()
		u.press("right t")
		equal(u, strings.Join(u.bus.Written(), ", "), "03=60")
		u.shows(0, model.Currents{model.Red: 12})
		u.see("60 = 60 0110 0000 12 mA", " tweaked  Not as designed: IRED1.")
		u.press("+")
		u.see("above board.max_ma, 12 mA")
		u.answer("down = backspace backspace", "2mA")
		u.answer("up up enter", "night")
		u.shows(0, model.Currents{model.Red: 0.75, model.Green: 0.125})
		u.press("u")
		u.shows(0, model.Currents{model.Red: 12, model.Green: 2})
		u.press("down x")
		u.shows(0, model.Currents{model.Red: 4, model.Green: 2})
		u.press("u")
		u.shows(0, model.Currents{model.Red: 4})
		u.miss("Not as designed")
		equal(u, u.app.files.Dirty(), false)
	})
	story(t, "a tweak holds under a pattern that the host plays, offline too, and is kept", func(u *user) {
		u.bench("ktd2061", `{ time = "90ms", leds = "red" }, { time = "90ms", leds = "off" }`)
		u.answer(":", "ISELA12")
		u.answer("= backspace backspace", "80")
		u.shows(0, model.Currents{model.Red: 4})
		u.shows(1, model.Currents{})
		u.press("L d")
		u.see("simulated", "80 1000 0000")
		u.press("p")
		u.see("▸ p_tweaked", "this moment")
		u.miss("Not as designed")
		u.wait(time.Second)
		equal(u, u.app.deck.Light[0], model.Currents{model.Red: 4})
		u.has(`"03=20 00 00 00 00 00 80 88 88 88 88 88"`)
	})
	story(t, "a kept tweak is a setting or a colour, and the peak counts it before that", func(u *user) {
		u.bench("ktd2052a", steadyRed)
		u.see("peak 16.0")
		u.answer(":", "IRED1")
		u.press("right t")
		u.see("peak 24.0")
		u.answer("up = backspace backspace", "a0")
		u.press("p")
		u.see(`Kept as bright_extend = true and colour "red" = r12 g0 b0.`)
		u.miss("Not as designed")
		u.miss("p_tweaked")
		u.has("bright_extend = true")
		u.has("red = { r = 12 }")
		u.shows(3, model.Currents{model.Red: 12})
		u.wait(2 * time.Second)
		u.miss("Someone else")
	})
	story(t, "a kept coefficient reaches the init", func(u *user) {
		u.bench("lds8160", steadyRed)
		u.answer(":", "TEMPCO_C")
		u.answer("= backspace backspace", "40")
		u.press("p")
		u.has("tempco_red = 2")
		u.wait(5 * time.Second)
		u.miss("Not as designed")
		u.miss("Someone else")
		u.shows(0, model.Currents{model.Red: 4})
	})
	story(t, "a reset and a factory bit ask first", func(u *user) {
		u.bench("lds8160", steadyRed)
		u.answer(":", "CONFIG")
		u.bus.Take()
		u.press("right right t")
		u.see("factory bits")
		u.press("enter down left left t")
		u.see("resets the chip")
		equal(u, len(u.bus.Written()), 0)
		u.press("y")
		u.shows(0, model.Currents{})
		u.miss("lost power")
		u.press("u")
		u.shows(0, model.Currents{model.Red: 4})
	})
	story(t, "a write-only chip shows what was sent", func(u *user) {
		u.bench("ktd2026", steadyRed)
		u.answer(":", "D1_IOUT")
		u.see("as sent: the chip cannot be read", "1f 0001 1111 4 mA")
		x, y := u.find("0001 1111 4 mA")
		u.drag(x+3, y, 0, 0)
		u.drag(x+3, y, 0, 0)
		u.shows(0, model.Currents{model.Red: 2})
	})
	story(t, "the keys are offered at once, and a tweak and someone else's write take one line", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.bench("ktd2052a", steadyRed)
		u.press("I")
		u.see("t toggle")
		u.press("down right t")
		equal(u, u.bus.Tx(0x74, []byte{0x04, 1, 2}, nil), nil)
		u.wait(3 * time.Second)
		u.see("╯\n ┃ Someone else wrote IGRN1 = 01 and IBLU1 = 02 at 0x74. R sends again.", "\n  tweaked  Not as designed: IRED1.")
	})
	story(t, "someone else's write is told, marked and left alone", func(u *user) {
		u.bench("ktd2052a", steadyRed)
		u.answer(":", "IRED1")
		equal(u, u.bus.Tx(0x74, []byte{0x03, 0x00}, nil), nil)
		u.bus.Take()
		u.wait(1500 * time.Millisecond)
		u.see("Someone else wrote IRED1 = 00 at 0x74. R sends again.", "20 ≠ 00 0000 0000 0 mA", "not sent to")
		u.answer("D", "50")
		u.wait(5 * time.Second)
		equal(u, len(u.bus.Written()), 0)
		u.press("R")
		u.shows(0, model.Currents{model.Red: 2})
		u.miss("Someone else")
	})
}
