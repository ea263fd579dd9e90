package app

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"ledtui/chips"
	"ledtui/internal/testkit/bustest"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

var typedAtRandom = []string{"0", "1", "2s", "1us", "24h", "-5", "1e9", "red", "#f80", "r1 g2", "0x75", "0x68 0x69", "2 1", "grb", "名前", "é\u0301", "👨‍👩‍👧", "off", "a b", "85 -7", "02=c0", "wait 1s"}

// atRandom does one thing, and returns the name of the action if it was a key that works.
func (u *user) atRandom(random *rand.Rand) (done string) {
	whole := u.app.screen.Whole()
	x, y := random.IntN(whole.W+2)-1, random.IntN(whole.H+2)-1
	_, typing := u.app.top().(dialog.Typist)
	switch dice := random.IntN(100); {
	case dice < 2:
		sizes := [][2]int{{80, 24}, {81, 25}, {120, 36}, {250, 70}, {80, 70}, {200, 24}, {100, 30}, {1 + random.IntN(100), 1 + random.IntN(30)}}
		size := sizes[random.IntN(len(sizes))]
		u.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
	case dice < 12:
		u.drag(x, y, random.IntN(3)*(random.IntN(60)-30), random.IntN(2)*(random.IntN(20)-10))
	case dice < 14:
		u.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseRight})
	case dice < 16:
		u.send(tea.MouseMotionMsg{X: x, Y: y, Button: tea.MouseLeft})
	case dice < 19:
		u.send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelUp + tea.MouseButton(random.IntN(2))})
	case dice < 50 && typing:
		u.send(tea.PasteMsg{Content: typedAtRandom[random.IntN(len(typedAtRandom))]})
		u.press("enter")
	case dice >= 95 && u.app.top() == nil: // among all the keys, these few would seldom come up
		u.press([]string{"V", "I", "esc"}[random.IntN(3)])
	case dice == 93 && u.app.top() == nil: // and few patterns take a level
		u.app.handle(ui.Select(slices.IndexFunc(u.app.deck.Program.Patterns, func(p *chips.Pattern) bool { return p.Levels != nil })))
		u.press("V")
	case dice == 94:
		u.wait(time.Duration(random.IntN(400)) * time.Millisecond)
	default:
		actions := slices.Collect(u.app.offered)
		if dice < 75 && u.app.top() == nil {
			actions = u.app.panes.Focused().Actions(&u.app.deck.Scene)
		}
		actions = slices.DeleteFunc(actions, func(a ui.Action) bool { return a.Keys == "" })
		action := actions[random.IntN(len(actions))]
		keys := strings.Fields(action.Keys)
		u.press(keys[random.IntN(len(keys))])
		return ui.If(action.Enabled(), action.Name)
	}
	return ""
}

func TestRandomUse(t *testing.T) {
	files := []string{"", "new.toml", "speaker.toml", "notifier.toml", "ring.toml", "backlight.toml", "firmware-ktd2061.toml", "product.toml", "thirty-ring.toml", "thirty-lone.toml", "every-state-key.toml", "laptop.toml"}
	done, stories := map[string]bool{}, 0
	for seed := range *randomRuns {
		story(t, fmt.Sprint("seed ", seed), func(u *user) {
			random := rand.New(rand.NewPCG(uint64(seed), 2052))
			u.config.Look = canvas.Look{Depth: canvas.Depth(seed % 4), Background: canvas.Background(seed % 3), ASCII: seed%5 == 0}
			if file := files[seed%len(files)]; seed%len(files) > 1 {
				u.plug(file, bustest.Faults{})
			}
			u.start(files[seed%len(files)])
			for range 400 {
				done[u.atRandom(random)] = true
				u.fits()
			}
			u.wait(time.Second)
			if err := u.app.files.Design().Save("result.toml"); err != nil {
				u.Fatal(err)
			}
			reloaded, _ := u.load("result.toml")
			equal(u, reloaded.Equal(u.app.files.Design()), true)
			stories++
		})
	}
	for _, name := range []string{
		"Turn the knob", "Type the knob's value",
		"Turn the state on or off", "Trigger the state: once through", "Move the state up, over its neighbour", "Raise the state's level", "Lower the brightness of all states",
		"Select the LED, or take it out", "Cancel the state at once, even within a cycle", "Record what you do as a story, or end the recording",
		"Toggle the bit", "Choose the field's value", "Type the register in hex", "Undo the last tweak", "Keep the tweaks in the design",
	} {
		if !done[name] && stories >= usualRuns {
			t.Errorf("no run came to %q", name)
		}
	}
}

func TestTheBoardFollowsRandomUse(t *testing.T) {
	chips := map[string]string{"ktd2052a": "IGRN1", "ktd2061": "IGRN0", "ktd2026": "D2_IOUT", "lds8160": "PWM_B"}
	moves := []string{
		"V o", "V o", "V t", "V x", "V ( ( (", "V ) )", "V home + + +", "V home - - -", "V K", "V J", "V c", "esc Z x 1 enter", "esc Y", "V v shift+right esc",
		"]", "[", "space", "esc", "> > <", "<", ">", "esc u", "U", "esc home down right", "esc end up left", "R", "tweak", "I u",
	}
	for seed := range *randomRuns / 2 {
		chip := slices.Sorted(maps.Keys(chips))[seed%len(chips)]
		story(t, fmt.Sprint("seed ", seed), func(u *user) {
			random, made := rand.New(rand.NewPCG(uint64(seed), 2061)), ""
			u.config.Frames.PerSecond = 2
			u.product(chip)
			for range 30 {
				move := moves[random.IntN(len(moves))]
				if made += move + ", "; move == "tweak" {
					u.answer(":", chips[chip])
					u.answer("=", "18")
				} else if u.app.panes.Focused().Name() == ui.Gallery {
					u.press(strings.TrimPrefix(move, "V "))
				} else {
					u.press(move)
				}
				u.wait(time.Duration(float64(10*time.Second) / min(u.app.deck.Speed, 1)))
				u.app.deck.Advance()
				for led, mA := range u.bus.Light() {
					for channel, want := range u.app.deck.Light[led] {
						if math.Abs(mA[channel]-want) > 0.3 {
							u.Fatalf("after %s the %s has %v, and the preview %v:\n%s", made, chip, u.bus.Light(), u.app.deck.Light, u.screen())
						}
					}
				}
			}
		})
	}
}

// fits checks that the screen is within the window, and ends in a footer that offers help.
func (u *user) fits() {
	whole, lines := u.app.screen.Whole(), strings.Split(u.screen(), "\n")
	for _, line := range lines {
		if ansi.StringWidth(line) > whole.W || u.config.Look.ASCII && len(line) != ansi.StringWidth(line) {
			u.Fatalf("%q does not suit %d columns:\n%s", line, whole.W, u.screen())
		}
	}
	if len(lines) != whole.H || !u.app.screen.tooSmall() && !strings.Contains(lines[whole.H-1], " help") {
		u.Fatalf("the footer is not on line %d:\n%s", whole.H, u.screen())
	}
}

const usualRuns = 16

var randomRuns = flag.Int("random.runs", usualRuns, "how many seeds the tests of random use try")
