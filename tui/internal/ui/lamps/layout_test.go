package lamps

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ledtui/tui/internal/term/canvas"
)

func TestRingIsRound(t *testing.T) {
	for _, c := range []struct{ columns, rows, leds, width int }{
		{46, 21, 12, 6}, {30, 14, 12, 4}, {22, 11, 12, 2}, {19, 10, 12, 1}, {15, 8, 12, 1}, {15, 8, 7, 2}, {22, 11, 24, 1}, {30, 14, 24, 1},
	} {
		r := fitRing(c.columns, c.rows, c.leds)
		if len(r.lamps) != c.leds || r.width != c.width {
			t.Errorf("%v: %d lamps of %d columns", c, len(r.lamps), r.width)
		}
		for led, lamp := range r.lamps {
			from := lamp.Min.Sub(r.middle)
			share := math.Hypot(float64(from.X)/float64(r.radius.X), float64(from.Y)/float64(r.radius.Y))
			if rowsOff := math.Abs(share-1) * float64(r.radius.Y); rowsOff > 0.5 {
				t.Errorf("%v: LED %d is %.2f rows off the circle", c, led+1, rowsOff)
			}
		}
	}
}

func TestLabelsTouchNoLamp(t *testing.T) {
	for _, size := range [][2]int{{22, 11}, {30, 14}, {46, 21}} {
		for leds := 3; leds <= 24; leds++ {
			r := fitRing(size[0], size[1], leds)
			labels := slices.DeleteFunc(r.labels(), image.Rectangle.Empty)
			if len(labels) < 3 {
				t.Errorf("%v: %d LEDs have %d labels", size, leds, len(labels))
			}
			for _, label := range labels {
				if slices.ContainsFunc(r.lamps, label.Inset(-1).Overlaps) {
					t.Errorf("%v: of %d LEDs, the label at %v touches a lamp", size, leds, label)
				}
			}
		}
	}
}

func TestEveryLampOfABarIsSeen(t *testing.T) {
	for leds := 1; leds <= 48; leds++ {
		for _, size := range [][2]int{{50, 3}, {86, 4}, {150, 5}} {
			lamps := Bar(canvas.New(size[0], size[1], canvas.Look{}).Whole(), leds, true)
			for led, lamp := range lamps {
				if lamp.Area.W != lamp.Width || lamp.Area.H < (lamp.Width+1)/2 {
					t.Fatalf("%v: LED %d of %d is cut to %d×%d", size, led+1, leds, lamp.Area.W, lamp.Area.H)
				}
			}
		}
	}
}

func TestShapes(t *testing.T) {
	cyan, blue := color.RGBA{0, 0xff, 0xff, 0xff}, color.RGBA{0, 0, 0xff, 0xff}
	screen := canvas.New(16, 2, canvas.Look{Depth: canvas.Mono})
	painter := Painter{Lamps: Bar(screen.Whole(), 3, false), Palest: Luma(cyan)}
	painter.Paint([]color.RGBA{cyan, blue, {}}, 0)
	if got, want := ansi.Strip(screen.String()), strings.Repeat("████  ░░░░  ····\n", 2); got+"\n" != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
