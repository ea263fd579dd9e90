package app

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func TestGoldenScreens(t *testing.T) {
	const goldens = "tui/internal/app/testdata/"
	for _, size := range [][2]int{{80, 24}, {120, 36}, {250, 70}} {
		for file, keys := range map[string]string{"status-bar": "", "notifier": "tab", "ring": "X", "backlight": "C ) )"} {
			name := fmt.Sprintf("%s-%dx%d", file, size[0], size[1])
			story(t, name, func(u *user) {
				u.config.Width, u.config.Height, u.config.Look.Depth = size[0], size[1], canvas.Mono
				u.start(file + ".toml")
				u.answer("@", "420ms")
				u.press(keys)
				testkit.Golden(u, goldens+name+".txt", u.screen()+"\n")
			})
		}
	}
	for name, look := range map[string]canvas.Look{
		"true-dark": {Depth: canvas.TrueColor, Ground: canvas.Dark}, "true-light": {Depth: canvas.TrueColor, Ground: canvas.Light},
		"256": {Depth: canvas.Colors256}, "16": {Depth: canvas.Colors16}, "none-ascii": {ASCII: true},
	} {
		story(t, name, func(u *user) {
			u.config.Width, u.config.Height, u.config.Look = 80, 24, look
			u.start("status-bar.toml")
			u.answer("@", "420ms")
			testkit.Golden(u, goldens+"colour-"+name+".ansi", u.app.Draw().String()+"\n")
		})
	}
}

func TestKeyReference(t *testing.T) {
	story(t, "is generated from the actions", func(u *user) {
		u.start("backlight.toml")
		sections := u.app.everywhere()
		for _, pane := range u.app.panes.Panes() {
			sections = append(sections, dialog.Section{Title: "In " + pane.Name(), Actions: pane.Actions(&u.app.deck.Scene)})
		}
		u.start("ring.toml")
		sections = append(sections, dialog.Section{Title: "In Effect", Actions: u.app.panes.Focused().Actions(&u.app.deck.Scene)})
		u.start("firmware-ktd2061.toml")
		sections = append(sections, dialog.Section{Title: "In raw writes", Actions: u.app.panes.Focused().Actions(&u.app.deck.Scene)})
		u.press("e")
		sections = append(sections, dialog.Section{Title: "In Export", Actions: u.app.top().Actions()})

		const mark = "<!-- generated from the designer's actions -->\n"
		page, _, _ := strings.Cut(testkit.ReadFile(u, testkit.Path("docs/keys.md")), mark)
		page += mark
		for _, section := range sections {
			if section.Title != "" {
				page += "\n## " + section.Title + "\n\n| Key | Action |\n|---|---|\n"
			}
			seen := map[string]bool{}
			for _, action := range section.Actions {
				page += fmt.Sprintf("| %s | %s |\n", map[bool]string{true: "by search", false: "`" + action.Listed() + "`"}[action.Keys == ""], action.Name)
				for key := range strings.FieldsSeq(action.Keys) {
					if seen[key] {
						u.Errorf("%s has two actions on %s", section.Title, key)
					}
					seen[key] = true
				}
			}
		}
		testkit.Golden(u, "docs/keys.md", page)
	})
}

var typedAtRandom = []string{"0", "1", "2s", "1us", "24h", "-5", "1e9", "red", "#f80", "r1 g2", "0x75", "0x68 0x69", "2 1", "grb", "名前", "é\u0301", "👨‍👩‍👧", "off", "a b", "85 -7", "02=c0", "wait 1s"}

func (u *user) atRandom(random *rand.Rand) {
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
	default:
		actions := slices.Collect(u.app.offered)
		if dice < 75 && u.app.top() == nil {
			actions = u.app.panes.Focused().Actions(&u.app.deck.Scene)
		}
		actions = slices.DeleteFunc(actions, func(a ui.Action) bool { return a.Keys == "" })
		keys := strings.Fields(actions[random.IntN(len(actions))].Keys)
		u.press(keys[random.IntN(len(keys))])
	}
}

func TestRandomUse(t *testing.T) {
	files := []string{"", "new.toml", "speaker.toml", "notifier.toml", "ring.toml", "backlight.toml", "firmware-ktd2061.toml"}
	for seed := range *randomRuns {
		story(t, fmt.Sprint("seed ", seed), func(u *user) {
			random := rand.New(rand.NewPCG(uint64(seed), 2052))
			u.config.Look = canvas.Look{Depth: canvas.Depth(seed % 4), Ground: canvas.Ground(seed % 3), ASCII: seed%5 == 0}
			if file := files[seed%len(files)]; seed%len(files) > 1 {
				u.plug(file, bustest.Faults{})
			}
			u.start(files[seed%len(files)])
			for range 400 {
				u.atRandom(random)
				u.fits()
			}
			u.wait(time.Second)
			if err := u.app.files.Design().Save("result.toml"); err != nil {
				u.Fatal(err)
			}
			reloaded, _ := u.load("result.toml")
			equal(u, reloaded.Equal(u.app.files.Design()), true)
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

var randomRuns = flag.Int("random.runs", 14, "how many seeds TestRandomUse tries")
