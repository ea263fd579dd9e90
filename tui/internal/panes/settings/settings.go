// Package settings is the form for all that is not a slot, a colour or a curve.
package settings

import (
	"cmp"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// entry is one key of the design file.
type entry struct {
	section, name, help string
	// value is empty if the file does not set the key, and byDefault is then shown in its place.
	value, byDefault string
	choices          []string
	// set takes an empty value as the default. If there is a pick, it asks in its own way instead.
	set  func(typed string) ui.Intent
	pick func() ui.Intent
}

func entries(s *ui.Scene) []entry {
	return slices.Concat(patternEntries(s), chipEntries(s), boardEntries(s), lutEntries(s))
}

// Pane is the form.
type Pane struct{ list ui.List }

// Name is the pane's title.
func (*Pane) Name() string { return ui.Settings }

const helpRows = 3

// Rows has a line for each key, and the chosen one's help.
func (*Pane) Rows(s *ui.Scene) int { return 2 + len(entries(s)) + helpRows }

// Items are the keys, for the search.
func (p *Pane) Items(s *ui.Scene) (items []dialog.Item) {
	for i, e := range entries(s) {
		items = append(items, dialog.Item{Name: e.name, Detail: e.section + " setting: " + e.help, Choose: func() ui.Intent {
			p.list.Cursor = i
			return ui.Focus(ui.Settings)
		}})
	}
	return items
}

// Actions change the chosen key.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	all := entries(s)
	e := all[ui.Clamp(p.list.Cursor, len(all))]
	cycle := ui.Horizontal("Step through the choices", "choose", func(by int) ui.Intent {
		at := slices.Index(e.choices, cmp.Or(e.value, e.byDefault))
		return e.set(e.choices[(at+by+len(e.choices))%len(e.choices)])
	})
	cycle.Disabled = ui.If(len(e.choices) == 0, "this value is typed; press enter")
	return []ui.Action{
		{Keys: "enter", Name: "Change the setting", Hint: "change", Do: e.ask},
		cycle,
		{Keys: "x backspace delete", Label: "x", Name: "Go back to the default", Hint: "default", Disabled: ui.If(e.value == "" || e.set == nil, "it is not set"), Do: func() ui.Intent {
			return e.set("")
		}},
		ui.Vertical("Choose a setting", func(by int) ui.Intent { return p.list.Move(by, len(all)) }),
	}
}

// Ask asks for the value of one key, for a pane that shows what the key does.
func Ask(s *ui.Scene, key string) ui.Intent {
	for _, e := range entries(s) {
		if e.name == key {
			return e.ask()
		}
	}
	return ui.Failf("this chip has no %s", key)
}

func (e entry) ask() ui.Intent {
	switch {
	case e.pick != nil:
		return e.pick()
	case len(e.choices) == 0:
		return dialog.Prompt(e.name, e.help+". Empty is the default.", e.value, e.set)
	}
	picker := dialog.Picker{Title: e.name, Start: slices.Index(e.choices, cmp.Or(e.value, e.byDefault))}
	for _, choice := range e.choices {
		picker.Items = append(picker.Items, dialog.Item{
			Name: choice, Detail: ui.If(choice == e.byDefault, "the default"), Choose: func() ui.Intent { return e.set(choice) },
		})
	}
	return picker.Open()
}

// Draw dims the values that are defaults.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside, all := area.Box(ui.Settings, focused), entries(s)
	help := text.Sentence(all[ui.Clamp(p.list.Cursor, len(all))].help) + "."
	rowsOfHelp := max(helpRows, 1+len(inside.Inset(1, 0).Wrap(help)))
	list, previous := inside.Sub(0, 0, inside.W, inside.H-rowsOfHelp), ""
	p.list.Draw(list, ui.Rows{
		Total: len(all), Focused: focused, Open: func() ui.Intent { return all[p.list.Cursor].ask() },
		Draw: func(row canvas.Area, i int) {
			e := all[i]
			if e.section != previous {
				row.Text(1, 0, canvas.Accent, e.section)
			}
			previous = e.section
			row.Text(10, 0, canvas.Plain, e.name)
			if e.value != "" {
				row.Text(33, 0, canvas.Key, e.value)
			} else {
				row.Text(33, 0, canvas.Dim, e.byDefault)
			}
		},
	})
	inside.Row(list.H).Fill(canvas.Line, '─')
	inside.From(0, list.H+1).Inset(1, 0).Paragraph(0, canvas.Dim, help)
}
