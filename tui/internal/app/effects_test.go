package app

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
)

// within presses some runs of keys, which must be few.
func (u *user) within(most int, runs ...string) {
	u.Helper()
	keys := strings.Join(runs, " ")
	if count := len(strings.Fields(keys)); count > most {
		u.Fatalf("%d keys, and %d should do", count, most)
	}
	u.press(keys)
}

// lit counts the real LEDs that show a channel.
func (u *user) lit(channel model.Channel) int {
	return len(slices.DeleteFunc(u.bus.Light(), func(mA model.Currents) bool { return mA[channel] < 5 }))
}

func (u *user) palette(want string) {
	u.Helper()
	var names []string
	for _, color := range u.app.files.Design().Palette {
		names = append(names, color.Name)
	}
	equal(u, strings.Join(names, " "), want)
}

func TestFewKeys(t *testing.T) {
	story(t, "a cyan-on-blue spinner, then its speed, direction and colour, in 25", func(u *user) {
		u.plug("ring.toml", bustest.Faults{})
		u.start("new.toml")
		u.wait(time.Second) // for the scan
		u.within(25-8, "enter enter", "s p i enter", "c y enter", "down enter b l u enter")
		u.has("effect = \"spinner\"\ncolor = \"cyan\"\nbackground = \"blue\"\n", `layout = "ring"`)
		u.wait(time.Second)
		equal(u, u.lit(model.Blue), 12)
		u.within(8, "down left", "down right", "up up up left")
		u.has("color = \"white\"\nbackground = \"blue\"\nperiod = \"1s\"\nreverse = true\n")
		equal(u, u.app.deck.Pattern.Cycle, time.Second)
		if u.wait(time.Second); u.lit(model.Red) < 5 || u.lit(model.Red) > 7 {
			u.Fatalf("the LEDs show %v", u.bus.Light())
		}
	})
	story(t, "a working gauge in 12", func(u *user) {
		u.plug("ring.toml", bustest.Faults{})
		u.start("new.toml")
		u.wait(time.Second) // for the scan
		u.within(12-4, "enter enter", "g a enter", "enter")
		u.wait(time.Second)
		equal(u, u.lit(model.Green), 9)
		u.within(4, "enter 2 5 enter")
		u.wait(time.Second)
		equal(u, u.lit(model.Green), 3)
		u.has("effect = \"gauge\"\ncolor = \"green\"\nlevel = 25\n")
	})
}

func TestKnobs(t *testing.T) {
	story(t, "turning is one step to undo, and a save keeps the comments", func(u *user) {
		before := testkit.ReadFile(u, "ring.toml")
		u.start("ring.toml")
		u.press("[ right right right ctrl+s")
		equal(u, testkit.ReadFile(u, "ring.toml"), strings.Replace(before, "level = 0", "level = 15", 1))
		u.press("u ctrl+s")
		equal(u, testkit.ReadFile(u, "ring.toml"), before)
	})
	story(t, "a typed value is checked, and x is the default", func(u *user) {
		u.start("ring.toml")
		u.answer("down down enter", "5")
		u.see("has no unit")
		u.answer("esc enter", "11ms")
		u.see("use at least 12 ms")
		u.answer("esc down down enter", "13")
		u.see("use 1 to 12")
		u.press("esc x left")
		u.see("turns no further")
		u.has("period = \"1.2s\"\n\n")
	})
	story(t, "turning through the colours leaves none behind", func(u *user) {
		u.start("ring.toml")
		u.press(strings.Repeat("right ", 6))
		u.has(`color = "blue"`)
		u.palette("cyan deep white red blue")
		u.press(strings.Repeat("right ", 6))
		u.has("effect = \"comet\"\ncolor = \"cyan\"")
		u.palette("cyan deep white red")
	})
	story(t, "an effect takes more colours, and another shape", func(u *user) {
		u.start("ring.toml")
		u.answer("] ] home down a", "red")
		u.has(`colors = ["white", "red"]`)
		u.press("d")
		u.answer("up enter", "fill")
		u.has("[pattern.volume]\neffect = \"fill\"\ncolor = \"red\"\nrepeat = 1")
	})
	story(t, "painting makes slots, says so, and is undone", func(u *user) {
		u.start("status-bar.toml")
		u.press("tab down x")
		equal(u, u.app.files.Dirty(), false) // that cell is dark already
		u.press("1 enter")
		u.see("The scanner is now slots")
		u.miss("╭ Effect")
		u.slots("sky red . .", ". sky . .", ". . sky .", ". . . sky", ". . sky .", ". sky . .")
		u.press("u")
		u.see("╭ Effect")
		equal(u, u.app.files.Dirty(), false)
	})
	story(t, "a painted colour does not take the name of one that the effect mixed", func(u *user) {
		testkit.WriteFile(u, "bare.toml", "format = 1\nchip = 'ktd2052a'\n[pattern.p]\neffect = 'steady'\n")
		u.start("bare.toml")
		u.answer("tab c", "#10c010")
		u.slots("green2 green green green")
		u.has(`green = "#00ff00"`, `green2 = "#10c010"`)
	})
	story(t, "a snap finds a period that the chip plays", func(u *user) {
		u.start("status-bar.toml")
		u.answer("down down enter", "1.9s")
		equal(u, u.app.deck.Pattern.Engine, model.OnHost)
		u.press("s")
		u.has("effect = \"scanner\"\ncolor = \"sky\"\nperiod = \"2.25s\"")
		equal(u, u.app.deck.Pattern.Engine, model.OnChip)
	})
}

