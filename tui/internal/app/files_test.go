package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

func (u *user) editOutside(old, replacement string) {
	testkit.WriteFile(u, "speaker.toml", strings.Replace(testkit.ReadFile(u, "speaker.toml"), old, replacement, 1))
}

func (u *user) kept() int {
	found, _ := filepath.Glob(filepath.Join(os.Getenv("XDG_STATE_HOME"), "ledtui", "*.toml"))
	return len(found)
}

func TestNothingIsLost(t *testing.T) {
	story(t, "a save changes only what was edited", func(u *user) {
		before := testkit.ReadFile(u, "speaker.toml")
		u.start("speaker.toml")
		u.press("j enter ctrl+s")
		equal(u, testkit.ReadFile(u, "speaker.toml"), strings.Replace(before, "red . . .", "red red . .", 1))
		u.wait(2 * time.Second)
		u.miss("Reloaded")
		equal(u, u.kept(), 0)
	})
	story(t, "edits are kept within a second, and offered after a hang-up", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter")
		u.wait(time.Second)
		equal(u, u.kept(), 1)
		u.press("j enter")
		chiptest.WantText(u, u.leave(), "unsaved edits are kept")
		u.start("speaker.toml")
		u.see("Recover?")
		u.press("q")
		u.start("./speaker.toml")
		u.press("r")
		u.has("red red red .", "# A KTD2052 status bar")
		u.press("q d")
		equal(u, u.leave(), "")
		equal(u, u.kept(), 0)
	})
	story(t, "a design that was never saved is recovered too", func(u *user) {
		u.start("new.toml")
		u.answer("", "2061")
		u.answer("", "ring")
		u.answer("", "rainbow")
		u.start("new.toml")
		u.press("enter")
		u.see("KTD2061", "▸ rainbow")
		u.miss("Which chip")
	})
	story(t, "quitting asks, and the demo asks for a name", func(u *user) {
		u.start("")
		u.press("right q esc")
		equal(u, u.hasQuit(), false)
		u.answer("ctrl+c s", "speaker.toml")
		u.see("speaker.toml is there already")
		u.answer("enter q s", "mine")
		equal(u, u.hasQuit(), true)
		design, _ := u.load("mine.toml")
		equal(u, design.Equal(u.app.files.Design()), true)
	})
	story(t, "a new design that is not begun leaves the edits as they were", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter N enter esc")
		u.see("speaker.toml ●", "▸ scanner")
		u.press("ctrl+s")
		u.see("Saved speaker.toml")
	})
	story(t, "a file that cannot be written goes elsewhere", func(u *user) {
		testkit.WriteFile(u, "card/a.toml", testkit.ReadFile(u, "speaker.toml"))
		u.start("card/a.toml")
		if err := os.RemoveAll("card"); err != nil {
			u.Fatal(err)
		}
		u.press("j enter ctrl+s")
		u.see("Not saved", "Save elsewhere")
		u.press("enter enter")
		chiptest.WantText(u, testkit.ReadFile(u, filepath.Join(os.Getenv("HOME"), "a.toml")), "red red . .")
	})
}

func TestAnotherEditor(t *testing.T) {
	story(t, "its change is reloaded, a comment too", func(u *user) {
		u.start("speaker.toml")
		u.editOutside("status bar", "light bar")
		u.wait(time.Second)
		u.see("Reloaded speaker.toml")
		u.has("light bar")
	})
	story(t, "a broken file leaves the last good design up", func(u *user) {
		u.start("speaker.toml")
		u.editOutside(`leds = "amber"`, `leds = "ambr"`)
		u.wait(time.Second)
		u.see("The last good design is shown", "speaker.toml:33", "scanner")
		u.editOutside("ambr", "blue")
		u.wait(time.Second)
		u.miss("last good")
	})
	story(t, "if both changed it asks, once the open dialog is closed", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter t")
		u.editOutside("repeat = 3", "repeat = 7")
		u.wait(time.Second)
		u.miss("Both have changed")
		u.press("esc")
		u.see("Both have changed")
		u.press("r")
		u.has("repeat = 7")
		u.press("u")
		u.has("repeat = 3", "red red . .")
	})
	story(t, "a save does not replace a change that has not been seen", func(u *user) {
		u.start("speaker.toml")
		u.press("j enter")
		u.editOutside("repeat = 3", "repeat = 7")
		u.press("ctrl+s")
		u.see("The file has changed")
		chiptest.WantText(u, testkit.ReadFile(u, "speaker.toml"), "repeat = 7")
	})
}
