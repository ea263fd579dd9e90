package app

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/tui/internal/term/canvas"
)

func TestLooks(t *testing.T) {
	story(t, "a ring fits the smallest screen, and a click on an LED finds its row", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("ring-chase.toml")
		u.see("LED 1 ", "LED 12", "10 11 12", "light")
		x, y := u.find("╭ Preview")
		u.drag(x+22, y+6, 0, 0) // at three o'clock
		equal(u, u.app.deck.Cursor.LED, 3)
	})
	story(t, "times are in the row's unit", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("ring-chase.toml")
		u.answer("t", "83.333")
		u.see("ms     83.33 110")
		u.answer("t", "2m")
		u.see("ms     120s  110")
	})
	story(t, "the host is a warning only where the chip could have played", func(u *user) {
		u.start("ring-chase.toml")
		equal(u, u.app.deck.EngineInk(0), canvas.Dim)
		u.start("speaker.toml")
		u.answer("t", "7ms")
		equal(u, u.app.deck.EngineInk(0), canvas.Warn)
	})
	story(t, "help leaves out what the chip lacks, and the key says why", func(u *user) {
		u.config.Width, u.config.Height = 250, 70
		u.start("phone.toml")
		u.press("?")
		for _, lacking := range []string{"temperature", "mix", "ghosting", "Mirror"} {
			u.miss(lacking)
		}
		u.press("esc T")
		u.see("does not depend on it")
	})
	story(t, "tab stops at an open detail pane, and the patterns have a key", func(u *user) {
		u.start("speaker.toml")
		u.press("I")
		var stops []string
		for range 5 {
			u.press("tab")
			stops = append(stops, u.app.panes.Focused().Name())
		}
		equal(u, strings.Join(stops, " "), "Timeline Palette Patterns State Registers")
		u.press("/")
		equal(u, u.app.panes.Focused().Name(), "Patterns")
	})
	story(t, "the bus log shows every byte", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.plug("firmware-ktd2061.toml", bustest.Faults{})
		u.start("firmware-ktd2061.toml")
		u.wait(time.Second)
		u.press("space B")
		var longest int
		for i, t := range u.app.link.Log() {
			if len(t.Write.Data) > len(u.app.link.Log()[longest].Write.Data) {
				longest = i
			}
		}
		u.press("home" + strings.Repeat(" down", longest))
		pane := ""
		for line := range strings.Lines(u.screen()) {
			if parts := strings.Split(line, "│"); len(parts) > 2 {
				pane += parts[len(parts)-2]
			}
		}
		squeeze := strings.NewReplacer(" ", "", "┃", "")
		if w := u.app.link.Log()[longest].Write; len(w.Data) < 12 || !strings.Contains(squeeze.Replace(pane), squeeze.Replace(fmt.Sprint(w))) {
			u.Fatalf("%v is not whole:\n%s", w, u.screen())
		}
	})
	story(t, "another speed is told while the LEDs follow it", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("> >")
		u.see("×4 NOT THE DESIGN", "NOT as designed or exported. < goes back")
		u.press("< <")
		u.miss("NOT")
	})
	story(t, "e makes a page and a GIF", func(u *user) {
		u.start("speaker.toml")
		u.answer("/ enter r", "../a b")
		u.press("e left")
		u.see("An animation")
		u.press("enter enter e left")
		u.see("One page for a reviewer")
		u.press("enter enter")
		equal(u, strings.HasPrefix(testkit.ReadFile(u, "a-b.gif"), "GIF89a"), true)
		equal(u, strings.Contains(testkit.ReadFile(u, "speaker.html"), "<h3>../a b</h3>"), true)
	})
	story(t, "search knows other words", func(u *user) {
		u.start("speaker.toml")
		for typed, found := range map[string]string{"tempo": "pattern's speed", "direction": "Reverse", "gif": "Export", "remove": "Delete"} {
			u.press(": " + strings.Join(strings.Split(typed, ""), " "))
			u.see(found)
			u.press("esc")
		}
	})
}
