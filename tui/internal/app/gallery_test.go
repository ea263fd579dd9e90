package app

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
)

// product has three states, which the gallery ranks volume, error, charging.
func (u *user) product(chip string) {
	testkit.WriteFile(u, "product.toml", `format = 1
chip = "`+chip+`"
palette = { green = { g = 8 }, red = { r = 4 }, blue = { b = 6 } }
pattern.charging.slots = [{ fade = "250ms", leds = "green" }]
pattern.error = { priority = 5, slots = [{ fade = "250ms", leds = "red" }] }
pattern.volume = { priority = 9, effect = "gauge", color = "blue", level = 50, period = "3s" }
`)
	u.plug("product.toml", bustest.Faults{})
	u.start("product.toml")
	u.wait(time.Second)
}

// shows waits for the fades, and checks an LED of both the preview and the board.
func (u *user) shows(led int, want model.Currents) {
	u.Helper()
	u.wait(2 * time.Second)
	for where, got := range map[string]model.Currents{"preview": u.app.deck.Light[led], "board": u.bus.Light()[led]} {
		for channel := range got {
			if math.Abs(got[channel]-want[channel]) > 0.15 {
				u.Fatalf("the %s has %v, want %v\n%s", where, got, want, u.screen())
			}
		}
	}
}

func TestTheSwitchboard(t *testing.T) {
	for _, chip := range []string{"ktd2052a", "ktd2061", "ktd2026", "lds8160"} {
		story(t, "the highest state shows, on "+chip, func(u *user) {
			u.product(chip)
			u.press("V o")
			u.shows(0, model.Currents{model.Green: 8})
			u.press("left o")
			u.see("error hides charging.")
			u.shows(0, model.Currents{model.Red: 4})
			u.press("left t")
			u.see("volume hides error and charging.")
			u.shows(0, model.Currents{model.Blue: 6})
			u.wait(time.Second)
			u.shows(0, model.Currents{model.Red: 4})
			u.press("right o" + strings.Repeat(" (", 10))
			u.see("charging shows.", " 50%")
			u.shows(0, model.Currents{model.Green: 4})
			u.press("x")
			u.see("No state is true")
			u.shows(0, model.Currents{})
			equal(u, u.app.files.Dirty(), false)

			u.press("enter")
			u.see("Timeline", "▸ error")
			u.shows(0, model.Currents{model.Red: 4})
		})
	}
	story(t, "a level slides by key and by mouse", func(u *user) {
		u.product("ktd2052a")
		u.press("V home + + + + +")
		u.shows(2, model.Currents{model.Blue: 6})
		u.shows(3, model.Currents{})
		x, y := u.find("level ━")
		u.drag(x+len("level "), y, 100, 0)
		u.shows(3, model.Currents{model.Blue: 6})
		u.has("level = 50")
	})
	story(t, "a priority is an edit, which the states follow", func(u *user) {
		u.product("ktd2052a")
		u.press("V o left o right")
		u.answer("p", "256")
		u.see("from 0 to 255")
		u.answer("esc p", "6")
		u.see("charging hides error.")
		u.shows(0, model.Currents{model.Green: 8})
		u.press("J")
		u.see("error hides charging.")
		u.press("u u")
		equal(u, u.app.files.Dirty(), false)
		u.shows(0, model.Currents{model.Red: 4})
	})
}

func TestTheGallery(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 36}} {
		story(t, fmt.Sprint("every pattern plays at ", size), func(u *user) {
			u.config.Width, u.config.Height = size[0], size[1]
			u.start("status-bar.toml")
			u.goTo("charged")
			u.press("V") // the chosen one stands still
			u.see("□ booting", "□ pairing", "□ charging", "□ charged", "□ error")
			u.wait(5 * time.Second)
			before := u.app.Draw().String()
			u.wait(400 * time.Millisecond)
			equal(u, u.app.Draw().String() != before, true)
			u.press("space")
			equal(u, u.app.deck.Moving, false)
			x, y := u.find("□ pairing")
			u.drag(x+3, y, 0, 0)
			u.press("enter")
			u.see("▸ pairing", "╭ Effect")
		})
	}
}

