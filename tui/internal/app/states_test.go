package app

import (
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/model"
)

// toKnob moves the cursor to a knob that is some rows above the last.
func (u *user) toKnob(rowsFromEnd int) { u.press("end" + strings.Repeat(" up", rowsFromEnd)) }

func TestTheKnobsOfAState(t *testing.T) {
	for pattern, toPane := range map[string]string{"lamp": "", "drawn": "shift+tab"} {
		story(t, pattern, func(u *user) {
			u.config.Width, u.config.Height = 80, 24
			u.openSpinner(pattern)
			u.press(toPane)
			u.toKnob(map[string]int{"lamp": 1, "drawn": 2}[pattern])
			u.answer("enter", "It is lit")
			u.answer("up enter", "101")
			u.see("from 0 to 100")
			u.press("esc right right right up right up right up left up right")
			got := u.app.deck.Source()
			equal(u, got.Description, "It is lit")
			equal(u, got.MinBrightness, 5)
			equal(u, got.Turns && got.Finish, true)
			equal(u, got.Hidden, model.Wait)
			equal(u, got.Priority, map[string]int{"lamp": 2, "drawn": 10}[pattern])
			u.press("left down x down x down x down x down x")
			equal(u, u.app.files.Design().Equal(u.savedDesign("spin.toml")), true)
		})
	}
	story(t, "a knob that takes a state off the chip changes its badge", func(u *user) {
		u.start("laptop.toml")
		u.goTo("charging")
		u.see(" on chip ")
		u.click("partial")
		u.press("right")
		u.see(" host  Your processor plays it", "its level dims the last LED")
	})
	story(t, "a bar has thresholds and a colour for level 0", func(u *user) {
		u.start("every-state-key.toml")
		u.goTo("battery")
		u.press("home down down down down down right down left")
		u.has(`empty = "user"`, "thresholds = [9, 97]")
		u.answer("enter", "50 20")
		u.see("20 follows 50")
		u.answer("esc enter", "20, 50")
		u.has("thresholds = [20, 50]")
		u.press("x right")
		u.has("thresholds = [34, 66]")
	})
}

func (u *user) savedDesign(file string) model.Design {
	design, _ := u.load(file)
	return design
}

func TestARunTimeColour(t *testing.T) {
	story(t, "takes one key, and the LEDs follow its sliders", func(u *user) {
		u.openSpinner("lamp")
		u.press("V v")
		u.see("no colour is set at run time")
		u.press("esc Y")
		u.has(`colors = ["blue"]`)
		u.see("Firmware may set blue, in 3 patterns", "blue ◆")
		u.press("ctrl+s V")
		u.answer("v c", "#ff0000")
		full := u.app.deck.Program.Board.FullScale[model.Red]
		u.shows(0, model.Currents{model.Red: full})
		u.press("shift+right shift+right shift+right") // 120°
		u.see("#00ff00")
		u.shows(0, model.Currents{model.Green: full})
		u.press("esc space space")
		u.shows(0, model.Currents{model.Green: full})
		equal(u, u.app.files.Dirty(), false)
		u.press("esc")
		u.shows(0, model.Currents{model.Blue: 6})
	})
	story(t, "is a knob, and a key in the palette", func(u *user) {
		u.openSpinner("drawn")
		u.press("shift+tab end right")
		u.has(`colors = ["blue"]`)
		u.press("tab tab Y")
		u.has(`colors = ["blue", "red"]`)
	})
	story(t, "may be an effect's default", func(u *user) {
		u.create("bare.toml", "chip = 'ktd2026'\npattern.a.effect = 'blink'\n")
		u.start("bare.toml")
		u.press("Y")
		equal(u, len(u.app.deck.Design.FirmwareColors), 1)
		equal(u, u.app.deck.Source().Effect.Colors[0], u.app.deck.Design.FirmwareColors[0])
	})
	story(t, "stays one while a story changes it", func(u *user) {
		u.start("voice-assistant.toml")
		u.press("Y")
		u.see(`"muted while thinking" changes "user"`)
	})
}

