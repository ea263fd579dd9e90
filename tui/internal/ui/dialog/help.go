package dialog

import (
	"cmp"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Section is some actions, or some terms, under a title.
type Section struct {
	Title   string
	Actions []ui.Action
	Terms   []Term
}

// Term is a word that the screen shows in some ink, and what it means.
type Term struct {
	Word    string
	Ink     canvas.Ink
	Meaning string
}

// helpLine is a title, or a line of an entry. Only an entry's first line has its keys.
type helpLine struct {
	title, keys, words string
	keysInk, wordsInk  canvas.Ink
}

type help struct {
	sections []Section
	// lines are the sections, wrapped to columns of wrappedTo.
	lines     []helpLine
	wrappedTo int
	Scroller
}

// Help lists actions with their keys.
func Help(sections ...Section) ui.Intent { return ui.Open{Dialog: &help{sections: sections}} }

// IsHelp reports whether a dialog is the help.
func IsHelp(d ui.Dialog) bool {
	_, ok := d.(*help)
	return ok
}

func (h *help) Actions() []ui.Action { return []ui.Action{h.Action(), dismiss()} }

// wordsAt is the column of an entry's words, after its keys.
const wordsAt = 17

func (h *help) wrap(column canvas.Area) {
	h.lines, h.wrappedTo = nil, column.W
	add := func(entry helpLine) {
		for _, words := range column.From(wordsAt, 0).Wrap(entry.words) {
			entry.words = words
			h.lines = append(h.lines, entry)
			entry.keys = ""
		}
	}
	for i, section := range h.sections {
		if i > 0 && section.Title != "" {
			h.lines = append(h.lines, helpLine{})
		}
		if section.Title != "" {
			h.lines = append(h.lines, helpLine{title: section.Title})
		}
		for _, action := range section.Actions {
			entry := helpLine{keys: cmp.Or(action.Listed(), ":"), keysInk: canvas.Key, words: action.Name}
			if action.Disabled != "" { // its key says why
				entry.wordsInk = canvas.Dim
			}
			if action.Lacks == "" {
				add(entry)
			}
		}
		for _, term := range section.Terms {
			add(helpLine{keys: term.Word, keysInk: term.Ink, words: term.Meaning})
		}
	}
}

// Draw uses as many columns as the lines need and the room has.
func (h *help) Draw(room ui.Room) {
	const narrowColumn, loneColumn, frame = 57, 76, 4
	columns := max((room.Whole.W-frame)/narrowColumn, 1)
	columnWidth := min((room.Whole.W-frame)/columns, loneColumn)
	if h.wrappedTo != columnWidth-1 {
		h.wrap(room.Whole.Sub(0, 0, columnWidth-1, 1))
	}
	columns = min(columns, len(h.lines)/(room.Whole.H-2)+1)
	rows := (len(h.lines) + columns - 1) / columns
	area := room.Whole.Centered(columns*columnWidth+frame, rows+2).Box("Help", true)
	h.Scroller.Draw(area.From(1, 0), rows, func(row canvas.Area, y int) {
		for i := y; i < len(h.lines); i += rows {
			line, cell := h.lines[i], row.Sub(i/rows*columnWidth, 0, columnWidth, 1)
			cell.Text(0, 0, canvas.Accent, line.title)
			end := cell.Text(1, 0, line.keysInk, line.keys)
			cell.Text(max(end+1, wordsAt), 0, line.wordsInk, line.words)
		}
	})
}
