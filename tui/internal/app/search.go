package app

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ledtui/tui/internal/panes/curves"
	"ledtui/tui/internal/panes/palette"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
	"ledtui/tui/internal/ui/start"
)

// search finds commands, patterns, settings, starters, registers, files and colours.
func (a *App) search() ui.Intent {
	s := &a.deck.Scene
	items := a.commandItems()
	for i, pattern := range s.Design.Patterns {
		items = append(items, dialog.Item{Name: pattern.Name, Detail: "pattern", Choose: func() ui.Intent { return ui.Select(i) }})
	}
	items = append(items, a.panes.Settings.Items(s)...)
	for _, item := range start.Items(s) {
		item.Name, item.Show = "New "+item.Name, nil
		items = append(items, item)
	}
	for i, register := range s.Program.Spec.Registers {
		items = append(items, dialog.Item{Name: register.Name, Detail: fmt.Sprintf("register 0x%02x", register.Address), Choose: func() ui.Intent { return a.panes.Registers.Show(i) }})
	}
	items = slices.Concat(items, a.fileItems(), dialog.ColorItems(s, s.PaintWith, nil))
	return dialog.Picker{Title: "Search", Placeholder: "a command, pattern, colour, register or file", Items: items, Synonyms: true}.Open()
}

// commandItems start with those of the pane that has the keys. Another pane's action takes the keys there.
func (a *App) commandItems() (items []dialog.Item) {
	add := func(where string, actions []ui.Action, first ui.Intent) {
		for _, action := range actions {
			if action.Do == nil || action.Lacks != "" {
				continue
			}
			item := dialog.Item{Name: action.Name, Detail: where, Key: action.Shown(), Choose: func() ui.Intent {
				return ui.Steps{first, ui.Then(func() ui.Intent { return action.Run("") })}
			}}
			item.Dim = action.Disabled != ""
			if item.Dim {
				item.Detail = action.Disabled
			}
			items = append(items, item)
		}
	}
	focused := a.panes.Focused()
	add("", focused.Actions(&a.deck.Scene), nil)
	for _, section := range a.everywhere() {
		add("", section.Actions, nil)
	}
	for _, pane := range a.panes.Panes() {
		if pane != focused {
			add("in "+pane.Name(), pane.Actions(&a.deck.Scene), ui.Focus(pane.Name()))
		}
	}
	return items
}

func (a *App) fileItems() (items []dialog.Item) {
	s, extensions := &a.deck.Scene, append([]string{".toml"}, palette.Extensions...)
	if curves.Unavailable(s) == "" {
		extensions = append(extensions, curves.Extensions...)
	}
	for _, path := range dialog.Files(extensions...) {
		item := dialog.Item{Name: path, Detail: "open the design", Choose: func() ui.Intent { return a.files.Open(path) }}
		extension := strings.ToLower(filepath.Ext(path))
		if slices.Contains(palette.Extensions, extension) {
			item.Detail, item.Choose = "import its colours", func() ui.Intent { return palette.Import(s, path) }
		} else if slices.Contains(curves.Extensions, extension) {
			item.Detail, item.Choose = "fit the curves to it", func() ui.Intent { return curves.Fit(s, path) }
		}
		items = append(items, item)
	}
	return items
}
