// Package lamps draws a board's LEDs in a bar or a ring.
//
// A lamp is a square of whole cells, like an LED's package. A disc of block characters
// looks lumpy, because most fonts leave gaps between the blocks.
package lamps

import (
	"image/color"

	"ledtui/tui/internal/term/canvas"
)

const (
	// FrameBytes is what lamps may send in a frame. At 30 frames in 10 kB a second, it leaves room for the playhead and the clock.
	FrameBytes = 230
	// Small changes of colour are held back while too much has been sent. Each bytesPerLevel over
	// the budget holds back changes that are one level (of 255) larger, up to coarsest.
	bytesPerLevel = 120
	coarsest      = 44
)

// Lamp is one LED on the screen.
type Lamp struct {
	// Area is the cells that it covers, and Label a place for its number, which is empty if there is no room.
	Area, Label canvas.Area
	// Width is in columns. A lamp is half as many rows high, which looks square.
	Width int
	// Absent says that the LED is no part of the pattern, which is not the same as dark.
	Absent bool
}

// Dot is the width of a lamp that is one character.
const Dot = 1

// widths are the sizes of lamps, largest first.
var widths = []int{6, 4, 2, Dot}

func rowsOf(width int) int { return (width + 1) / 2 }

// Painter lights lamps, and holds back the smallest changes of colour while they cost more bytes than a slow link should carry.
type Painter struct {
	Lamps []Lamp
	// Palest is the Luma of the lightest colour to come, for a terminal that shows light as shading alone. 0 stands for white.
	Palest uint8

	shown []color.RGBA
	debt  int
}

// Paint gives each lamp its colour, within a budget of bytes for the frame, or exactly if that is 0.
func (p *Painter) Paint(wanted []color.RGBA, budget int) {
	if budget == 0 || len(p.shown) != len(wanted) {
		p.shown, p.debt = append(p.shown[:0], wanted...), 0
	}
	p.debt = min(max(p.debt-budget, 0), coarsest*bytesPerLevel)
	hidden := p.debt / bytesPerLevel
	for i, lamp := range p.Lamps {
		if canvas.Distance(p.shown[i], wanted[i]) > hidden {
			p.shown[i], p.debt = wanted[i], p.debt+lamp.bytes()
		}
		lamp.draw(p.shown[i], p.Palest)
	}
}

// bytes is about what a change of the lamp's colour sends.
func (l Lamp) bytes() int {
	const move, pen = 8, 22 // each row sets its colour, and resets it
	return l.Area.H * (move + pen + l.Width)
}
