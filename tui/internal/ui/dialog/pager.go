package dialog

import (
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Scroller is the position in lines that have no cursor.
type Scroller struct{ first, total int }

func (s *Scroller) scroll(by int) ui.Intent {
	s.first = ui.Clamp(s.first+by, s.total)
	return nil
}

// Action is the keys that scroll.
func (s *Scroller) Action() ui.Action {
	action := ui.Vertical("Scroll", s.scroll)
	action.Hint = "scroll"
	return action
}

// Draw draws the lines that are in view, and a scroll bar in the last column.
func (s *Scroller) Draw(area canvas.Area, total int, draw func(row canvas.Area, i int)) {
	s.first, s.total = max(min(s.first, total-area.H), 0), total
	for y := range min(area.H, total) {
		draw(area.Sub(0, y, area.W-1, 1), s.first+y)
	}
	area.Scrollbar(s.first, area.H, total)
	ui.OnScroll(area, func(by int) ui.Intent { return s.scroll(3 * by) })
}

func dismiss() ui.Action {
	return ui.Action{Keys: "esc q enter ? f1 ctrl+c", Name: "Close", Hint: "close", Do: func() ui.Intent { return ui.Close{} }}
}

type report struct {
	ui.Report
	Scroller
}

// Report shows lines of text.
func Report(r ui.Report) ui.Dialog { return &report{Report: r} }

func (r *report) Actions() []ui.Action { return []ui.Action{r.Action(), dismiss()} }

func (r *report) Draw(room ui.Room) {
	var lines []string
	for _, line := range r.Lines {
		for i, part := range room.Whole.Sub(0, 0, min(width, room.Main.W)-7, 1).Wrap(line) {
			lines = append(lines, map[bool]string{true: "· ", false: "  "}[i == 0]+part)
		}
	}
	r.Scroller.Draw(open(room, r.Title, len(lines)), len(lines), func(row canvas.Area, i int) { row.Text(0, 0, canvas.Plain, lines[i]) })
}
