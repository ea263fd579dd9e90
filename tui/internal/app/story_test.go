package app

import (
	"fmt"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestFirstTwoMinutes(t *testing.T) {
	story(t, "a blue breath and a red blink, on the board and in C", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("status.toml")
		u.wait(time.Second)
		u.see("Which chip is on the board?", "found on the bus")
		u.press("down down up up")
		equal(u, len(u.bus.Written()), 0) // not until the chip is known
		u.answer("", "2052a")
		u.answer("", "breathe")
		u.answer("", "blue")
		u.see("● LIVE", "on chip", "n new")
		u.wait(time.Second)
		if led := u.bus.Light()[0]; led[model.Blue] < 5 || led[model.Red] > 1 {
			u.Fatalf("the breath shows as %v", led)
		}
		u.answer("n", "blink")
		u.answer("", "red")
		u.answer("/ enter r", "error")
		u.press("0")
		u.wait(200 * time.Millisecond)
		if led := u.bus.Light()[3]; led[model.Red] < 5 || led[model.Blue] > 0.1 {
			u.Fatalf("the blink shows as %v", led)
		}
		u.press("ctrl+s e")
		u.see("ledtui export status.toml --format c -o status.c --header status.h")
		u.press("enter enter")
		u.see("Wrote status.c and status.h.")
		chiptest.WantText(u, testkit.ReadFile(u, "status.c"), "ledtui_pattern_breathe", "ledtui_pattern_error")
		u.press("q")
		equal(u, u.hasQuit(), true)
		equal(u, u.leave(), "The LEDs stay on: the chip plays by itself.")
	})
	story(t, "the demo plays at once", func(u *user) {
		u.start("")
		u.see("untitled", "scanner", "▶ 0.0")
		u.wait(550 * time.Millisecond)
		u.see("▶ 0.5")
		u.answer("N", "lds")
		u.answer("", "steady")
		u.press("enter")
		u.see("LDS8160 at 0x11", "Curves")
	})
	story(t, "a starter plays while it is highlighted, and leaves no trace", func(u *user) {
		u.start("speaker.toml")
		u.press("space n r a i n b")
		equal(u, u.app.deck.Pattern.Name, "rainbow")
		equal(u, u.app.deck.Moving, true)
		u.press("esc")
		u.miss("rainbow")
		equal(u, u.app.files.Dirty() || u.app.deck.Playing, false)
	})
}

func TestEveryPaneOfEveryFamily(t *testing.T) {
	for file, want := range map[string]struct{ register, write, setting string }{
		"status-bar.toml":       {"CONTROL", "PG_CNTL", "night_mode"},
		"notifier.toml":         {"EN_RST", "PERIOD", "ramp_scale"},
		"ring.toml":             {"IRED0", "IRED0", "night_mode"},
		"backlight.toml":        {"mA", "11:", "soft_start"},
		"firmware-ktd2061.toml": {"IRED0", "CONTROL: reset", "night_mode"},
	} {
		story(t, file, func(u *user) {
			u.plug(file, bustest.Faults{})
			u.start(file)
			u.wait(time.Second)
			u.see("Timeline", "Preview", "Patterns", "Palette")
			u.press("/ enter shift+tab")
			u.see("╭ Colour")
			u.press("I")
			u.see(want.register)
			u.press("z X")
			u.see("╭ Writes", want.write)
			u.press("!")
			u.see("╭ Checks", "Pattern \"")
			u.answer(":", want.setting)
			u.see("╭ Settings", want.setting)
			u.press("B")
			u.see("╭ Bus", fmt.Sprintf("%02x:", u.app.deck.Program.Addresses[0]))
			u.press("esc ?")
			u.see("╭ Help", "Go to the next pane")
		})
	}
}

