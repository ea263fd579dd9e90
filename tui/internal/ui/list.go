package ui

import "ledtui/tui/internal/term/canvas"

// Clamp keeps an index within a list of some length.
func Clamp(i, length int) int { return max(min(i, length-1), 0) }

// Window returns the first item in view. It scrolls no further than is needed to show the cursor.
func Window(first, cursor, shown, total int) int {
	return max(min(max(first, cursor-shown+1), cursor, total-shown), 0)
}

// Follow is Window, except that a cursor which has jumped far out of view comes to the middle, with its neighbours on both sides.
func Follow(first, cursor, shown, total int) int {
	if cursor < first-1 || cursor > first+shown {
		first = cursor - shown/2
	}
	return Window(first, cursor, shown, total)
}

// List is a cursor in rows that scroll.
type List struct {
	Cursor int
	first  int
}

// Move moves the cursor within some rows.
func (l *List) Move(by, total int) Intent {
	l.Cursor = Clamp(l.Cursor+by, total)
	return nil
}

// Rows says how to draw a list and what the mouse does in it.
type Rows struct {
	Total   int
	Focused bool
	Draw    func(row canvas.Area, i int)
	// Go is called when the mouse moves the cursor, and Open for a click on the cursor's row. Either may be nil.
	Go   func(i int) Intent
	Open func() Intent
}

// Draw draws the rows that are in view. The area's last column is kept for a scroll bar.
func (l *List) Draw(area canvas.Area, rows Rows) {
	l.Cursor = Clamp(l.Cursor, rows.Total)
	l.first = Follow(l.first, l.Cursor, area.H, rows.Total)
	for i := l.first; i < min(l.first+area.H, rows.Total); i++ {
		row := area.Row(i - l.first)
		rows.Draw(row.Sub(0, 0, row.W-1, 1), i)
		if rows.Focused && i == l.Cursor {
			row.Highlight()
		}
	}
	area.Scrollbar(l.first, area.H, rows.Total)
	if rows.Total == 0 {
		return
	}
	goTo := func(i int) Intent {
		l.Cursor = Clamp(i, rows.Total)
		if rows.Go != nil {
			return rows.Go(l.Cursor)
		}
		return nil
	}
	first := l.first
	OnScroll(area, func(by int) Intent { return goTo(l.Cursor + by) })
	OnPress(area.Sub(0, 0, area.W, rows.Total-first), func(p Pointer) Intent {
		if first+p.Y == l.Cursor && rows.Focused && rows.Open != nil && !p.Drag {
			return rows.Open()
		}
		return goTo(first + p.Y)
	})
}

// DetailRows is the height that WithDetail sets aside, its rule included.
const DetailRows = 5

// WithDetail sets aside a focused pane's last rows, to show in full the chosen line, which the list may cut short.
func WithDetail(area canvas.Area, focused bool) (list, detail canvas.Area) {
	if !focused || area.H <= 2*DetailRows {
		return area, area.Sub(0, 0, 0, 0)
	}
	area.Row(area.H-DetailRows).Fill(canvas.Line, '─')
	return area.Sub(0, 0, area.W, area.H-DetailRows), area.From(0, area.H-DetailRows+1).Inset(1, 0)
}
