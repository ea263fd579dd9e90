// Package preview turns LED currents into the colours that the eye sees, and
// renders a pattern as an animated GIF.
package preview

import (
	"image/color"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/model"
)

// Color is how an LED looks in sRGB, by the board's [model.Board.Light]. At an exposure of 1,
// a palette's hex colour comes back as itself, if the LEDs can make it. Light that is too bright
// for a screen keeps its hue, and light that is too saturated is clipped.
func Color(board model.Board, mA model.Currents, exposure float64) color.RGBA {
	return encode(linear(board, mA, exposure))
}

func linear(board model.Board, mA model.Currents, exposure float64) [3]float64 {
	rgb := board.Light(mA)
	for channel := range rgb {
		rgb[channel] = max(rgb[channel], 0) * exposure
	}
	over := max(rgb[0], rgb[1], rgb[2], 1)
	return [3]float64{rgb[0] / over, rgb[1] / over, rgb[2] / over}
}

// srgb is a table, since a power for each channel of each cell would be most of a frame's work.
var srgb = func() (table [1 << 13]uint8) {
	for i := range table {
		table[i], _, _ = colorful.LinearRgb(float64(i)/float64(len(table)-1), 0, 0).RGB255()
	}
	return table
}()

func encode(rgb [3]float64) color.RGBA {
	level := func(light float64) uint8 { return srgb[int(min(max(light, 0), 1)*float64(len(srgb)-1)+0.5)] }
	return color.RGBA{level(rgb[0]), level(rgb[1]), level(rgb[2]), 0xff}
}
