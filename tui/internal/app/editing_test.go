package app

import (
	"testing"

	"ledtui/internal/testkit"
)

func TestTimeline(t *testing.T) {
	for name, c := range map[string]struct {
		keys string
		want []string
	}{
		"clear":     {"enter", []string{". . . blue", "blue . . red"}},
		"paint":     {"j 3 enter", []string{"red amber . blue", "blue . . red"}},
		"fill":      {"2 F", []string{"blue", "blue . . red"}},
		"range":     {"j v j l enter", []string{"red red red blue", "blue red red red"}},
		"add":       {"a", []string{"red . . blue", "red . . blue", "blue . . red"}},
		"delete":    {"d", []string{"blue . . red"}},
		"paste":     {"shift+down y l j j p", []string{"red . . blue", "blue . red ."}},
		"reverse":   {"r", []string{"blue . . red", "red . . blue"}},
		"mirror":    {"shift+down m", []string{". red . blue", "blue . . red"}},
		"shift":     {"J", []string{"blue red . .", "red blue . ."}},
		"chase":     {"w", []string{"red . . blue", "blue red . .", ". blue red .", ". . blue red", "blue . . red"}},
		"any color": {"c c o r a l enter", []string{"coral . . blue", "blue . . red"}},
	} {
		story(t, name, func(u *user) {
			u.start("speaker.toml")
			u.press("] " + c.keys)
			u.slots(c.want...)
			u.press("[ u")
			u.slots("red . . blue", "blue . . red")
			equal(u, u.app.files.Dirty(), false)
			u.press("U")
			u.slots(c.want...)
		})
	}
	story(t, "times are typed, stretched and snapped", func(u *user) {
		u.start("speaker.toml")
		u.answer("ctrl+a t", "soon")
		u.see("not a time")
		u.answer("esc t", "300")
		u.see(" host ", "s snaps")
		u.press("s")
		u.see(" on chip ")
		u.answer("*", "2")
		u.has(`{ time = "500ms", fade = "250ms", leds = "red . . ." }`)
	})
	story(t, "a mix of the slot's two colours paints", func(u *user) {
		u.start("ring-chase.toml")
		u.see("mixes of slot 1")
		u.press("j M down down enter")
		u.has("green = { g = 5, b = 0.625 }", "cyan green navy")
	})
	story(t, "raw writes are explained and edited", func(u *user) {
		u.start("firmware-ktd2061.toml")
		u.see("02=c0", "CONTROL: reset")
		u.answer("a", "03=zz")
		u.see("Raw write", "zz")
		u.answer("esc a", "03=40")
		u.see("IRED0: 8 mA")
	})
}

func TestPalette(t *testing.T) {
	story(t, "a held slider is one undo step", func(u *user) {
		u.start("speaker.toml")
		u.press("tab enter j j j j right right right right")
		u.has("red = { r = 8, g = 0.5 }")
		u.press("u")
		u.has("red = { r = 8 }")
		u.answer("k enter", "0x50")
		u.has("red = { r = 10 }")
		u.see("10 mA  0x50")
		u.answer("enter", "0xc1")
		u.see("use 0 to 24 mA, or a code")
	})
	story(t, "the rounded colour is beside the wanted one", func(u *user) {
		u.start("speaker.toml")
		u.press("3 tab")
		u.see("wanted  r10 g2.159 b0 mA", "on chip r10 g2.125 b0 mA")
		u.answer("c", "r99")
		u.see("99 mA", "24 mA")
		u.has(`amber = "#ff8000"`)
	})
	story(t, "a rename goes everywhere, and a used colour stays", func(u *user) {
		u.start("speaker.toml")
		u.answer("tab r", "fire")
		u.has("fire = { r = 8 }", `"blue . . fire"`)
		u.press("d")
		u.see("scanner")
		u.has("fire = { r = 8 }")
	})
	story(t, "colours are picked from a palette file", func(u *user) {
		testkit.WriteFile(u, "brand.gpl", "GIMP Palette\n255 0 128 Hot\n0 128 255 Cool\n")
		u.start("speaker.toml")
		u.answer("tab i", "brand")
		u.answer("", "cool")
		u.has(`"#0080ff"`)
		equal(u, len(u.app.files.Design().Palette), 4)
	})
	story(t, "one key mends ghosting", func(u *user) {
		u.start("speaker.toml")
		u.answer("2 tab c", "b20")
		u.press("!")
		u.see("Checks 1", "ghost")
		u.press("P")
		u.miss("ghost")
	})
}

func TestPatternsAndSettings(t *testing.T) {
	story(t, "copy, reorder and delete", func(u *user) {
		u.start("speaker.toml")
		u.press("tab tab c K j d")
		u.see("Deleted breathe")
		u.press("u")
		u.see("▸ breathe")
		u.press("d d d d d")
		u.see("There is no pattern yet")
		u.press("u u u u u u u ctrl+s")
		equal(u, testkit.ReadFile(u, "speaker.toml"), testkit.ReadFile(u, testkit.Path("testdata/format1/speaker.toml")))
	})
	story(t, "a setting is set by name", func(u *user) {
		u.start("speaker.toml")
		u.answer(":", "night_mode")
		u.press("right")
		u.has("night_mode = true")
		u.press("b b")
		u.see("Preview ×16")
	})
	story(t, "a second address doubles the row", func(u *user) {
		u.start("speaker.toml")
		u.answer(":", "address")
		u.answer("enter", "0x74 0x75")
		u.has("address = [0x74, 0x75]")
		equal(u, len(u.app.deck.Program.LEDs), 8)
		u.slots("red red . . . . . .", ". . red red . . . .", ". . . . red red . .", ". . . . . . red red",
			". . . . . . red red", ". . . . red red . .", ". . red red . . . .", "red red . . . . . .")
	})
	story(t, "converting says what changed", func(u *user) {
		u.start("speaker.toml")
		u.answer(":", "convert")
		u.answer("", "2026")
		u.see("KTD2026 at 0x30", "What changed")
		u.press("esc u")
		u.see("KTD2052A at 0x74")
	})
}
