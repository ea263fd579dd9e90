package canvas

import "image/color"

// Cutout fills the area with a colour, but for the shape of a narrow character.
// A background fills the gap between rows, which a block glyph leaves.
func (a Area) Cutout(char rune, c color.RGBA) {
	a.fill(cell{char, style{fg: a.look.paint(c), reverse: true}})
}
