package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
)

// copies are the files that saves have replaced.
func (u *user) copies() []string {
	found, _ := filepath.Glob(filepath.Join(os.Getenv("XDG_STATE_HOME"), "ledtui", "replaced", "*"))
	return found
}

// seeCopy wants one copy, with some content, and the screen to say where it is.
func (u *user) seeCopy(content string) {
	u.Helper()
	copies := u.copies()
	if len(copies) != 1 {
		u.Fatalf("the copies are %q", copies)
	}
	equal(u, testkit.ReadFile(u, copies[0]), content)
	unwrapped := strings.NewReplacer(" ", "", "\n", "", "┃", "").Replace(u.screen())
	if !strings.Contains(unwrapped, "keptas"+copies[0]) {
		u.Errorf("%s is not named:\n%s", copies[0], u.screen())
	}
}

func TestASaveKeepsACopyOfOtherWork(t *testing.T) {
	changeOutside := func(u *user) string {
		u.editOutside("repeat = 3", "repeat = 7")
		return testkit.ReadFile(u, "speaker.toml")
	}
	for name, test := range map[string]struct {
		wait time.Duration
		keys string
	}{
		"Keep mine":                   {time.Second, "k ctrl+s"},
		"Keep mine, and more edits":   {time.Second, "k j enter u u j enter ctrl+s"},
		"Replace it":                  {0, "ctrl+s r"},
		"a reload that is undone":     {time.Second, "r u ctrl+s"},
		"save as, under its own name": {0, "S enter y"},
	} {
		story(t, name, func(u *user) {
			u.start("speaker.toml")
			u.press("j enter")
			theirs := changeOutside(u)
			u.wait(test.wait)
			u.press(test.keys)
			u.seeCopy(theirs)
			equal(u, strings.Contains(testkit.ReadFile(u, "speaker.toml"), "repeat = 7"), false)
			u.press("j enter ctrl+s")
			equal(u, len(u.copies()), 1)
		})
	}
	story(t, "saving over another design", func(u *user) {
		const other = "format = 1\nchip = 'ktd2026'\n"
		testkit.WriteFile(u, "other.toml", other)
		u.start("")
		u.answer("S", "other.toml")
		u.press("y")
		u.seeCopy(other)
	})
	for name, age := range map[string]time.Duration{"recovering over a changed file": 0, "and over one whose time is old": 100 * 24 * time.Hour} {
		story(t, name, func(u *user) {
			u.start("speaker.toml")
			u.press("j enter")
			u.leave()
			theirs := changeOutside(u)
			if err := os.Chtimes("speaker.toml", time.Time{}, time.Now().Add(-age)); err != nil {
				u.Fatal(err)
			}
			u.start("speaker.toml")
			u.press("r ctrl+s")
			u.seeCopy(theirs)
		})
	}
	story(t, "a save on the way out waits until the copy's place is read", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter")
		theirs := changeOutside(u)
		u.press("q s r")
		u.see("The old file is kept as")
		equal(u, testkit.ReadFile(u, u.copies()[0]), theirs)
		equal(u, u.hasQuit(), false)
		u.press("esc")
		equal(u, u.hasQuit(), true)
	})
	story(t, "the file stays if no copy can be made", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter")
		theirs := changeOutside(u)
		blocked, _ := filepath.Abs("speaker.toml/below")
		u.Setenv("XDG_STATE_HOME", blocked)
		u.Setenv("TMPDIR", blocked)
		u.press("ctrl+s r")
		u.see("Not saved")
		equal(u, testkit.ReadFile(u, "speaker.toml"), theirs)
	})
	story(t, "a save of the file's own edits keeps none", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter ctrl+s u ctrl+s")
		changeOutside(u)
		u.wait(time.Second)
		u.press("j enter ctrl+s")
		u.answer("S", "new.toml")
		u.see("Saved new.toml")
		equal(u, len(u.copies()), 0)
	})
}