func TestWholePatterns(t *testing.T) {
	story(t, "an effect is recoloured, dimmed, sped up and filled, and stays one", func(u *user) {
		u.start("status-bar.toml")
		u.answer("H", "green")
		u.answer("D", "40")
		u.answer("*", "50%")
		u.answer("E", "red")
		u.has("effect = \"scanner\"\ncolor = \"green\"\nbackground = \"red\"\nperiod = \"750ms\"\nbrightness = 40\n", "effect = \"breathe\"\ncolor = \"sky\"")
		u.press("E")
		u.see("has no dark cell")
	})
	story(t, "so are slots", func(u *user) {
		u.start("speaker.toml")
		u.answer(":", "handover")
		u.answer("H", "blue")
		u.answer("", "#0010c0")
		u.answer("E", "amber")
		u.slots("red amber amber blue2", "blue2 amber amber red")
		u.answer("D", "101")
		u.see("use 0 to 100 %")
		u.answer("esc D", "12.5")
		u.has("brightness = 12.5")
	})
}

func TestColoursGoByValue(t *testing.T) {
	story(t, "a typed colour makes one entry, however often it is used", func(u *user) {
		u.start("ring.toml")
		for range 2 {
			u.answer("n", "spinner")
			u.answer("", "#00c0c0")
		}
		u.palette("cyan deep white red cyan2")
	})
	story(t, "a colour says who uses it, and its false name misleads nothing", func(u *user) {
		u.start("status-bar.toml")
		u.press("3 tab tab")
		u.see("Used by charging and charged.")
		u.press("c")
		u.see("Colour of green", "H recolours")
		u.answer("", "#ff0000")
		u.see("Call it red2")
		u.press("esc")
		u.answer("n", "rainbow")
		u.has(`colors = ["green", "yellow", "green2",`, `green = "#ff0000"`, `green2 = "#00ff00"`)
	})
	story(t, "a name is changed everywhere, after the sliders too", func(u *user) {
		u.start("status-bar.toml")
		u.answer("3 tab tab enter enter", "240")
		u.see("r renames it blue")
		u.press("esc y")
		u.has(`colors = ["red", "amber", "amber", "blue"]`, `leds = "blue"`)
	})
}

func TestStartingADesign(t *testing.T) {
	story(t, "the chip on the bus comes first, at its address", func(u *user) {
		testkit.WriteFile(u, "board.toml", "format = 1\nchip = 'ktd2064b'")
		u.plug("board.toml", bustest.Faults{})
		u.start("new.toml")
		u.wait(time.Second) // for the scan
		u.see("found on the bus")
		u.press("enter")
		u.see("Are the 8 LEDs a ring or a bar?")
		u.answer("", "bar")
		u.press("enter enter")
		u.see("KTD2064B at 0x6d", "● LIVE")
		equal(u, u.app.files.Design().Board.Ring, false)
	})
	story(t, "a bus that cannot be opened still lets a chip be chosen", func(u *user) {
		u.config.Bus = "7"
		u.start("new.toml")
		u.wait(time.Second) // for the scan
		u.see("Which chip is on the board?")
		u.miss("on the bus")
	})
}

func TestSmallBoardsAndWindows(t *testing.T) {
	story(t, "a lone LED has no knobs for where the light goes", func(u *user) {
		u.start("notifier.toml")
		u.answer("n", "gauge")
		u.press("enter")
		u.see("level", "▶ steady")
		u.miss("direction")
		u.miss("│ start")
	})
	story(t, "the timeline's caption is never cut in a figure", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("notifier.toml")
		u.answer("n", "blink")
		u.press("enter")
		u.see(" ~ is 512 ms ")
		u.start("ring.toml")
		u.answer("n", "spinner")
		u.press("enter")
		u.see(" slot 1 of 12 ─")
	})
}

func TestAPausedCometKeepsItsTail(t *testing.T) {
	story(t, "on a chip with two levels", func(u *user) {
		u.plug("ring.toml", bustest.Faults{})
		u.start("ring.toml")
		u.answer("n", "comet")
		u.press("enter")
		u.answer("@", "1.85s")
		u.wait(3 * time.Second)
		var preview []float64
		for led, mA := range u.bus.Light() {
			want := u.app.deck.Light[led][model.Green]
			if preview = append(preview, math.Round(want)); math.Abs(mA[model.Green]-want) > 0.3 {
				u.Errorf("LED %d has %.2f mA, and the preview %.2f", led+1, mA[model.Green], want)
			}
		}
		slices.Sort(preview)
		equal(u, len(slices.Compact(preview)) > 3, true)
	})
}

func TestARawPatternHasASwatch(t *testing.T) {
	story(t, "of the light that it makes", func(u *user) {
		testkit.WriteFile(u, "raw.toml", "format = 1\nchip = 'ktd2052a'\npattern.red.writes = ['02=80 50']\npattern.dark.writes = ['02=80']\n")
		u.config.Look.Depth = canvas.Mono
		u.start("raw.toml")
		u.see("██ chip", "·· chip")
	})
}
