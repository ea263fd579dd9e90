package preview

import (
	"image"
	"image/color"
	"math"

	"ledtui/model"
)

const (
	lensRadius = 13.0 // pixels
	glowRadius = 40.0
	backdrop   = 0.003 // linear light
	unlitLens  = 0.018
)

// glow is a picture in which each LED has its own run of palette entries, from
// its halo's edge up to its lens. So the pixels never change, only the palette.
type glow struct {
	size   image.Point
	pixels []uint8
	levels int // for each LED
}

func newGlow(leds int, ring bool) glow {
	centres, size := layOut(leds, ring)
	g := glow{size: size, pixels: make([]uint8, size.X*size.Y), levels: min(255/leds, 64)}
	bayer := [4][4]float64{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}
	for i := range g.pixels {
		x, y := i%size.X, i/size.X
		nearest, distance := 0, math.Inf(1)
		for led, centre := range centres {
			if d := math.Hypot(float64(x-centre.X), float64(y-centre.Y)); d < distance {
				nearest, distance = led, d
			}
		}
		level := g.levels
		if distance > lensRadius {
			halo := max(glowRadius-distance, 0) / (glowRadius - lensRadius)
			level = int(halo*halo*float64(g.levels-1) + bayer[y%4][x%4]/16)
		}
		if level > 0 {
			g.pixels[i] = uint8(nearest*g.levels + level)
		}
	}
	return g
}

func layOut(leds int, ring bool) (centres []image.Point, size image.Point) {
	const margin, pitch, perRow = int(glowRadius) + 8, 72, 12
	if !ring || leds < 3 {
		for led := range leds {
			centres = append(centres, image.Pt(margin+led%perRow*pitch, margin+led/perRow*pitch))
		}
		return centres, image.Pt(2*margin+(min(leds, perRow)-1)*pitch, 2*margin+(leds-1)/perRow*pitch)
	}
	radius := min(pitch/2/math.Sin(math.Pi/float64(leds)), 320)
	middle := float64(margin) + radius
	for led := range leds {
		sin, cos := math.Sincos(2 * math.Pi * float64(led) / float64(leds))
		centres = append(centres, image.Pt(int(middle+radius*sin), int(middle-radius*cos)))
	}
	return centres, image.Pt(int(2*middle), int(2*middle))
}

func (g glow) palette(board model.Board, light []model.Currents, exposure float64) color.Palette {
	palette := color.Palette{encode([3]float64{backdrop, backdrop, backdrop})}
	for _, mA := range light {
		rgb := linear(board, mA, exposure)
		for level := 1; level <= g.levels; level++ {
			share, floor := 0.4*math.Pow(float64(level)/float64(g.levels), 2), backdrop
			if level == g.levels {
				share, floor = 1, max(unlitLens-max(rgb[0], rgb[1], rgb[2]), 0)
			}
			palette = append(palette, encode([3]float64{floor + share*rgb[0], floor + share*rgb[1], floor + share*rgb[2]}))
		}
	}
	return palette
}
