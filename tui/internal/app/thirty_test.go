package app

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/tui/internal/term/canvas"
)

// thirty plays a story on a ring and on a lone LED, each with thirty states, at both usual sizes.
func thirty(t *testing.T, play func(u *user, name string)) {
	for _, board := range []string{"ring", "lone"} {
		for _, size := range [][2]int{{80, 24}, {120, 36}} {
			name := fmt.Sprintf("thirty-%s-%dx%d", board, size[0], size[1])
			story(t, name, func(u *user) {
				u.config.Width, u.config.Height, u.config.Look.Depth = size[0], size[1], canvas.Mono
				u.start("thirty-" + board + ".toml")
				play(u, name)
			})
		}
	}
}

// listed are the names of the patterns that are on the screen, from the top down.
func (u *user) listed() (names []string) {
	for line := range strings.Lines(u.screen()) {
		for _, match := range listedName.FindAllStringSubmatch(line, -1) {
			if u.app.deck.Design.PatternIndex(match[1]) >= 0 {
				names = append(names, match[1])
			}
		}
	}
	return names
}

var listedName = regexp.MustCompile(`│(?:▸| | □| ■) (\w+) `)

func TestGoldenScreensOfThirtyStates(t *testing.T) {
	thirty(t, func(u *user, name string) {
		u.answer("@", "420ms")
		testkit.Golden(u, "tui/internal/app/testdata/"+name+".txt", u.screen()+"\n")
		u.press("V home")
		testkit.Golden(u, "tui/internal/app/testdata/"+name+"-gallery.txt", u.screen()+"\n")
	})
}

func TestGoldenScreensOfTheProducts(t *testing.T) {
	for product, played := range map[string]string{"voice-assistant": "muted", "wearable": "turns", "laptop": "asleep"} {
		for _, size := range [][2]int{{80, 24}, {120, 36}} {
			name := fmt.Sprintf("%s-%dx%d-story", product, size[0], size[1])
			story(t, name, func(u *user) {
				u.config.Width, u.config.Height, u.config.Look.Depth = size[0], size[1], canvas.Mono
				u.start(product + ".toml")
				u.answer("V y", played)
				u.wait(4500 * time.Millisecond)
				u.press("space")
				u.miss("…")
				testkit.Golden(u, "tui/internal/app/testdata/"+name+".txt", u.screen()+"\n")
			})
		}
	}
}

func TestThirtyStatesHaveWholeNames(t *testing.T) {
	thirty(t, func(u *user, _ string) {
		equal(u, len(u.listed()), map[int]int{24: 19, 36: 30}[u.config.Height])
		for _, list := range []string{"/ enter", "$", "V"} {
			u.press(list + " home")
			for _, pattern := range slices.Backward(u.app.deck.Design.Patterns) { // their priorities rise through the file
				equal(u, u.app.deck.Pattern.Name, pattern.Name)
				equal(u, slices.Contains(u.listed(), pattern.Name), true)
				u.miss("…")
				u.press("down")
			}
		}
	})
	story(t, "a name that cannot fit keeps both its ends", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.start("thirty-ring.toml")
		u.answer("/ enter r", "bluetooth_classic_pairing_has_failed_again")
		u.see("▸ bluetooth…led_again ")
	})
}

func TestHelpIsNeverCut(t *testing.T) {
	thirty(t, func(u *user, _ string) {
		u.press("tab ?")
		u.see("╭ Help")
		var read string
		for range 15 {
			u.miss("…")
			read += u.screen()
			u.press("pgdown")
		}
		equal(u, strings.Contains(read, "The host is your processor."), true)
		equal(u, strings.Contains(read, "q ctrl+c"), true)
	})
}

func TestAMessageLeavesTheFramesAndTabs(t *testing.T) {
	thirty(t, func(u *user, _ string) {
		corners := strings.Count(u.screen(), "╰")
		for _, words := range []int{2, 40} {
			u.app.screen.say(canvas.Accent, strings.Repeat("word ", words)+"end")
			u.see("end", "! Checks", "? help")
			equal(u, strings.Count(u.screen(), "╰"), corners)
		}
		u.wait(messageLasts + time.Second)
		u.miss("word")
	})
}

