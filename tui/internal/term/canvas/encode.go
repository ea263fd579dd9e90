package canvas

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// String is the whole canvas as lines with escape sequences.
func (c *Canvas) String() string {
	e := encoder{canvas: c}
	for y := range c.height {
		if y > 0 {
			e.out = append(e.out, '\n')
		}
		for _, cell := range trimmed(c.cells[y*c.width:][:c.width]) {
			e.put(cell)
		}
		e.use(style{})
	}
	return string(e.out)
}

// Forget says that the terminal no longer shows what it was sent.
func (c *Canvas) Forget() { c.shown = nil }

// AppendChanges appends what turns the terminal's screen into the canvas, and takes that as done.
func (c *Canvas) AppendChanges(out []byte) []byte {
	e := encoder{canvas: c, out: out, y: -1}
	if c.shown == nil {
		c.shown = slices.Repeat([]cell{blank}, len(c.cells))
		e.out = append(e.out, ansi.ResetStyle+ansi.EraseEntireScreen...)
	}
	for y := range c.height {
		if row, shown := c.cells[y*c.width:][:c.width], c.shown[y*c.width:][:c.width]; !slices.Equal(row, shown) {
			e.changeRow(y, row, shown)
			copy(shown, row)
		}
	}
	e.use(style{})
	return e.out
}

func trimmed(row []cell) []cell {
	for len(row) > 0 && row[len(row)-1] == blank {
		row = row[:len(row)-1]
	}
	return row
}

// encoder tracks the terminal's pen and cursor. A y of -1 is a cursor that is not known.
type encoder struct {
	canvas *Canvas
	out    []byte
	pen    style
	x, y   int
}

func (e *encoder) changeRow(y int, row, shown []cell) {
	const cheaperThanAMove = 3
	end := len(trimmed(row))
	for x, cell := range row[:end] {
		if cell == shown[x] || cell.char == covered {
			continue
		}
		if y == e.y && x-e.x <= cheaperThanAMove {
			for e.x < x && row[e.x].style == e.pen && row[e.x].char >= ' ' && row[e.x].char < utf8.RuneSelf {
				e.put(row[e.x])
			}
		}
		e.moveTo(x, y)
		if e.put(cell); cell.char >= firstCluster || x+1 < len(row) && row[x+1].char == covered {
			e.y = -1 // terminals disagree on such widths
		}
	}
	if len(trimmed(shown)) > end {
		e.moveTo(end, y)
		e.use(style{})
		e.out = append(e.out, ansi.EraseLineRight...)
	}
}

func (e *encoder) moveTo(x, y int) {
	switch {
	case y != e.y:
		e.sequence('H', y+1, x+1)
	case x > e.x:
		e.sequence('C', x-e.x)
	}
	e.x, e.y = x, y
}

func (e *encoder) put(c cell) {
	if e.use(c.style); c.char >= firstCluster {
		e.out = append(e.out, e.canvas.clusters[c.char-firstCluster]...)
	} else if c.char != covered {
		e.out = utf8.AppendRune(e.out, c.char)
	}
	e.x++
}

// use changes the pen, with a reset only if something has to be switched off.
func (e *encoder) use(to style) {
	from, codes := e.pen, make([]int, 0, 16)
	if to == from {
		return
	} else if from.bold && !to.bold || from.faint && !to.faint || from.reverse && !to.reverse || from.fg != 0 && to.fg == 0 || from.bg != 0 && to.bg == 0 {
		from, codes = style{}, append(codes, 0)
	}
	for code, on := range [...]bool{1: to.bold && !from.bold, 2: to.faint && !from.faint, 7: to.reverse && !from.reverse} {
		if on {
			codes = append(codes, code)
		}
	}
	const foreground, background = 30, 40
	if to.fg != from.fg {
		codes = to.fg.appendCodes(codes, foreground)
	}
	if to.bg != from.bg {
		codes = to.bg.appendCodes(codes, background)
	}
	e.pen = to
	e.sequence('m', codes...)
}

func (p paint) appendCodes(codes []int, base int) []int {
	const extended, bright = 8, 60
	switch index := int(p & 0xff); Depth(p >> 24) {
	case Colors16:
		return append(codes, base+index%8+index/8*bright)
	case Colors256:
		return append(codes, base+extended, 5, index)
	default:
		return append(codes, base+extended, 2, int(p>>16&0xff), int(p>>8&0xff), index)
	}
}

func (e *encoder) sequence(final byte, parameters ...int) {
	e.out = append(e.out, "\x1b["...)
	for _, parameter := range parameters {
		e.out = append(strconv.AppendInt(e.out, int64(parameter), 10), ';')
	}
	e.out[len(e.out)-1] = final
}
