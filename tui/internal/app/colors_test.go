package app

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

func (u *user) wantEveryLED(want model.Currents) {
	u.Helper()
	u.wait(time.Second)
	light := u.bus.Light()
	if slices.ContainsFunc(light, func(mA model.Currents) bool { return mA != want }) {
		u.Fatalf("the LEDs show %v, want %v", light, want)
	}
}

func TestDescribingTheLEDs(t *testing.T) {
	story(t, "typed figures, and a trim that the real LEDs follow", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("tab w")
		u.wantEveryLED(model.Currents{10, 10, 10})
		u.press("tab 0 . 7 , 0 . 3 tab 5 6 5 enter")
		u.see("green needs both its colour and its mcd")
		u.press("tab 0 . 1 7 , 0 . 7 2 tab 1 2 7 0 tab 0 . 1 3 5 , 0 . 0 5 tab 2 5 5")
		u.wantEveryLED(model.Currents{9, 10, 4.5})
		u.press("tab down down shift+right right right right right right")
		u.see("113 %")
		u.wantEveryLED(model.Currents{9, 10, 5.125})
		u.press("enter")
		u.has("[board.led]", "red = { xy = [0.7, 0.3], mcd = 565 }", "mcd = 255, trim = 113 }", `amber = "#ff8000"`)
		u.press("w")
		u.see("your own figures", "0.17 0.72", "113 %")
	})
	story(t, "a preset says what is an estimate, and none removes it", func(u *user) {
		u.start("speaker.toml")
		u.press("tab w right right")
		u.see("Everlight 19-337C", "estimate: 0.16 0.72", "Its wavelengths are")
		u.press("enter")
		u.has("green = { nm = 525, mcd = 1270 }")
		u.press("w left left enter")
		equal(u, u.app.files.Design().Board.LED, model.Primaries{})
	})
	story(t, "an estimate is whole beside a ring on a small screen", func(u *user) {
		u.start("voice-assistant.toml")
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		u.answer(":", "describe the LEDs")
		u.press("right right")
		u.see("estimate: 0.16 0.72")
	})
	story(t, "figures that cannot be are refused, and esc changes nothing", func(u *user) {
		u.start("speaker.toml")
		u.answer("tab w right down", "525")
		u.see("too alike")
		u.press("esc")
		equal(u, u.app.files.Design().Board.LED, model.Primaries{})
		u.see("scanner")
	})
}

func TestTheEditorShowsTheCodesThatAreWritten(t *testing.T) {
	story(t, "the current and the PWM of an LDS8160", func(u *user) {
		u.start("backlight.toml")
		u.goTo("day")
		u.press("1")
		u.answer(":", "edit the colour with sliders")
		u.wait(time.Second)
		_, program := u.load("backlight.toml")
		registers := map[byte]byte{}
		for w := range program.Patterns[0].From(0) {
			registers[w.Register] = w.Data[0]
		}
		for name, bank := range map[string]byte{"Red": 2, "Green": 1, "Blue": 0} {
			_, y := u.find(" " + name + "  ")
			row := strings.Split(u.screen(), "\n")[y]
			want := fmt.Sprintf("15 mA  0x%02x PWM 0x%02x", registers[bank], registers[5+bank])
			if registers[bank] <= 0x78 || !strings.Contains(row, want) {
				u.Errorf("want %s in %s", want, row)
			}
		}
	})
	story(t, "a KTD2026 has no code for dark", func(u *user) {
		testkit.WriteFile(u, "red.toml", "format = 1\nchip = \"ktd2026\"\npalette.red = { r = 2 }\npattern.on.slots = [{ leds = \"red\" }]")
		u.start("red.toml")
		u.press("tab enter")
		u.see("2 mA  0x0f", "0 mA  off")
	})
}
