package lamps

import (
	"cmp"
	"image/color"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Dot is the diameter of a lamp that is one character.
const Dot = 1

// diameters are those that look round, largest first.
var diameters = []int{7, 5, 4, 3, Dot}

const (
	// lens is the grey of an LED that is off.
	lens = 0x26
	// Below offLevel a light is shown as off, and below dimOf256 a 256-colour terminal has no colour for it.
	offLevel, dimOf256 = 8, 70
)

// Luma is how light a colour looks, from 0 to 255. Unlike its Brightness, it tells cyan from blue.
func Luma(c color.RGBA) uint8 { return uint8((54*int(c.R) + 183*int(c.G) + 19*int(c.B) + 255) >> 8) }

// Palest is the Luma of a pattern's lightest colour at an exposure, or 0 if it has no colours.
func Palest(s *ui.Scene, pattern *chips.Pattern, exposure float64) (palest uint8) {
	for _, c := range colors.Used(pattern) {
		palest = max(palest, Luma(preview.Color(s.Program.Board, s.Currents(c), exposure*ui.Dimming(pattern))))
	}
	return palest
}

func (l Lamp) draw(c color.RGBA, palest uint8) {
	level, depth := canvas.Brightness(c), l.Area.Look().Depth
	switch {
	case depth == canvas.TrueColor && level < lens:
		grey := lens - level // the light shows through the lens, so that fading out ends on the lens and not on black
		l.solid(color.RGBA{c.R + grey, c.G + grey, c.B + grey, 0xff})
	case depth == canvas.TrueColor, depth == canvas.Colors256 && level >= dimOf256:
		l.solid(c)
	case depth == canvas.Colors256 && level < offLevel:
		l.solid(color.RGBA{lens, lens, lens, 0xff})
	case level < offLevel:
		l.shaded(c, 0)
	case depth == canvas.Colors256:
		l.shaded(canvas.Scaled(c, dimOf256), int(level)*0xbf/dimOf256)
	case depth == canvas.Colors16:
		l.shaded(canvas.Scaled(c, 0xff), int(level))
	default:
		l.shaded(c, max(int(Luma(c))*0xff/int(cmp.Or(palest, 0xff)), 1))
	}
}

// solid draws the lamp in a colour that the terminal has.
func (l Lamp) solid(c color.RGBA) {
	l.cells(l.Diameter <= 4 && !l.Area.Look().ASCII && !l.Area.Look().Console, func(cell canvas.Area, covered quarters) {
		switch {
		case l.Diameter == Dot:
			cell.Tint('●', c)
		case covered&upperHalf == upperHalf, covered&lowerHalf == 0: // it joins the row above
			cell.Cutout(blocks[^covered&whole], c)
		default:
			cell.Tint(blocks[covered], c)
		}
	})
}

// shaded draws the lamp with a share of its cells, out of 255, covered in a colour.
func (l Lamp) shaded(c color.RGBA, share int) {
	l.cells(false, func(cell canvas.Area, covered quarters) {
		switch shade, rim := min(share/64, 3), covered != whole; {
		case share == 0 && !rim:
			cell.Fill(canvas.Line, '·')
		case rim && (shade < 3 || cell.Look().ASCII): // half a cell cannot be shaded
			cell.Fill(canvas.Plain, ' ')
		case rim:
			cell.Tint(blocks[covered], c)
		default:
			cell.Tint([]rune("░▒▓█")[shade], c)
		}
	})
}

// quarters has a bit for each quarter of a cell: upper left, upper right, lower left, lower right.
type quarters uint8

const (
	upperHalf, lowerHalf quarters = 0b0011, 0b1100
	whole                         = upperHalf | lowerHalf
)

// blocks are the characters that cover each set of quarters.
var blocks = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")

// cells visits each cell that the lamp covers, to the nearest half cell. If fine, it is to the
// nearest quarter, for a lamp so small that halves would make a cross of it.
func (l Lamp) cells(fine bool, visit func(cell canvas.Area, covered quarters)) {
	if l.Diameter == Dot {
		visit(l.Area, whole)
		return
	}
	for y := range l.Area.H {
		for x := range l.Area.W {
			var covered quarters
			for bit := range 4 {
				// From the centre, in quarters of a pixel.
				dx, dy := 4*x+2-2*l.Diameter, 8*y+2+4*(bit/2)-2*l.Diameter
				if fine {
					dx += 2*(bit%2) - 1
				}
				if l.low {
					dy -= 4
				}
				if dx*dx+dy*dy < 4*l.Diameter*l.Diameter {
					covered |= 1 << bit
				}
			}
			if covered != 0 {
				visit(l.Area.Sub(x, y, 1, 1), covered)
			}
		}
	}
}