func TestTransport(t *testing.T) {
	story(t, "pause, step, slow down and seek", func(u *user) {
		u.start("speaker.toml")
		u.answer("@", "750 ms")
		u.see("■ 0.75 / 1.5 s")
		u.press(". . . . ,")
		equal(u, u.app.deck.Now, 750*time.Millisecond+3*187500*time.Microsecond/4)
		u.press("< 0")
		u.wait(time.Second)
		u.see("▶ 0.5", "×0.5")
		u.answer("@", "10")
		u.see("no unit")
	})
	for name, keys := range map[string]string{"paused": "space", "steady": "[ [", "ended": "]"} {
		story(t, "no frame timer runs while "+name, func(u *user) {
			u.start("speaker.toml")
			u.press(keys)
			u.wait(20 * time.Second)
			u.heard = nil
			u.wait(time.Minute)
			equal(u, len(u.heard), 0)
		})
	}
	story(t, "pausing again and again does not raise the frame rate", func(u *user) {
		u.start("speaker.toml")
		u.press(strings.Repeat("space ", 20))
		u.heard = nil
		u.wait(time.Second)
		if len(u.heard) < 29 || len(u.heard) > 32 {
			u.Fatalf("%d messages in a second", len(u.heard))
		}
	})
}

func TestHabits(t *testing.T) {
	story(t, "a disabled action says why", func(u *user) {
		u.start("speaker.toml")
		u.press("u")
		u.see("Undo: there is nothing to undo")
		u.press("C")
		u.see("the KTD2052A has no temperature correction")
	})
	story(t, "the search finds each kind of thing", func(u *user) {
		u.start("speaker.toml")
		u.answer(":", "handover")
		u.see("▸ handover", "LED 1 shows two colours")
		u.answer("ctrl+p", "PG_WD")
		u.see("╭ Registers", "PG_WD")
		u.answer(":", "rebeccapurple")
		u.has(`rebeccapurple = "#663399"`)
		u.answer(":", "copy the pattern")
		u.see("▸ handover")
		equal(u, len(u.app.files.Design().Patterns), 5)
		u.answer(":", "phone.toml")
		u.press("d")
		u.see("KTD2026 at 0x30")
	})
	story(t, "the mouse paints, selects, scrubs and scrolls", func(u *user) {
		u.start("speaker.toml")
		u.click("handover")
		u.click("amber")
		x, y := u.find("LED 2")
		u.drag(x+9, y, 0, 0)
		u.drag(x+9, y, 0, 0)
		u.slots("red amber . blue", "blue . . red")
		u.drag(x+9, y+1, 45, 1)
		u.click("enter paint")
		u.slots("red amber amber amber", "blue . amber amber")
		x, y = u.find("slot ")
		u.drag(x+10, y, 37, 0)
		u.see("■ 0.3")
		x, y = u.find("scanner")
		u.send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown})
		u.see("▸ charged")
	})
	story(t, "a paste is text, never keys", func(u *user) {
		u.start("speaker.toml")
		u.send(tea.PasteMsg{Content: "dddq"})
		equal(u, u.app.files.Dirty(), false)
		u.press("tab tab r")
		u.send(tea.PasteMsg{Content: "起動 \x1b[2J"})
		u.press("enter")
		u.see("起動")
		if strings.Contains(u.app.Draw().String(), "\x1b[2J") {
			u.Fatal("an escape sequence reached the terminal")
		}
	})
	story(t, "export copies by OSC 52", func(u *user) {
		u.start("speaker.toml")
		u.press("e right y")
		chiptest.WantText(u, fmt.Sprint(u.heard), "\npackage ", "Tx(addr uint16, w, r []byte) error")
	})
	story(t, "a small window gets a notice, and takes no edit", func(u *user) {
		u.start("speaker.toml")
		u.send(tea.WindowSizeMsg{Width: 60, Height: 20})
		u.press("enter")
		u.see("needs 80×24")
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		u.see("Timeline")
		equal(u, u.app.files.Dirty(), false)
	})
	story(t, "a question that a small window hides takes no answer", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter")
		u.config.Width = 60
		u.start("speaker.toml")
		u.press("d")
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		u.see("Recover?")
	})
	story(t, "q quits a small window that hides a picker, which takes no text", func(u *user) {
		u.config.Width = 60
		u.start("new.toml")
		u.press("z z")
		u.send(tea.PasteMsg{Content: "zz"})
		u.see("needs 80×24")
		u.press("q")
		equal(u, u.hasQuit(), true)
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		u.miss("zz")
	})
}
