package dialog

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// filter narrows the lists of patterns while the user types.
type filter struct {
	field
	s *ui.Scene
}

// Filter asks, on the status line, for a part of a pattern's name.
func Filter(s *ui.Scene) ui.Intent { return ui.Open{Dialog: &filter{newField(s.Filter), s}} }

// IsFilter reports whether a dialog is the filter, under which the list keeps its cursor.
func IsFilter(d ui.Dialog) bool {
	_, ok := d.(*filter)
	return ok
}

func (f *filter) Type(msg tea.Msg) ui.Intent {
	f.take(msg)
	return ui.Filter(strings.TrimSpace(f.input.Value()))
}

func (f *filter) Actions() []ui.Action {
	return []ui.Action{
		{Keys: "enter", Name: "Go to the list", Hint: "done", Do: func() ui.Intent { return ui.Close{} }},
		{Keys: "up down pgup pgdown", Label: "↑↓", Name: "Choose a pattern", Hint: "choose", ByKey: func(key string) ui.Intent {
			_, by := ui.Motion(key)
			return f.s.MoveInList(by)
		}},
		{Keys: "esc ctrl+c", Name: "List all patterns", Hint: "list all", Do: func() ui.Intent { return ui.Steps{ui.Close{}, ui.Filter("")} }},
	}
}

func (f *filter) Draw(room ui.Room) {
	room.Line.Fill(canvas.Plain, ' ')
	end := room.Line.Badge(1, 0, canvas.Accent, "find")
	f.draw(room.Line.From(end+1, 0), "type a part of a pattern's name")
}
