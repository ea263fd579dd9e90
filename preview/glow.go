package preview

import (
	"image"
	"image/color"
	"math"
	"slices"

	"ledtui/model"
)

const (
	lensRadius = 12.0 // pixels
	glowRadius = 28.0
	backdrop   = 0.003 // linear light
	unlitLens  = 0.018

	// mergedBytes limits the merged copies of the pixels, which are all held until the GIF is written.
	mergedBytes = 32 << 20
)

// glow is a picture in which each LED has its own run of palette entries, from the edge of its halo in to its lens.
// So only the palette changes from frame to frame, never the pixels.
type glow struct {
	size   image.Point
	pixels []uint8
	levels int // for each LED
	// lit is the part that the LEDs can change.
	lit image.Rectangle
	// merges caches the results of merged, by their mapping of palette entries.
	merges map[[256]uint8][]uint8
}

func newGlow(leds int, ring bool) glow {
	// The halo has few levels and no dither, since runs of one colour are what a GIF packs well.
	const mostLevels = 9
	centres, size := layOut(leds, ring)
	indent := image.Pt(max(captionWidth-size.X, 0)/2, 0)
	g := glow{size: size.Add(image.Pt(2*indent.X, captionHeight)), levels: min((256-captionInks)/leds, mostLevels)}
	g.pixels, g.merges = make([]uint8, g.size.X*g.size.Y), map[[256]uint8][]uint8{}
	for i := range g.pixels {
		x, y := i%g.size.X-indent.X, i/g.size.X
		nearest, distance := 0, math.Inf(1)
		for led, centre := range centres {
			d := math.Hypot(float64(x-centre.X), float64(y-centre.Y))
			if d < distance {
				nearest, distance = led, d
			}
		}
		level := g.levels
		if distance > lensRadius {
			halo := max(glowRadius-distance, 0) / (glowRadius - lensRadius)
			level = int(math.Round(halo * float64(g.levels-1)))
		}
		if level > 0 {
			g.pixels[i] = uint8(captionInks - 1 + nearest*g.levels + level)
			g.lit = g.lit.Union(image.Rect(x, y, x+1, y+1).Add(indent))
		}
	}
	return g
}

// frame is the whole picture in a palette, or only the part that can change.
func (g glow) frame(palette color.Palette, whole bool) *image.Paletted {
	frame := &image.Paletted{Pix: g.merged(palette), Stride: g.size.X, Rect: image.Rectangle{Max: g.size}, Palette: palette}
	if whole {
		return frame
	}
	return frame.SubImage(g.lit).(*image.Paletted)
}

// merged is the pixels, with LEDs of the same colour sharing palette entries. That compresses far better.
func (g glow) merged(palette color.Palette) []uint8 {
	var entries [256]uint8
	for i := range entries {
		entries[i] = uint8(i)
	}
	for led := captionInks; led < len(palette); led += g.levels {
		twin := captionInks
		for !slices.Equal(palette[twin:][:g.levels], palette[led:][:g.levels]) {
			twin += g.levels
		}
		copy(entries[led:], entries[twin:][:g.levels])
	}
	if g.merges[entries] == nil {
		if (len(g.merges)+1)*len(g.pixels) > mergedBytes {
			return g.pixels // the same picture
		}
		pixels := make([]uint8, len(g.pixels))
		for i, entry := range g.pixels {
			pixels[i] = entries[entry]
		}
		g.merges[entries] = pixels
	}
	return g.merges[entries]
}

func layOut(leds int, ring bool) (centres []image.Point, size image.Point) {
	const margin, pitch, perRow = int(glowRadius) + 8, 56, 12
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
	for level := 1; level < captionInks; level++ {
		grey := backdrop + 0.7*math.Pow(float64(level)/(captionInks-1), 2)
		palette = append(palette, encode([3]float64{grey, grey, grey}))
	}
	for _, mA := range light {
		rgb := linear(board, mA, exposure)
		for level := 1; level <= g.levels; level++ {
			share, floor := 0.4*math.Pow(float64(level)/float64(g.levels), 4), backdrop
			if level == g.levels {
				share, floor = 1, max(unlitLens-max(rgb[0], rgb[1], rgb[2]), 0)
			}
			palette = append(palette, encode([3]float64{floor + share*rgb[0], floor + share*rgb[1], floor + share*rgb[2]}))
		}
	}
	return palette
}
