package app

import (
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
)

func TestTheTutorial(t *testing.T) {
	page := testkit.ReadFile(t, testkit.Path("docs/tutorial.md"))
	story(t, "key by key", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("status.toml")
		for _, typed := range []string{"2052", "breathe", "blue"} {
			u.answer("", typed)
		}
		u.see(" on chip ")

		u.answer("n", "blink")
		u.answer("", "red")
		u.answer("/ enter r", "error")
		u.press("enter")

		u.answer("down down enter", "500ms")
		u.has("[pattern.error]\neffect = \"blink\"\ncolor = \"red\"\nperiod = \"500ms\"\n")
		u.press("up right")
		u.see(" host ")
		u.press("u")
		u.see(" on chip ")
		u.press("tab enter")
		u.see("The blink is now slots")
		u.press("u")

		u.answer("V p", "1")
		u.press("] o [ o")
		u.see("error hides breathe.")
		u.press("o")
		u.see("▶ breathe")
		u.press("esc")

		u.press("ctrl+s e enter enter")
		u.wait(time.Second)
		saved := testkit.ReadFile(u, "status.toml")
		if !strings.Contains(page, "# status.toml\n"+saved+"```") {
			u.Errorf("the page does not show the saved design:\n%s", saved)
		}
		equal(u, strings.Contains(testkit.ReadFile(u, "status.h"), "LEDTUI_ID_ERROR"), true)
		u.press("q")
		equal(u, u.hasQuit(), true)
	})
}
