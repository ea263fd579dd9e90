package inspect

import (
	"ledtui/internal/link"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// BusLog shows the traffic on the real bus. It follows the end until the cursor is moved off it.
type BusLog struct {
	// Log is the latest transfers.
	Log func() []link.Transfer

	list    ui.List
	held    []link.Transfer
	area    canvas.Area
	focused bool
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
	b.list.Cursor = len(log) - 1
	return log
}

func (b *BusLog) move(by int) ui.Intent {
	log := b.transfers()
	if b.list.Move(by, len(log)); b.list.Cursor < len(log)-1 {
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

// Draw draws the frame; the traffic moves.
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
	list, detail := withDetail(b.area, b.held != nil)
	b.list.Draw(list, ui.Rows{Total: len(log), Focused: b.focused && b.held != nil, Draw: func(row canvas.Area, i int) {
		if t := log[i]; t.Err != nil {
			drawWrite(row, t.At.Format("04:05.000"), t.Write, canvas.Bad, t.Err.Error())
		} else {
			drawWrite(row, t.At.Format("04:05.000"), t.Write, canvas.Plain, t.Words())
		}
	}})
	ui.OnScroll(list, b.move)
	if b.held != nil {
		drawWhole(detail, log[b.list.Cursor].Write, log[b.list.Cursor].Words())
	}
}
