package app

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/tui/internal/term/canvas"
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
				u.goTo(u.app.deck.Design.Patterns[0].Name)
				u.answer("@", "420ms")
				u.press(keys)
				testkit.Golden(u, goldens+name+".txt", u.screen()+"\n")
			})
		}
	}
	for name, look := range map[string]canvas.Look{
		"true-dark": {Depth: canvas.TrueColor, Background: canvas.Dark}, "true-light": {Depth: canvas.TrueColor, Background: canvas.Light},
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
		u.start("voice-assistant.toml")
		u.press("shift+tab")
		sections = append(sections, dialog.Section{Title: "In State", Actions: u.app.panes.Focused().Actions(&u.app.deck.Scene)})
		u.press("Z")
		sections = append(sections, dialog.Section{Title: "While choosing a zone", Actions: u.app.top().Actions()})
		u.press("esc V v")
		sections = append(sections, dialog.Section{Title: "While varying a run-time colour", Actions: u.app.top().Actions()})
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

func TestARingsPeakStandsClearOfItsNumbers(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {100, 30}, {110, 33}, {120, 36}, {160, 50}} {
		story(t, fmt.Sprint(size), func(u *user) {
			u.config.Width, u.config.Height = size[0], size[1]
			u.start("product.toml")
			u.goTo("muted")
			u.see("  peak 96.0  ")
		})
	}
}
