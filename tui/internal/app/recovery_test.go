package app

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"ledtui/internal/base/keep"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
	"ledtui/tui/internal/state/document"
)

// beside is another designer on a file, with the unsaved edit of a pattern's name.
func (u *user) beside(file, name string) *document.Recovery {
	design, _ := u.load("speaker.toml")
	design.Patterns[0].Name = name
	other := document.NewRecovery(file, func(err error) { u.Error(err) })
	other.Keep(&design)
	equal(u, other.Flush(), nil)
	u.Cleanup(func() { _ = other.Close() })
	return other
}

func TestEachDesignerKeepsItsOwnEdits(t *testing.T) {
	for _, test := range []struct{ what, file, keys string }{
		{"a save", "speaker.toml", "ctrl+s"}, {"a discard", "speaker.toml", "q d"}, {"a discard in the demo", "", "q d"},
	} {
		story(t, test.what+" leaves the other's", func(u *user) {
			other := u.beside(test.file, "theirs")
			u.start(test.file)
			u.miss("Recover?")
			u.answer("D", "50")
			u.wait(time.Second)
			equal(u, u.kept(), 2)
			u.press(test.keys)
			u.leave()
			equal(u, other.Close(), nil)
			u.start(test.file)
			u.press("r")
			u.see("theirs")
		})
	}
	story(t, "the edits of several are offered in turn", func(u *user) {
		first := u.beside("speaker.toml", "first")
		u.start("speaker.toml")
		u.press("j enter")
		u.leave()
		equal(u, first.Close(), nil)
		u.start("speaker.toml")
		u.see("1 earlier run")
		u.press("e r ctrl+s")
		u.leave()
		equal(u, u.kept(), 1)
		u.start("speaker.toml")
		u.press("d")
		u.leave()
		left, _ := os.ReadDir(keep.Folder())
		equal(u, len(left), 1)
		equal(u, left[0].Name(), "replaced") // with the file that the recovered edits were saved over
	})
	story(t, "a copy without a tag is offered too", func(u *user) {
		testkit.WriteFile(u, filepath.Join(keep.Folder(), "untitled.toml"), testkit.ReadFile(u, chiptest.SamplePath("phone")))
		u.start("")
		u.press("r")
		u.see("KTD2026")
	})
}

func TestAStateFolderThatCannotBeWritten(t *testing.T) {
	edit := func(u *user) {
		testkit.WriteFile(u, keep.Folder(), "a file is in the folder's place")
		u.start("speaker.toml")
		u.press("j enter")
	}
	story(t, "the edits are not said to be kept after a suspend that failed to keep them", func(u *user) {
		edit(u)
		u.press("ctrl+z")
		chiptest.WantText(u, u.leave(), "could not be kept")
	})
	story(t, "the copy is tried again on the way out", func(u *user) {
		edit(u)
		u.wait(time.Second)
		equal(u, os.Remove(keep.Folder()), nil)
		chiptest.WantText(u, u.leave(), "edits are kept")
		equal(u, u.kept(), 1)
	})
	story(t, "the alarm ends when a copy is written again", func(u *user) {
		edit(u)
		u.wait(time.Second)
		u.see("Save often")
		equal(u, os.Remove(keep.Folder()), nil)
		u.press("j enter")
		u.wait(time.Second)
		u.miss("Save often")
	})
}

func TestAnExportKeepsTheFileThatItReplaces(t *testing.T) {
	story(t, "it asks once", func(u *user) {
		testkit.WriteFile(u, "speaker.h", "/* Mine. DO NOT EDIT. */\n")
		u.start("speaker.toml")
		u.press("e enter enter")
		u.see("speaker.h is there already")
		u.press("y")
		u.see("The old file is kept")
		copies, _ := filepath.Glob(filepath.Join(keep.Folder(), "replaced", "*-speaker.h"))
		equal(u, testkit.ReadFile(u, copies[0]), "/* Mine. DO NOT EDIT. */\n")
		u.press("e enter enter")
		u.miss("there already")
	})
}

func TestAnExportAsksAboutBothItsFiles(t *testing.T) {
	story(t, "and writes neither until both are agreed to", func(u *user) {
		testkit.WriteFile(u, "speaker.c", "my source\n")
		testkit.WriteFile(u, "speaker.h", "my header\n")
		u.start("speaker.toml")
		u.press("e enter enter")
		u.see("speaker.c is there already")
		u.press("y")
		u.see("speaker.h is there already")
		equal(u, testkit.ReadFile(u, "speaker.c"), "my source\n")
		u.press("y")
		u.see("Wrote speaker.c and speaker.h.")
	})
}

func TestASaveThatRewritesSaysSo(t *testing.T) {
	story(t, "even on the way out", func(u *user) {
		testkit.WriteFile(u, "a.toml", "format = 1\nchip = 'ktd2052a'\npalette.red.r = 5\npattern = { a.slots = [{ leds = '.' }] }\n")
		u.start("a.toml")
		u.press("enter q s")
		u.see("rewritten", "is kept as")
		u.press("enter")
		equal(u, u.hasQuit(), true)
	})
}
