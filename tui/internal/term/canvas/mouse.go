package canvas

import "slices"

// Pointer is the mouse, relative to an area. While it drags, it may be outside.
type Pointer struct {
	X, Y int
	// Drag is false for the press that starts a drag. Right is the right button.
	Drag, Right bool
}

type hotspot struct {
	area   Area
	press  func(Pointer) any
	scroll func(by int) any
}

// OnPress makes the area take presses and drags, and turn them into results for the caller of Press.
func (a Area) OnPress(press func(Pointer) any) {
	a.canvas.hot = append(a.canvas.hot, hotspot{area: a, press: press})
}

// OnClick makes the area give a result for a press alone.
func (a Area) OnClick(click func() any) {
	a.OnPress(func(p Pointer) any {
		if p.Drag {
			return nil
		}
		return click()
	})
}

// OnScroll makes the area take the wheel; down is positive.
func (a Area) OnScroll(scroll func(by int) any) {
	a.canvas.hot = append(a.canvas.hot, hotspot{area: a, scroll: scroll})
}

// Shield keeps the mouse from what was drawn in the area before.
func (a Area) Shield() {
	a.OnPress(func(Pointer) any { return nil })
	a.OnScroll(func(int) any { return nil })
}

// Has reports whether a cell of the canvas is in the area.
func (a Area) Has(x, y int) bool { return x >= a.x && x < a.x+a.W && y >= a.y && y < a.y+a.H }

// Press finds the topmost taker of presses at a cell, or nil. It takes the canvas's coordinates.
func (c *Canvas) Press(x, y int) func(Pointer) any {
	for _, spot := range slices.Backward(c.hot) {
		if spot.press != nil && spot.area.Has(x, y) {
			return func(p Pointer) any {
				p.X, p.Y = p.X-spot.area.x, p.Y-spot.area.y
				return spot.press(p)
			}
		}
	}
	return nil
}

// Scroll turns the wheel over a cell, and returns the result.
func (c *Canvas) Scroll(x, y, by int) any {
	for _, spot := range slices.Backward(c.hot) {
		if spot.scroll != nil && spot.area.Has(x, y) {
			return spot.scroll(by)
		}
	}
	return nil
}
