// Package dialog has the boxes that open on top of the panes.
package dialog

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Typist is a dialog that takes the keys which are no action of its own as text.
type Typist interface {
	Type(tea.Msg) ui.Intent
}

// Failer is a dialog that shows why what it submitted was refused.
type Failer interface{ Fail(error) }

// field is one line of text. What it starts with is selected, so typing replaces it.
type field struct {
	input    textinput.Model
	selected bool
	err      error
}

func newField(initial string) field {
	const longest = 4096
	input := textinput.New()
	input.CharLimit = longest
	input.KeyMap.Paste.SetEnabled(false) // it would read the board's clipboard, not the user's
	input.SetVirtualCursor(false)
	input.Focus()
	input.SetValue(initial)
	return field{input: input, selected: initial != ""}
}

func (f *field) Fail(err error) { f.err, f.selected = err, false }

func (f *field) take(msg tea.Msg) (changed bool) {
	before := f.input.Value()
	key, isKey := msg.(tea.KeyPressMsg)
	if f.selected && (!isKey || key.Text != "") {
		f.input.Reset()
	}
	f.input, _ = f.input.Update(msg) // its commands only blink the cursor
	f.selected, f.err = false, nil
	return f.input.Value() != before
}

func (f *field) draw(row canvas.Area, placeholder string) {
	row = row.From(row.Text(0, 0, canvas.Accent, "› "), 0)
	value := []rune(f.input.Value())
	cursor, first := f.input.Position(), max(f.input.Position()-row.W, 0)
	for first < cursor && row.Width(string(value[first:cursor])) >= row.W-2 {
		first++
	}
	end := row.Text(0, 0, canvas.Strong, string(value[first:]))
	if len(value) == 0 {
		row.Text(1, 0, canvas.Dim, placeholder)
	} else if f.selected {
		row.Sub(0, 0, end, 1).Highlight()
	}
	row.Caret(row.Width(string(value[first:cursor])), 0)
}

func cancel() ui.Action {
	return ui.Action{Keys: "esc ctrl+c", Name: "Cancel", Hint: "cancel", Do: func() ui.Intent { return ui.Close{} }}
}

// width is that of a small dialog.
const width = 66

// open frames a small dialog where it leaves the preview in sight, if it fits there.
func open(room ui.Room, title string, rows int) canvas.Area {
	area := room.Main
	if rows+2 > area.H {
		area = room.Whole
	}
	return area.Centered(min(width, room.Main.W), rows+2).Box(title, true).Inset(1, 0)
}

// wrap breaks text to fit a small dialog.
func wrap(room ui.Room, s string) []string {
	if s == "" {
		return nil
	}
	return room.Whole.Sub(0, 0, min(width, room.Main.W)-4, 1).Wrap(s)
}
