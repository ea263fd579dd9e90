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
	case l.Absent:
		l.Area.Centered(1, 1).Fill(canvas.Line, '-')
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
	if l.Width == Dot {
		l.Area.Tint('●', c)
	} else {
		l.Area.Solid(c)
	}
}

// shaded draws the lamp with a share of each cell, out of 255, covered in a colour.
func (l Lamp) shaded(c color.RGBA, share int) {
	if share == 0 {
		l.Area.Fill(canvas.Line, '·')
	} else {
		l.Area.Tint([]rune("░▒▓█")[min(share/64, 3)], c)
	}
}
