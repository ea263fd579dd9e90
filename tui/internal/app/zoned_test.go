package app

import "testing"

func TestEditsKeepToZonesAndStories(t *testing.T) {
	story(t, "a zoned pattern is mirrored, renamed and deleted", func(u *user) {
		u.start("every-state-key.toml")
		u.goTo("muted")
		u.press("m")
		u.has("zone = [4, 10]\nmin_brightness = 30\nslots = [{ leds = \"amber red\" }]")
		u.press("enter")
		u.see("LED 1 is outside the pattern's zone")
		u.answer("/ enter r", "silent")
		u.has("1s on silent; 2s color user #ff8000; 3s cancel silent")
		u.press("d")
		u.see(`story "muted timer" loses its events`)
		u.has(`"0s on timer; 2s color user #ff8000"`)
	})
}
