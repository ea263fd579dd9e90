package canvas

import "fmt"

// Area is a rectangle of a canvas, with coordinates of its own. Nothing is drawn outside it.
type Area struct {
	W, H int

	canvas     *Canvas
	x, y       int
	look       Look
	background paint
}

// Look is how the area's colours and characters come out.
func (a Area) Look() Look { return a.look }

// Sub is the part of a rectangle that is within the area.
func (a Area) Sub(x, y, w, h int) Area {
	left, top := min(max(x, 0), a.W), min(max(y, 0), a.H)
	a.W, a.H = max(min(x+w, a.W)-left, 0), max(min(y+h, a.H)-top, 0)
	a.x, a.y = a.x+left, a.y+top
	return a
}

// Row is one line of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.W, 1) }

// From is the area from a column and a row on.
func (a Area) From(x, y int) Area { return a.Sub(x, y, a.W-x, a.H-y) }

// Inset is the area without a margin on each side.
func (a Area) Inset(x, y int) Area { return a.Sub(x, y, a.W-2*x, a.H-2*y) }

// Centered is a rectangle in the middle of the area.
func (a Area) Centered(w, h int) Area { return a.Sub(max(a.W-w, 0)/2, max(a.H-h, 0)/2, w, h) }

func (a Area) line(y int) []cell { return a.canvas.row(a.y + y) }

// set draws a cell. If that covers half of a wide character, it blanks the other half.
func (a Area) set(x, y int, c cell) {
	if x < 0 || y < 0 || x >= a.W || y >= a.H {
		return
	}
	line, x := a.line(y), a.x+x
	if line[x].char == covered && c.char != covered {
		line[x-1].char = ' '
	}
	if x+1 < len(line) && line[x+1].char == covered {
		line[x+1].char = ' '
	}
	if c.bg == 0 {
		c.bg = a.background
	}
	if c.fg == 0 && a.background != 0 {
		c.fg = a.look.onDark(0)
	}
	if c.char == ' ' && !c.reverse {
		c.style = style{bg: c.bg}
	}
	line[x] = c
}

func (a Area) fill(c cell) {
	c.char = a.look.glyph(c.char)
	for y := range a.H {
		for x := range a.W {
			a.set(x, y, c)
		}
	}
}

// Fill covers the area with a narrow character.
func (a Area) Fill(ink Ink, char rune) { a.fill(cell{char, a.look.style(ink)}) }

// Put draws one narrow character.
func (a Area) Put(x, y int, ink Ink, char rune) { a.Sub(x, y, 1, 1).Fill(ink, char) }

// Textf is Text with formatting.
func (a Area) Textf(x, y int, ink Ink, format string, args ...any) int {
	return a.Text(x, y, ink, fmt.Sprintf(format, args...))
}

// Right draws text that ends before a column, and returns where it starts.
func (a Area) Right(end, y int, ink Ink, s string) int {
	start := max(end-a.Width(s), 0)
	a.Sub(0, 0, end, a.H).Text(start, y, ink, s)
	return start
}

// Badge draws text on a background of an ink's colour, and returns the column after it.
func (a Area) Badge(x, y int, ink Ink, s string) int {
	look := a.look.style(ink)
	look.reverse, look.bold = true, true
	return a.write(x, y, look, " "+s+" ")
}

// Highlight marks what has been drawn in the area as selected.
func (a Area) Highlight() {
	for y := range a.H {
		line := a.line(y)[a.x:][:a.W]
		for x := range line {
			switch c := &line[x]; {
			case a.look.Depth < Colors256 && !isBlock(c.char):
				c.style = style{reverse: true}
			case a.look.Background == Light && c.char == '▆': // a white swatch is drawn grey, and would vanish
			case a.look.Depth >= Colors256 && c.bg == a.background:
				c.bg = a.look.pens().selected.bg
				if a.look.Background == Either && c.char != ' ' {
					c.fg = a.look.onDark(c.fg)
				}
			}
		}
	}
}

// Box clears the area and frames it, and returns the inside.
func (a Area) Box(title string, focused bool) Area {
	frame, heading := Line, Strong
	if focused {
		frame, heading = Accent, Accent
	}
	inside, border := a.Inset(1, 1), &a.look.pens().border
	inside.Fill(Plain, ' ')
	a.Row(0).Fill(frame, firstRune(border.Top))
	a.Row(a.H-1).Fill(frame, firstRune(border.Bottom))
	a.Sub(0, 0, 1, a.H).Fill(frame, firstRune(border.Left))
	a.From(a.W-1, 0).Fill(frame, firstRune(border.Right))
	a.Put(0, 0, frame, firstRune(border.TopLeft))
	a.Put(a.W-1, 0, frame, firstRune(border.TopRight))
	a.Put(0, a.H-1, frame, firstRune(border.BottomLeft))
	a.Put(a.W-1, a.H-1, frame, firstRune(border.BottomRight))
	look := a.look.style(heading)
	look.bold = true
	if title != "" {
		a.Inset(1, 0).write(0, 0, look, " "+title+" ")
	}
	return inside
}

// Caption writes on the right of a frame's top edge, if there is room beside the title.
func (a Area) Caption(title string, ink Ink, caption string) {
	edge := a.Row(0).Inset(2, 0).From(a.Width(title)+1, 0)
	if caption != "" && a.Width(caption)+2 <= edge.W {
		edge.Right(edge.W, 0, ink, " "+caption+" ")
	}
}

// Scrollbar shows, in the area's last column, which part of some rows is in view.
func (a Area) Scrollbar(first, shown, total int) {
	if total > shown {
		length := max(a.H*shown/total, 1)
		a.Sub(a.W-1, (a.H-length)*first/(total-shown), 1, length).Fill(Dim, '┃')
	}
}

// Caret marks a cell as the place where typing goes.
func (a Area) Caret(x, y int) {
	if x >= 0 && y >= 0 && x < a.W && y < a.H {
		a.line(y)[a.x+x].style = style{reverse: true}
	}
}

// Bracket puts a mark on each side of the area, unless the area is empty.
func (a Area) Bracket(ink Ink, left, right rune) {
	if a.W > 0 {
		a.Beside(-1).Fill(ink, left)
		a.Beside(1).Fill(ink, right)
	}
}

// Beside is the column just left (−1) or right (1) of the area, which the caller has kept free.
func (a Area) Beside(side int) Area {
	a.x, a.W = min(max(a.x+max(side*a.W, -1), 0), a.canvas.width-1), 1
	return a
}