func TestDetailPanesOpenOnTheirKey(t *testing.T) {
	story(t, "and stay until esc, where there is room", func(u *user) {
		u.start("thirty-ring.toml")
		u.miss("╭ Registers")
		u.miss("mixes")
		u.press("X tab")
		u.see("╭ Writes", "╭ Effect")
		u.press("esc")
		u.miss("╭ Writes")
		u.press("tab")
		u.see("mixes of slot 1", "r0.125 g0.25 b1.5")
		u.press("enter X tab") // the effect becomes slots
		u.see("╭ Writes")
		u.press("esc")
		u.miss("╭ Writes")
	})
}

func TestTheFilter(t *testing.T) {
	thirty(t, func(u *user, _ string) {
		const battery = "battery_critical battery_low battery_level battery_full battery_charging"
		u.answer("/", "BATT")
		equal(u, strings.Join(u.listed(), " "), battery)
		u.press("home esc V")
		equal(u, len(u.listed()) > 5, true)
		u.answer("/", "batt l")
		u.see("4 found", "□ battery_critical", "□ battery_low", "□ battery_level", "□ battery_full")
		u.press("enter ] ] ] ]")
		equal(u, u.app.deck.Pattern.Name, "battery_critical")

		u.press("/ z z")
		u.see("Nothing matches.")
		u.press("enter")
		equal(u, len(u.listed()) > 5, true)

		u.answer("/", "batt")
		u.answer("r", "power")
		u.see("▸ power")
		equal(u, u.app.files.Design().PatternIndex("battery_critical"), -1)
	})
}

func TestMovingAState(t *testing.T) {
	for name, c := range map[string]struct {
		priorities [4]int
		keys       string
		order      string
		want       map[string]int
	}{
		"over a gap":        {[4]int{1, 10, 50, 200}, "end K K", "d a c b", map[string]int{"a": 50, "b": 1, "c": 10, "d": 200}},
		"among equals":      {[4]int{}, "home J", "c d b a", map[string]int{"a": 0, "b": 0, "c": 0, "d": 0}},
		"into equals":       {[4]int{3, 3, 3, 255}, "home J", "c d b a", map[string]int{"a": 3, "b": 3, "c": 255, "d": 3}},
		"out of equals":     {[4]int{9, 2, 2, 2}, "home down K", "d a c b", map[string]int{"a": 2, "b": 2, "c": 2, "d": 9}},
		"not past the ends": {[4]int{1, 2, 3, 4}, "home K end J", "d c b a", map[string]int{"a": 1, "b": 2, "c": 3, "d": 4}},
	} {
		for _, list := range []string{"/ enter", "V"} {
			story(t, name+" after "+list, func(u *user) {
				design := "chip = 'ktd2026'\n"
				for i, priority := range c.priorities {
					design += fmt.Sprintf("[pattern.%c]\npriority = %d\neffect = 'steady'\n", 'a'+i, priority)
				}
				u.create("four.toml", design)
				u.start("four.toml")
				u.press(list + " " + c.keys + " ctrl+s")
				equal(u, strings.Join(u.listed(), " "), c.order)
				u.start("four.toml")
				equal(u, strings.Join(u.listed(), " "), c.order)
				for _, pattern := range u.app.deck.Design.Patterns {
					equal(u, pattern.Priority, c.want[pattern.Name])
				}
			})
		}
	}
}

func TestStrips(t *testing.T) {
	story(t, "show rhythms on one scale, and lose no short flash", func(u *user) {
		u.config.Look.Depth = canvas.Mono
		u.create("lone.toml", `chip = "lds8160"
board.order = [1]
palette.red = { r = 8 }
palette.ember = { r = 0.25 }
pattern.quick.slots = [{ time = "125ms", leds = "red" }, { time = "125ms", leds = "off" }]
pattern.slow.slots = [{ time = "500ms", leds = "ember" }, { time = "250ms", leds = "off" }]
pattern.rare.slots = [{ time = "100ms", leds = "red" }, { time = "29.9s", leds = "off" }]
pattern.once = { repeat = 1, slots = [{ time = "250ms", leds = "red" }] }
`)
		u.start("lone.toml")
		u.press("V")
		u.see(" ██__██__██__██__", " ████████____████████____", " █_________________________", " ████_________________________")
	})
}

func TestADesignOpensOnItsLiveliestPattern(t *testing.T) {
	for file, want := range map[string]string{"": "scanner", "thirty-ring.toml": "wifi_setup", "thirty-lone.toml": "battery_charging"} {
		story(t, want, func(u *user) {
			u.start(file)
			equal(u, u.app.deck.Pattern.Name, want)
			equal(u, u.app.deck.Moving, true)
		})
	}
}
