package app

import (
	"testing"

	tea "charm.land/bubbletea/v2"
)

func TestDialogsAreClearToRead(t *testing.T) {
	story(t, "a zone has the only cursor", func(u *user) {
		u.start("voice-assistant.toml")
		u.see("▆▆]")
		u.press("Z")
		u.see("[LED 1 ]")
		u.miss("▆▆]")
		u.press("esc")
		u.see("▆▆]")
	})
	for _, file := range []string{"speaker.toml", "voice-assistant.toml"} {
		story(t, "the LEDs' dialog covers the sliders of "+file, func(u *user) {
			u.start(file)
			u.press("tab")
			u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
			u.press("w")
			u.see("Trim the white by eye")
			u.miss("C Curves")
			u.miss("I Registers")
		})
	}
	story(t, "a form shows a long value whole", func(u *user) {
		u.start("backlight.toml")
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		u.answer("C f", "lumin")
		u.press("tab")
		u.send(tea.PasteMsg{Content: "2.05 1.55 1.35"})
		u.see("2.05 1.55 1.35")
		u.press("tab")
		u.see("2.05 1.55 1.35", "Vf cold", "Worst error")
	})
}
