package inspect

import (
	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// BusLog shows the traffic on the real bus. It follows the end until the cursor is moved off it.
type BusLog struct {
	// Log is the latest transfers.
	Log func() []link.Transfer

	// cursor is the chosen transfer, and last the last in view.
	cursor, last int
	held         []link.Transfer
	area         canvas.Area
	focused      bool
}

// Name is the pane's title.
func (*BusLog) Name() string { return "Bus" }

// Rows is enough for a pattern's start.
func (*BusLog) Rows(*ui.Scene) int { return 16 }

func (b *BusLog) transfers() []link.Transfer {
	if b.held != nil {
		return b.held
	}
	log := b.Log()
	b.cursor = len(log) - 1
	return log
}

func (b *BusLog) move(by int) ui.Intent {
	log := b.transfers()
	b.cursor = ui.Clamp(b.cursor+by, len(log))
	if b.cursor < len(log)-1 {
		b.held = log
	} else {
		b.held = nil
	}
	return nil
}

// Actions scroll back.
func (b *BusLog) Actions(*ui.Scene) []ui.Action {
	return []ui.Action{ui.Vertical("Scroll; the last line follows the traffic", b.move)}
}

// Draw draws only the frame, and leaves the traffic to Animate.
func (b *BusLog) Draw(area canvas.Area, _ *ui.Scene, focused bool) {
	b.area, b.focused = area.Box(b.Name()+ui.If(b.held != nil, " (held)"), focused), focused
}

// Animate draws the traffic, decoded.
func (b *BusLog) Animate(*ui.Scene) {
	log := b.transfers()
	if len(log) == 0 {
		b.area.Inset(2, 1).Paragraph(0, canvas.Dim, "Nothing has been sent. L connects to a bus.")
		return
	}
	list, detail := ui.WithDetail(b.area, b.held != nil)
	b.cursor = ui.Clamp(b.cursor, len(log))
	first, last := window(list, log, b.cursor, min(b.last, len(log)-1))
	b.last = last
	for i, y := first, 0; i <= b.last; i++ {
		lines := byteLines(list, log[i].Write)
		rows := list.Sub(0, y, list.W-1, len(lines))
		drawTransfer(rows, log[i], lines)
		if b.focused && b.held != nil && i == b.cursor {
			rows.Highlight()
		}
		y += len(lines)
	}
	list.Scrollbar(first, b.last-first+1, len(log))
	ui.OnScroll(list, b.move)
	if b.held != nil {
		drawWhole(detail, log[b.cursor].Write, log[b.cursor].Words())
	}
}

// byteLines is a write's bytes, on as many lines as show them all.
func byteLines(list canvas.Area, w chips.Write) []string {
	return list.Sub(0, 0, list.W-bytesColumn-1, 1).Wrap(w.String())
}

// window picks the transfers that fit the list: first the cursor's, then later ones up to last, and then earlier ones.
func window(list canvas.Area, log []link.Transfer, cursor, last int) (from, to int) {
	room := list.H - len(byteLines(list, log[cursor].Write))
	fits := func(i int) bool {
		rows := len(byteLines(list, log[i].Write))
		if rows > room {
			return false
		}
		room -= rows
		return true
	}
	from, to = cursor, cursor
	for to < last && fits(to+1) {
		to++
	}
	for from > 0 && fits(from-1) {
		from--
	}
	return from, to
}

func drawTransfer(rows canvas.Area, t link.Transfer, lines []string) {
	when, ink, words := t.At.Format("04:05.000"), canvas.Plain, t.Words()
	if t.Err != nil {
		ink, words = canvas.Bad, t.Err.Error()
	}
	for y, line := range lines {
		drawWrite(rows.Row(y), ui.If(y == 0, when), line, ink, ui.If(y == len(lines)-1, words))
	}
}
