package preview

import (
	"testing"

	"ledtui/model"
)

func TestFramesThatNeverRepeatShareTheirPixels(t *testing.T) {
	const leds, frames = 48, 100
	g, held := newGlow(leds, true), map[*uint8]bool{}
	for n := range frames {
		light := make([]model.Currents, leds)
		for led := range light {
			light[led][model.Red] = float64(10 * (n >> led & 1))
		}
		palette := g.palette(model.Board{}, light, 1)
		frame := g.frame(palette, true)
		held[&frame.Pix[0]] = true
		for i := 0; i < len(g.pixels); i += 97 {
			if palette[frame.Pix[i]] != palette[g.pixels[i]] {
				t.Fatalf("frame %d: pixel %d is %v, want %v", n, i, palette[frame.Pix[i]], palette[g.pixels[i]])
			}
		}
	}
	if copies := len(held) - 1; copies < 1 || copies*len(g.pixels) > 32<<20 {
		t.Errorf("%d frames hold %d copies of %d bytes; want some, within 32 MB", frames, copies, len(g.pixels))
	}
}
