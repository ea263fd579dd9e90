package app

import (
	"errors"
	"strings"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

func TestTheEditorsRemember(t *testing.T) {
	story(t, "the brush takes the colour of the effect just edited", func(u *user) {
		u.start("thirty-ring.toml")
		u.answer("1 enter", "violet")
		equal(u, u.app.deck.Brush, "violet")
		u.answer("1 down down enter", "2s")
		equal(u, u.app.deck.Brush, "violet")
		u.press("1 tab tab enter down right") // a colour's slider is no edit of the effect
		equal(u, u.app.deck.Brush, "white")
	})
	story(t, "the brush stays when a state moves past another", func(u *user) {
		u.create("pair.toml", `chip = "ktd2052a"
palette = { white = "#ffffff", blue = "#0000ff", red = "#ff0000" }
pattern.a = { effect = "breathe", color = "white" }
pattern.b = { effect = "blink", color = "blue" }`)
		u.start("pair.toml")
		u.goTo("a")
		u.press("3 / enter K")
		equal(u, strings.Join(u.listed(), " "), "a b")
		equal(u, u.app.deck.Brush, "red")
	})
	story(t, "the knob cursor keeps its knob, also past a pattern that lacks it", func(u *user) {
		u.start("thirty-ring.toml")
		u.press("down")
		u.goTo("battery_full")
		u.goTo("thinking")
		u.press("enter")
		u.see("background of thinking")
	})
}

func TestTheStatusLineExplainsTheHost(t *testing.T) {
	story(t, "in both its colours", func(u *user) {
		u.start("ring-chase.toml")
		u.see(" host  Your processor plays it: the chip fades by itself but has no pattern generator.")
		u.miss("true colour")
		u.start("speaker.toml")
		u.answer("t", "7ms")
		u.see(" host  Your processor plays it", "chip could")
	})
}

func TestChoosingABus(t *testing.T) {
	story(t, "a computer with no bus of its own offers SSH first", func(u *user) {
		u.config.System.Adapters = func() ([]link.Adapter, error) { return nil, errors.New("run: sudo modprobe i2c-dev") }
		u.start("speaker.toml")
		u.press("L")
		u.miss("modprobe")
		u.press("pgdown enter")
		u.see("sudo modprobe i2c-dev")
		u.press("b enter enter")
		u.see("Connect over SSH") // it stays, since no host was typed
		u.answer("", "pi@board")
		u.see("no bus ssh://pi@board/1")
		u.answer("b", "adb")
		u.answer("", "3")
		u.see("no bus adb:///3")
	})
}

func TestTheWiringQuestions(t *testing.T) {
	begin := func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("W")
	}
	story(t, "the preview lights the LED that is asked about", func(u *user) {
		begin(u)
		u.answer("", "4")
		u.wait(time.Second)
		u.see("LED 4: what colour")
		equal(u, u.app.deck.Light[3], model.Currents{model.Red: 1.5})
		equal(u, u.app.deck.Light[0], model.Currents{})
		equal(u, u.bus.Light()[0], model.Currents{model.Red: 1.5})
	})
	story(t, "left goes back, and frees the place", func(u *user) {
		begin(u)
		u.answer("", "4")
		u.press("enter enter")
		u.see("Output 2 of 4")
		u.press("left left left")
		u.see("Output 1 of 4")
		u.miss("← back")
		for _, place := range []string{"2", "4", "3", "1"} {
			u.answer("", place)
			u.press("enter enter")
		}
		u.has("order = [4, 1, 3, 2]")
	})
	story(t, "a dark pin is told of, and a dark output left out", func(u *user) {
		begin(u)
		for _, typed := range []string{"dark", "1", "red", "blue", "dark", "dark", "dark", "none", "2", "red", "dark", "blue"} {
			u.answer("", typed)
		}
		u.see("LED 1 stayed dark on pin 1 of output 1", "LED 2 stayed dark on pin 2 of output 4")
		u.has("order = [1, 4]", `wiring = ["grb", "rgb"]`)
	})
}
