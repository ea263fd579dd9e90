package stage

import (
	"image/color"

	"ledtui/tui/internal/term/canvas"
)

const (
	// bytesPerFrame leaves room, at 30 frames in 12 kB a second, for the playhead and the readout.
	bytesPerFrame = 270
	// Each bytesPerLevel of debt hides changes of one more level in 255, up to coarsest.
	bytesPerLevel = 120
	coarsest      = 24
)

// painter holds back the smallest changes of colour while the LEDs cost more bytes than a slow link should carry.
type painter struct {
	shown []color.RGBA
	debt  int
	// solid is for lamps that are known not to touch those below.
	solid bool
}

func (p *painter) paint(lamps []canvas.Area, wanted []color.RGBA, exactly bool) {
	if exactly || len(p.shown) != len(wanted) {
		p.shown, p.debt = wanted, 0
	}
	p.debt = min(max(p.debt-bytesPerFrame, 0), coarsest*bytesPerLevel)
	hidden := p.debt / bytesPerLevel
	for i, lamp := range lamps {
		if canvas.Distance(p.shown[i], wanted[i]) > hidden {
			const move, pen = 8, 22
			p.shown[i], p.debt = wanted[i], p.debt+lamp.H*(move+pen+lamp.W)
		}
		if p.solid || lamp.H > 1 {
			lamp.Swatch(p.shown[i])
		} else {
			lamp.Tile(p.shown[i])
		}
	}
}
