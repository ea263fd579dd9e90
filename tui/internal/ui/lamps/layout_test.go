package lamps

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ledtui/tui/internal/term/canvas"
)

func TestRingIsRound(t *testing.T) {
	for _, size := range [][2]int{{24, 12}, {28, 14}, {34, 17}} {
		r := fitRing(size[0], size[1], 12)
		if len(r.corners) != 12 || r.diameter < 4 {
			t.Fatalf("%v: %d lamps of %d pixels", size, len(r.corners), r.diameter)
		}
		for led, corner := range r.corners {
			from := corner.Sub(r.middle)
			if off := math.Hypot(float64(from.X), float64(from.Y)) - r.radius; math.Abs(off) > 0.5 {
				t.Errorf("%v: LED %d is %.1f pixels off the circle", size, led+1, off)
			}
		}
		for led, lamp := range Ring(canvas.New(size[0], size[1], canvas.Look{}).Whole(), 12) {
			if lamp.Label.W == 0 {
				t.Errorf("%v: LED %d has no number", size, led+1)
			}
		}
	}
}

func TestASmallRingIsRound(t *testing.T) {
	for _, c := range []struct{ width, height, leds int }{{19, 10, 12}, {15, 8, 12}, {15, 8, 7}, {24, 12, 24}, {28, 14, 24}} {
		r := fitRing(c.width, c.height, c.leds)
		var radii []float64
		for _, corner := range r.corners {
			from := corner.Sub(r.middle)
			radii = append(radii, math.Hypot(float64(from.X), float64(from.Y)))
		}
		if len(radii) != c.leds || slices.Max(radii)-slices.Min(radii) > 1.7 {
			t.Errorf("%v: lamps of %d pixels are at %.1f", c, r.diameter, radii)
		}
	}
}

func TestEveryLampOfABarIsSeen(t *testing.T) {
	for leds := 1; leds <= 48; leds++ {
		for _, size := range [][2]int{{50, 3}, {86, 4}, {150, 5}} {
			lamps := Bar(canvas.New(size[0], size[1], canvas.Look{}).Whole(), leds, true)
			for led, lamp := range lamps {
				if lamp.Area.W != lamp.Diameter || lamp.Area.H < (lamp.Diameter+1)/2 {
					t.Fatalf("%v: LED %d of %d is cut to %d×%d", size, led+1, leds, lamp.Area.W, lamp.Area.H)
				}
			}
		}
	}
}

func TestShapes(t *testing.T) {
	cyan, blue := color.RGBA{0, 0xff, 0xff, 0xff}, color.RGBA{0, 0, 0xff, 0xff}
	screen := canvas.New(17, 3, canvas.Look{Depth: canvas.Mono})
	painter := Painter{Lamps: Bar(screen.Whole(), 3, false), Palest: Luma(cyan)}
	painter.Paint([]color.RGBA{cyan, blue, {}}, 0)
	want := []string{" ▄▄▄", "█████ ░░░░░ ·····", "▀███▀  ░░░   ···"}
	for y, line := range strings.Split(ansi.Strip(screen.String()), "\n") {
		if strings.TrimRight(line, " ") != want[y] {
			t.Errorf("row %d is %q, want %q", y, line, want[y])
		}
	}
}