func TestStories(t *testing.T) {
	green, red := model.Currents{model.Green: 8}, model.Currents{model.Red: 4}
	story(t, "are recorded, saved, played and undone", func(u *user) {
		u.product("ktd2052a")
		u.press("V r")
		u.wait(5 * time.Second)
		u.press("o")
		u.wait(2990 * time.Millisecond)
		u.press("left o")
		u.wait(2980 * time.Millisecond)
		u.press("c")
		u.see("recording: 3 events")
		u.answer("r", "a fault")
		u.press("ctrl+s")
		equal(u, strings.Contains(testkit.ReadFile(u, "product.toml"), `"a fault" = "0s on charging; 3.01s on error; 6s cancel error"`), true)

		u.press("y enter")
		u.shows(0, green)
		u.see("▶ a fault 2.0 / 6 s")
		u.press("space")
		u.wait(10 * time.Second)
		u.press("space")
		u.wait(time.Second)
		u.shows(0, red)
		u.wait(time.Second)
		u.shows(0, green)
		u.press("y enter x")
		u.wait(2 * time.Second)
		u.shows(0, model.Currents{})

		u.press("u")
		equal(u, len(u.app.deck.Design.Stories), 0)
		u.answer("U :", "Delete a story")
		u.press("enter")
		equal(u, len(u.app.deck.Design.Stories), 0)
	})
	story(t, "start from what is true, and leaving the gallery asks for a name", func(u *user) {
		u.product("ktd2052a")
		u.press("V o ( r")
		u.wait(990 * time.Millisecond)
		u.press("x esc enter")
		u.has(`story = "0s brightness 95; 0s on charging; 1s stop"`)
	})
	story(t, "that are being recorded are offered for saving on quitting", func(u *user) {
		u.product("ktd2052a")
		u.press("V r o q")
		u.see("Unsaved edits")
		u.press("s")
		equal(u, u.hasQuit(), true)
		equal(u, strings.Contains(testkit.ReadFile(u, "product.toml"), `story = "0s on charging"`), true)
	})
	story(t, "that are being recorded outlive a lost connection", func(u *user) {
		u.product("ktd2052a")
		u.press("V r o")
		equal(u, strings.Contains(u.leave(), "The unsaved edits are kept"), true)
		u.start("product.toml")
		u.see("Recover?")
		u.press("enter")
		u.has(`story = "0s on charging"`)
	})
	story(t, "with no event yet do not hold up quitting", func(u *user) {
		u.product("ktd2052a")
		u.press("V r q")
		equal(u, u.hasQuit(), true)
	})
}

func TestCancelDoesNotWaitForACycle(t *testing.T) {
	story(t, "and a blink code's level is a count", func(u *user) {
		u.start("every-state-key.toml")
		u.goTo("fault")
		u.press("V + o")
		equal(u, u.app.deck.States.Status(u.app.deck.Index).Level, 4)
		u.see("fault shows.")
		u.press("c")
		u.see("No state is true")
	})
}

func TestStatesThatTakeTurns(t *testing.T) {
	const design = `chip = "ktd2026"
pattern.top = { priority = 7, effect = "steady" }
pattern.a = { priority = 5, turns = true, effect = "steady" }
pattern.b = { priority = 5, turns = true, effect = "steady" }
pattern.low = { priority = 2, effect = "steady" }
`
	for _, c := range []struct{ pattern, keys, order, said string }{
		{"low", "/ enter K", "top low b a", "a and b take turns, so they move together."},
		{"b", "/ enter K", "b a top low", "a and b take turns, so they move together."},
		{"a", "/ enter K", "top a b low", "▸ a"},
		{"low", "end up up up enter b enter", "top low b a", "low takes turns with a and b."},
	} {
		story(t, c.pattern+" "+c.keys, func(u *user) {
			u.create("turns.toml", design)
			u.start("turns.toml")
			u.goTo(c.pattern)
			u.press(c.keys)
			u.see(c.said)
			equal(u, strings.Join(u.listed(), " "), c.order)
		})
	}
	story(t, "are told when a priority parts them", func(u *user) {
		u.create("turns.toml", design)
		u.start("turns.toml")
		u.goTo("a")
		u.press("V o up o")
		u.see("a takes turns with b.")
		u.answer("p", "1")
		u.see("b no longer takes turns with a.")
	})
}
