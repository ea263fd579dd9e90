package canvas

import (
	"image/color"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Stage returns the area with a dark background, on which dim light looks dim.
func (a Area) Stage() Area {
	if a.look.Background != Dark && a.look.Depth >= Colors256 {
		a.look.Background, a.background = Dark, a.look.pens().stage.bg
		a.Fill(Plain, ' ')
	}
	return a
}

// Brightness is the level of a colour's strongest channel.
func Brightness(c color.RGBA) uint8 { return max(c.R, c.G, c.B) }

// Scaled is a colour of the same hue at another Brightness.
func Scaled(c color.RGBA, to uint8) color.RGBA {
	from := max(int(Brightness(c)), 1)
	scale := func(level uint8) uint8 { return uint8(int(level) * int(to) / from) }
	return color.RGBA{scale(c.R), scale(c.G), scale(c.B), 0xff}
}

// Distance is the most that a channel of two colours differs.
func Distance(a, b color.RGBA) int {
	gap := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return int(max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B)))
}

func isBlock(char rune) bool { return strings.ContainsRune("░▒▓█", char) }

// shade is the block that covers about a share of its cell, out of 255.
func shade(share int) rune { return []rune("░▒▓█")[min(share/64, 3)] }

// darkestOf256 is the lowest level above 0 in the colour cube. Darker hues need shading.
const darkestOf256 = 95

// dark is the level below which a light is shown as off.
const dark = 8

// Swatch fills the area with a colour. If the terminal lacks that colour, shading shows its brightness.
func (a Area) Swatch(c color.RGBA) {
	switch level := int(Brightness(c)); {
	case level < dark:
		a.Fill(Line, '·')
	case a.look.Depth < Colors256:
		a.Tint(shade(level), Scaled(c, 0xff))
	case a.look.Depth == Colors256 && level < darkestOf256*3/4 && a.look.Background == Dark:
		a.Tint(shade(level*0xff/darkestOf256), Scaled(c, darkestOf256))
	default:
		a.Solid(c)
	}
}

// Tile is a Swatch with a gap between it and the row above, if the terminal has enough colours for that.
func (a Area) Tile(c color.RGBA) {
	level := Brightness(c)
	if a.look.Depth < Colors256 || level < dark || a.look.Depth == Colors256 && level < darkestOf256/2 {
		a.Swatch(c)
	} else {
		a.Tint('▆', c)
	}
}

// Tint fills the area with a narrow character in a colour.
func (a Area) Tint(char rune, c color.RGBA) { a.fill(cell{char, style{fg: a.look.paint(c)}}) }

// Solid fills the area with a background colour. Unlike a block character, that leaves no gap between rows, and takes fewer bytes.
func (a Area) Solid(c color.RGBA) { a.fill(cell{' ', style{bg: a.look.paint(c)}}) }

func (l Look) paint(c color.RGBA) paint {
	const seenOnWhite = 215
	palest := int(min(c.R, c.G, c.B))
	if l.Background != Dark && palest > seenOnWhite {
		c = Scaled(c, uint8(int(Brightness(c))*seenOnWhite/palest))
	}
	switch l.Depth {
	case TrueColor:
		return direct(c)
	case Colors256:
		if Brightness(c) < darkestOf256 && min(c.R, c.G, c.B) < Brightness(c)/2 {
			c = Scaled(c, darkestOf256) // the nearest would be a grey
		}
		return indexed(uint8(ansi.Convert256(c)))
	case Colors16:
		var hue uint8
		for bit, level := range []uint8{c.R, c.G, c.B} {
			if int(level) > int(Brightness(c))*2/5 {
				hue |= 1 << bit
			}
		}
		if hue != 0b111 {
			return basic(hue + [...]uint8{Either: 8, Dark: 8, Light: 0}[l.Background])
		}
	}
	return 0
}
