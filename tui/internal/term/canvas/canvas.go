// Package canvas is a grid of terminal cells. The designer draws everything on it, so clipping,
// colour depth, ASCII and control characters in users' text are handled in one place.
package canvas

import (
	"slices"
	"strings"
	"unicode"
)

// Two kinds of cell hold something other than a character.
const (
	covered      rune = -1 // the right half of a wide character
	firstCluster rune = unicode.MaxRune + 1
)

type cell struct {
	char rune
	style
}

var blank = cell{char: ' '}

// Canvas is one screen. What does not move is drawn once and kept, and each frame starts from that.
type Canvas struct {
	Look
	width, height int
	cells, still  []cell
	hot           []hotspot
	stillHot      int

	// Characters of several code points are numbered, to keep cells free of pointers.
	clusters []string
}

// New returns an empty canvas.
func New(width, height int, look Look) *Canvas {
	size := width * height
	c := &Canvas{
		Look: look, width: width, height: height,
		cells: make([]cell, size), still: make([]cell, size),
	}
	c.Clear()
	return c
}

// Whole is the area of the entire canvas.
func (c *Canvas) Whole() Area { return Area{canvas: c, W: c.width, H: c.height, look: c.Look} }

// Clear erases everything.
func (c *Canvas) Clear() {
	for i := range c.cells {
		c.cells[i] = blank
	}
	c.hot = c.hot[:0]
}

// Keep remembers what has been drawn.
func (c *Canvas) Keep() {
	copy(c.still, c.cells)
	c.stillHot = len(c.hot)
}

// Restore erases what was drawn since Keep.
func (c *Canvas) Restore() {
	copy(c.cells, c.still)
	c.hot = c.hot[:c.stillHot]
}

func (c *Canvas) number(cluster string) rune {
	i := slices.Index(c.clusters, cluster)
	if i < 0 {
		i, c.clusters = len(c.clusters), append(c.clusters, strings.Clone(cluster))
	}
	return firstCluster + rune(i)
}
