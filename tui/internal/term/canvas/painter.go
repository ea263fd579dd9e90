package canvas

import (
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/colorprofile"
	uv "github.com/charmbracelet/ultraviolet"
)

// layer is how soon a cell is sent, when there is not room for all.
type layer int

const (
	words layer = iota
	pictures
	layers
)

func (c cell) layer() layer {
	const boxesAndBlocks, afterThem = 0x2500, 0x25a0
	if c.char >= boxesAndBlocks && c.char < afterThem || c.char == ' ' && c.bg != 0 {
		return pictures
	}
	return words
}

// Painter makes a terminal show a canvas, by passing the cells that changed to Ultraviolet's renderer.
type Painter struct {
	renderer *uv.TerminalRenderer
	buffer   *uv.RenderBuffer
	// noBCE says that the terminal lacks background colour erase: it erases to its default colour.
	noBCE bool

	canvas *Canvas
	// shown is what the terminal has, or nil if that is not known.
	shown []cell
	// A painting that ran out of room goes on from here, so that every cell gets its turn.
	layer   layer
	nextRow [layers]int
	changed []int
}

// NewPainter paints the whole screen or, if inline, the lines from the cursor's down.
func NewPainter(out io.Writer, environ []string, inline bool) *Painter {
	p := &Painter{renderer: uv.NewTerminalRenderer(out, environ)}
	p.noBCE = strings.HasPrefix(uv.Environ(environ).Getenv("TERM"), "screen")
	p.renderer.SetColorProfile(colorprofile.TrueColor) // a canvas has only colours that the terminal has
	p.renderer.SetFullscreen(!inline)
	p.renderer.SetRelativeCursor(inline)
	return p
}

// Forget says that the terminal may show anything.
func (p *Painter) Forget() { p.shown = nil }

// WordsFirst has the next painting begin with the text, wherever the last one stopped.
func (p *Painter) WordsFirst() { p.layer = words }

// Paint sends changes until about room bytes have gone. Whole says that it sent them all.
func (p *Painter) Paint(c *Canvas, room int) (sent int, whole bool) {
	p.turnTo(c)
	p.changed = p.changed[:0]
	for y := range c.height {
		if !slices.Equal(c.row(y), p.shownRow(y)) {
			p.changed = append(p.changed, y)
		}
	}
	whole = p.sweep(room)
	if !p.renderer.Fullscreen() && p.renderer.Buffered() > 0 {
		p.renderer.MoveTo(0, 0) // the only position that does not move when a resize wraps the lines again
	}
	sent = p.renderer.Buffered()
	_ = p.renderer.Flush() // the writer knows of its own failure
	return sent, whole
}

// Leave puts the cursor at the start of an empty line, for the shell. Lines that were painted inline stay.
func (p *Painter) Leave() {
	if p.renderer.Fullscreen() && p.buffer != nil {
		p.buffer.Clear() // some terminals have no other screen to go back to
		p.renderer.Redraw(p.buffer)
	} else if p.buffer != nil {
		p.renderer.MoveTo(0, p.buffer.Height()-1)
		_, _ = p.renderer.WriteString("\r\n")
	}
	_ = p.renderer.Flush()
}

func (p *Painter) shownRow(y int) []cell { return p.shown[y*p.canvas.width:][:p.canvas.width] }

func (p *Painter) turnTo(c *Canvas) {
	p.renderer.Resize(c.width, c.height) // which makes the first move absolute, in case another program's output has moved the cursor
	switch {
	case p.shown == nil || c.width != p.canvas.width || c.height != p.canvas.height:
		p.shown, p.layer, p.nextRow = slices.Repeat([]cell{blank}, len(c.cells)), words, [layers]int{}
		p.buffer = uv.NewRenderBuffer(c.width, c.height)
		p.renderer.Redraw(p.buffer)
	case c != p.canvas:
		for i := range p.shown {
			if p.shown[i].char >= firstCluster {
				p.shown[i].char = 0 // its number belongs to the other canvas
			}
		}
	}
	p.canvas = c
}

func (p *Painter) sweep(room int) (whole bool) {
	for range layers {
		first, _ := slices.BinarySearch(p.changed, p.nextRow[p.layer])
		for _, y := range p.changed[first:] {
			p.nextRow[p.layer] = y
			if !p.paintRow(y, room) {
				return false
			}
		}
		p.nextRow[p.layer], p.layer = 0, (p.layer+1)%layers
	}
	if slices.ContainsFunc(p.changed, func(y int) bool { return !slices.Equal(p.canvas.row(y), p.shownRow(y)) }) {
		return p.sweep(room) // for the rows above the one at which it resumed
	}
	return true
}

// paintRow renders each run of changes by itself, since the renderer sends everything between a row's first and last change.
func (p *Painter) paintRow(y, room int) (whole bool) {
	row, shown := p.canvas.row(y), p.shownRow(y)
	for x := 0; x < len(row); x++ {
		if row[x] == shown[x] || row[x].layer() != p.layer {
			continue
		} else if p.renderer.Buffered() >= room {
			return false
		}
		start, end := x, p.endOfRun(row, shown, x)
		if slices.ContainsFunc(row, isWide) || slices.ContainsFunc(shown, isWide) {
			start, end = 0, len(row) // the renderer sends such a row whole for any change
		}
		p.render(row, y, start, end)
		copy(shown[start:end], row[start:end])
		x = end - 1
	}
	return true
}

func isWide(c cell) bool { return c.char == covered }

// endOfRun extends a run of changes over unchanged cells, as long as sending them costs less than moving the cursor.
func (p *Painter) endOfRun(row, shown []cell, start int) (end int) {
	const (
		jump, newPen = 16, 12 // in bytes
		mostPens     = 16     // so that a run is a small part of a slow link's second
	)
	pen, pens, wasted := row[start].style, 0, 0
	for x := start; x < len(row) && wasted < jump && pens < mostPens; x++ {
		cost := 1
		if row[x].char == ' ' && x > start && row[x] == row[x-1] {
			cost = 0 // a run of spaces is erased with one command
		} else if row[x].style != pen && !row[x].suits(pen) {
			pen, pens, cost = row[x].style, pens+1, newPen
		}
		switch {
		case row[x] == shown[x]:
			wasted += cost
		case row[x].layer() == p.layer || row[x].suits(pen) && row[x].bg == 0:
			end, wasted = x+1, 0
		case row[x].suits(pen):
			wasted++
		default:
			return end
		}
	}
	return end
}

// suits reports whether a cell is a space that looks the same in the given pen, so that the pen need not change.
func (c cell) suits(pen style) bool {
	return c.char == ' ' && !c.reverse && !pen.reverse && c.bg == pen.bg
}

func (p *Painter) render(row []cell, y, start, end int) {
	var pen style
	var last uv.Cell
	for x := start; x < end; x++ {
		switch c := row[x]; {
		case c.char == covered:
			continue
		case x > start && c == row[x-1]:
		case x > start && c.suits(pen):
			last.Content, last.Width = " ", 1
		default:
			pen, last = c.style, p.canvas.export(row, x)
		}
		out := last
		if p.noBCE && out.Content == " " && out.Style.Bg != nil && !pen.reverse {
			out.Style.Attrs |= uv.AttrConceal // makes no difference to a space, but the renderer has to write it
		}
		p.buffer.SetCell(x, y, &out)
	}
	p.renderer.Render(p.buffer)
}
