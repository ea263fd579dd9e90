package ui

import "ledtui/tui/internal/term/canvas"

// Pointer is the mouse, relative to an area. While it drags, it may be outside.
type Pointer struct {
	X, Y int
	// Drag is false for the press that starts a drag. Right is the right button.
	Drag, Right bool
}

// Presser takes a press, and the drag that follows it.
type Presser func(Pointer) Intent

type scroller func(by int) Intent

// OnPress makes an area take presses and drags.
func OnPress(area canvas.Area, press Presser) { area.Attach(press) }

// OnClick makes an area take presses, and ignore drags.
func OnClick(area canvas.Area, click func() Intent) {
	OnPress(area, func(p Pointer) Intent {
		if p.Drag {
			return nil
		}
		return click()
	})
}

// Tab draws a name that can be clicked, as a badge if it is the chosen one, and returns the column after it.
func Tab(row canvas.Area, x int, name string, chosen bool, chosenInk, ink canvas.Ink, click func() Intent) (end int) {
	if chosen {
		end = row.Badge(x, 0, chosenInk, name)
	} else {
		end = row.Text(x, 0, ink, " "+name+" ")
	}
	OnClick(row.Sub(x, 0, end-x, 1), click)
	return end
}

// OnScroll makes an area take the wheel; down is positive.
func OnScroll(area canvas.Area, scroll func(by int) Intent) { area.Attach(scroller(scroll)) }

// Shield keeps the mouse from what was drawn in an area before.
func Shield(area canvas.Area) {
	OnPress(area, func(Pointer) Intent { return nil })
	OnScroll(area, func(int) Intent { return nil })
}

// PresserAt finds what takes presses at a cell, or nil. The result takes the canvas's coordinates.
func PresserAt(c *canvas.Canvas, x, y int) Presser {
	press, left, top, found := canvas.HandlerAt[Presser](c, x, y)
	if !found {
		return nil
	}
	return func(p Pointer) Intent {
		p.X, p.Y = p.X-left, p.Y-top
		return press(p)
	}
}

// Scroll turns the wheel over a cell.
func Scroll(c *canvas.Canvas, x, y, by int) Intent {
	scroll, _, _, found := canvas.HandlerAt[scroller](c, x, y)
	if found {
		return scroll(by)
	}
	return nil
}
