package ui

import (
	"image/color"
	"math"

	"ledtui/tui/internal/term/canvas"
)

// DrawTrack draws a slider whose knob is at a share of its length. Each cell has the colour that the knob would give there.
func DrawTrack(track canvas.Area, knob float64, shade func(share float64) color.RGBA) {
	last := lastCell(track)
	for x := range track.W {
		cell := track.Sub(x, 0, 1, 1)
		if track.Look().Depth < canvas.Colors256 {
			cell.Swatch(shade(float64(x) / last))
		} else {
			cell.Tint('▆', shade(float64(x)/last))
		}
	}
	track.Put(int(math.Round(min(max(knob, 0), 1)*last)), 0, canvas.Strong, '┃')
}

// OnSlide makes a slider's track take presses and drags, as a share of its length.
func OnSlide(track canvas.Area, slide func(share float64) Intent) {
	OnPress(track, func(p Pointer) Intent { return slide(min(max(float64(p.X)/lastCell(track), 0), 1)) })
}

func lastCell(track canvas.Area) float64 { return float64(max(track.W-1, 1)) }