// manyOn starts on a design of some steady patterns for a row of KTD2061s, in which only the last LED is lit.
func (u *user) manyOn(addresses, layout string, leds, patterns int) {
	design := fmt.Sprintf("format = 1\nchip = 'ktd2061'\naddress = [%s]\nboard.layout = '%s'\npalette.red = '#ff0000'\n", addresses, layout)
	for i := range patterns {
		design += fmt.Sprintf("pattern.s%d_ = { priority = %d, slots = [{ leds = '%sred' }] }\n", i, 8*i, strings.Repeat(". ", leds-1))
	}
	testkit.WriteFile(u, "many.toml", design)
	u.start("many.toml")
}

// galleryLines are the inside of the gallery, down to the rule over its sliders.
func (u *user) galleryLines() (lines []string) {
	left, top := u.find("╭ Gallery")
	_, sliders := u.find("( ) brightness")
	for _, line := range strings.Split(u.screen(), "\n")[top+1 : sliders-1] {
		lines = append(lines, strings.Trim(ansi.TruncateLeft(line, left, ""), "│┃ "))
	}
	return lines
}

func TestTheGallerysLayout(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 36}} {
		for _, patterns := range []int{1, 2, 3, 5, 8, 30} {
			for _, board := range []struct {
				addresses, layout string
				leds              int
			}{{"0x68", "ring", 12}, {"0x68", "bar", 12}, {"0x68, 0x69, 0x6a, 0x6b", "ring", 48}} {
				story(t, fmt.Sprint(size, patterns, board), func(u *user) {
					u.config.Width, u.config.Height, u.config.Look.Depth = size[0], size[1], canvas.Mono
					u.manyOn(board.addresses, board.layout, board.leds, patterns)
					u.press("V home o")
					u.wait(time.Second)
					lines := u.galleryLines()
					shelf, inView := strings.Join(lines, "\n"), min(patterns, len(lines))
					equal(u, strings.Count(shelf, "_"), inView)
					if strings.Count(shelf, "█") < inView || strings.Count(shelf, "steady") < inView-1 || !strings.Contains(shelf, "shows") || strings.Contains(shelf, "…") {
						u.Fatalf("a pattern lacks its last LED or its words:\n%s", u.screen())
					}
					last := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "s0_") })
					if patterns > 2 && inView == patterns && last < len(lines)/3 {
						u.Fatalf("the patterns huddle at the top:\n%s", u.screen())
					}
				})
			}
		}
	}
}

func TestAroundTheSwitchboard(t *testing.T) {
	story(t, "the header and the status line are about what shows", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.product("ktd2052a")
		u.press("V home")
		u.see("t shows this one for 3 s.", "steady")
		u.miss("for ever")
		u.press("end o home t")
		u.see(" states ", " on chip  volume: ")
		u.wait(4 * time.Second)
		u.see(" on chip  charging: ")
		u.press(">")
		u.see("▶ charging ×2", "NOT THE DESIGN")
		u.press("< x")
		u.see(" off  Once the LEDs are dark")
	})
	story(t, "a pause does not leave the next pattern dark", func(u *user) {
		u.product("ktd2052a")
		u.press("V o space enter")
		u.shows(0, model.Currents{model.Green: 8})
	})
	story(t, "tweaks wait, and say so", func(u *user) {
		u.product("ktd2052a")
		u.answer(":", "IRED1")
		u.answer("=", "2mA")
		u.press("V o")
		u.see("tweaks wait until you leave the gallery")
		u.shows(0, model.Currents{model.Green: 8})
		u.press("esc")
		u.see("Not as designed: IRED1.")
		u.shows(0, model.Currents{model.Red: 2, model.Green: 8})
	})
}

func TestAChangeOfPatternFadesFromTheLightThatIsThere(t *testing.T) {
	const halfLife, halfRamp = 173 * time.Millisecond, 125 * time.Millisecond // of a fade of 250 ms
	for chip, halfWay := range map[string]time.Duration{"ktd2052a": halfLife, "ktd2061": halfLife, "ktd2026": halfRamp, "lds8160": halfRamp} {
		story(t, chip, func(u *user) {
			u.product(chip)
			u.shows(0, model.Currents{model.Green: 8})
			u.take(keyOf("["))
			u.wait(halfWay)
			u.app.deck.Advance()
			for where, got := range map[string]model.Currents{"preview": u.app.deck.Light[0], "board": u.bus.Light()[0]} {
				if math.Abs(got[model.Green]-4) > 0.6 || math.Abs(got[model.Red]-2) > 0.3 {
					u.Errorf("the %s has %v", where, got)
				}
			}
		})
	}
}
