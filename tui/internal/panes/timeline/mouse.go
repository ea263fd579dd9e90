package timeline

import (
	"time"

	"ledtui/internal/design/edit"
	"ledtui/tui/internal/ui"
)

// press moves the cursor, and on the cursor acts as enter does. A drag selects, and the right button clears.
func (e editor) press(at ui.Pointer) ui.Intent {
	v := &e.view
	to := edit.Cell{Slot: v.first.Slot + (at.X-1+v.pitch)/v.pitch - 1, LED: at.Y + timeRow}
	if to.LED >= 0 {
		to.LED += v.first.LED
	}
	switch {
	case len(e.grid.Slots) == 0 || !at.Drag && to != e.within(to):
		return nil
	case at.Right && to.LED >= 0:
		e.cursor, e.anchor = e.within(to), nil
		return ui.Steps{ui.Cursor(e.cursor), e.clear()}
	case at.Drag:
		return e.moveTo(to, to != e.cursor || e.anchor != nil)
	case to == e.cursor:
		return e.enter()
	}
	e.sticky = false
	return e.moveTo(to, false)
}

func (e editor) scrub(x int) ui.Intent {
	v := &e.view
	if len(e.grid.Slots) == 0 {
		return nil
	}
	x = ui.Clamp(x, v.slots*v.pitch)
	slot := ui.Clamp(v.first.Slot+x/v.pitch, len(e.grid.Slots))
	return ui.Seek(e.s.Settled() + columnTime(e.s, slot, x%v.pitch, v.pitch))
}

// columnTime is the phase in the middle of one of a slot's columns. A steady light is shown as it fades in.
func columnTime(s *ui.Scene, slot, column, pitch int) time.Duration {
	length := s.Pattern.Slots[slot].Time
	if length == 0 {
		length = s.Span.End
	}
	return s.Starts[slot] + length*time.Duration(2*column+1)/time.Duration(2*pitch)
}
