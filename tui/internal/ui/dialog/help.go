package dialog

import (
	"cmp"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Section is some actions under a title.
type Section struct {
	Title   string
	Actions []ui.Action
}

type helpLine struct {
	title string
	ui.Action
}

type help struct {
	lines []helpLine
	Scroller
}

// Help lists actions with their keys.
func Help(sections ...Section) ui.Intent {
	h := &help{}
	for i, section := range sections {
		if i > 0 {
			h.lines = append(h.lines, helpLine{})
		}
		h.lines = append(h.lines, helpLine{title: section.Title})
		for _, action := range section.Actions {
			if action.Lacks == "" {
				h.lines = append(h.lines, helpLine{Action: action})
			}
		}
	}
	return ui.Open{Dialog: h}
}

// IsHelp reports whether a dialog is the help.
func IsHelp(d ui.Dialog) bool {
	_, ok := d.(*help)
	return ok
}

func (h *help) Actions() []ui.Action { return []ui.Action{h.Action(), dismiss()} }

func (h *help) Draw(room ui.Room) {
	const columnWidth, keysWidth = 58, 14
	columns := max((room.Whole.W-3)/columnWidth, 1)
	columns = min(columns, len(h.lines)/room.Whole.H+1)
	rows := (len(h.lines) + columns - 1) / columns
	area := room.Whole.Centered(max(columns*columnWidth+4, 80), rows+2).Box("Help", true)
	h.Scroller.Draw(area.From(1, 0), rows, func(row canvas.Area, y int) {
		for i := y; i < len(h.lines); i += rows {
			line, cell := h.lines[i], row.Sub(i/rows*row.W/columns, 0, row.W/columns-1, 1)
			if line.Name == "" {
				cell.Text(0, 0, canvas.Accent, line.title)
				continue
			}
			x := max(cell.Text(1, 0, canvas.Key, cmp.Or(line.Listed(), ":")), keysWidth) + 1
			if line.Disabled == "" {
				cell.Text(x, 0, canvas.Plain, line.Name)
			} else {
				cell.Text(x, 0, canvas.Dim, line.Name+": "+line.Disabled)
			}
		}
	})
}
