package canvas

import "slices"

// hotspot is an area and what the mouse finds there.
type hotspot struct {
	area    Area
	handler any
}

// Attach leaves a handler on the area, for HandlerAt to find until the area is erased.
func (a Area) Attach(handler any) { a.canvas.hot = append(a.canvas.hot, hotspot{a, handler}) }

// HandlerAt finds the topmost handler of a type at a cell of the canvas, and the corner of its area.
func HandlerAt[H any](c *Canvas, x, y int) (handler H, left, top int, found bool) {
	for _, spot := range slices.Backward(c.hot) {
		handler, ok := spot.handler.(H)
		if ok && spot.area.Has(x, y) {
			return handler, spot.area.x, spot.area.y, true
		}
	}
	return handler, 0, 0, false
}

// Has reports whether a cell of the canvas is in the area.
func (a Area) Has(x, y int) bool { return x >= a.x && x < a.x+a.W && y >= a.y && y < a.y+a.H }

// Overlaps reports whether two areas share a cell.
func (a Area) Overlaps(b Area) bool {
	return max(a.x, b.x) < min(a.x+a.W, b.x+b.W) && max(a.y, b.y) < min(a.y+a.H, b.y+b.H)
}
