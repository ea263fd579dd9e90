package dialog

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Entry is a line of a form.
type Entry struct {
	Label, Value, Placeholder, Help string
}

// Outcome is what the values of a form amount to.
type Outcome struct {
	// Show previews them, and Accept carries them out.
	Show, Accept ui.Intent
	Notes        []string
}

// Form asks for several values at once, beside the main area, in which they are previewed as they are typed.
type Form struct {
	Title   string
	Entries []Entry
	Work    func(values []string) (Outcome, error)

	fields  []field
	cursor  int
	outcome Outcome
	err     error
}

// Open is the intent that opens the form.
func (f Form) Open() ui.Intent {
	for _, entry := range f.Entries {
		f.fields = append(f.fields, newField(entry.Value))
	}
	return ui.Steps{ui.Open{Dialog: &f}, ui.Then(f.preview)}
}

// preview shows the typed values. While they are invalid, the last valid ones stay on show.
func (f *Form) preview() ui.Intent {
	values := make([]string, len(f.fields))
	for i, field := range f.fields {
		values[i] = strings.TrimSpace(field.input.Value())
	}
	f.outcome, f.err = f.Work(values)
	if f.err != nil {
		return nil
	}
	return f.outcome.Show
}

// Fail shows why the values were refused.
func (f *Form) Fail(err error) { f.err = err }

// Type edits the line at the cursor.
func (f *Form) Type(msg tea.Msg) ui.Intent {
	if !f.fields[f.cursor].take(msg) {
		return nil
	}
	return f.preview()
}

func (f *Form) visit(line int) ui.Intent {
	f.cursor = (line + len(f.fields)) % len(f.fields)
	f.fields[f.cursor].selected = f.fields[f.cursor].input.Value() != ""
	return nil
}

// Actions leaves the letters free for typing.
func (f *Form) Actions() []ui.Action {
	refused := ""
	if f.err != nil {
		refused = ui.Explain(f.err)
	}
	return []ui.Action{
		{Keys: "enter", Name: "Accept", Hint: "accept", Disabled: refused, Do: func() ui.Intent { return ui.Submit{Then: f.outcome.Accept} }},
		{Keys: "tab down shift+tab up", Label: "tab", Name: "Go to another line", Hint: "next line", ByKey: func(key string) ui.Intent {
			return f.visit(f.cursor + map[string]int{"tab": 1, "down": 1, "shift+tab": -1, "up": -1}[key])
		}},
		cancel(),
	}
}

// Draw takes the place of the lists at the side.
func (f *Form) Draw(room ui.Room) {
	const narrowest, widest = 22, 36
	side := room.Whole.Sub(0, 0, min(max(room.Whole.W-room.Main.W, narrowest), widest), room.Whole.H)
	area := side.Box(f.Title, true).Inset(1, 0)
	y := 0
	for line := range f.Entries {
		y += f.drawEntry(area.From(0, y), line)
	}
	y++
	if f.err != nil {
		y = area.Paragraph(y, canvas.Bad, ui.Explain(f.err)) + 1
	} else {
		for _, note := range f.outcome.Notes {
			y = area.Paragraph(y, canvas.Plain, note) + 1
		}
	}
	help := f.Entries[f.cursor].Help
	top := area.H - len(area.Wrap(help))
	if top >= y {
		area.Paragraph(top, canvas.Dim, help)
	}
}

// drawEntry returns the rows that it took. A value too long to stand beside its label goes under it.
func (f *Form) drawEntry(area canvas.Area, line int) (rows int) {
	const labelWidth, margins = 8, 4
	entry, field := f.Entries[line], &f.fields[line]
	value := field.input.Value()
	area.Text(0, 0, canvas.Dim, entry.Label)
	rows = 1
	row := area.Row(0).From(labelWidth, 0)
	if area.Width(value)+margins >= row.W {
		rows = 2
		row = area.Row(1)
	}
	ui.OnClick(area.Sub(0, 0, area.W, rows), func() ui.Intent { return f.visit(line) })
	switch {
	case line == f.cursor:
		field.draw(row, entry.Placeholder)
	case value == "":
		row.Text(2, 0, canvas.Dim, entry.Placeholder)
	default:
		row.Text(2, 0, canvas.Plain, value)
	}
	return rows
}
