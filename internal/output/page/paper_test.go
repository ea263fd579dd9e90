package page_test

import (
	"bytes"
	"image"
	"image/png"
	"os/exec"
	"testing"

	"github.com/chromedp/chromedp"

	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestLightShowsInForcedColors(t *testing.T) {
	b := open(t, write(t, ring(t)), reducedMotion, forcedColors)
	b.want(`matchMedia("(forced-colors: active)").matches`, "true")
	b.slide("#story-0", "time", 1000)
	for selector, want := range map[string][3]int{
		"#story-0 .leds i":                blue,
		muted + " .leds i:nth-of-type(4)": red,
		muted + " .leds":                  dark,
		muted + " .strip":                 red,
		muted + " .swatch":                red,
		"#story-0 .shows":                 dark, // as the text is
	} {
		b.scrollTo(selector)
		got := colorAt(b.screenshot(), b.center(selector))
		if !near(got, want, 16) {
			t.Errorf("%s is %v, want %v", selector, got, want)
		}
	}
}

// poppler runs one of its tools on a PDF.
func poppler(t *testing.T, pdf []byte, tool string, args ...string) []byte {
	t.Helper()
	command := exec.Command(testkit.Need(t, tool), args...)
	command.Stdin = bytes.NewReader(pdf)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", tool, err)
	}
	return out
}

// patchesOf finds the bounds of each patch of a colour, and leaves out specks.
func patchesOf(picture image.Image, color [3]int) (patches []image.Rectangle) {
	const speck = 4
	seen := map[image.Point]bool{}
	var fill func(at image.Point) image.Rectangle
	fill = func(at image.Point) image.Rectangle {
		if seen[at] || !near(colorAt(picture, at), color, 40) {
			return image.Rectangle{}
		}
		seen[at] = true
		bounds := image.Rect(at.X, at.Y, at.X+1, at.Y+1)
		for _, next := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			bounds = bounds.Union(fill(at.Add(next)))
		}
		return bounds
	}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			patch := fill(image.Pt(x, y))
			if patch.Dx() > speck && patch.Dy() > speck {
				patches = append(patches, patch)
			}
		}
	}
	return patches
}

func TestPaperHasTheLEDsAndTheStrips(t *testing.T) {
	program := Program(t, "ktd2052a", `palette = { red = "#ff0000", green = "#00ff00" }
pattern.error = { effect = "blink", color = "red", repeat = 3 }
pattern.ready = { effect = "steady", color = "green", zone = [2] }
story.first = "0s on ready"
story.second = "0s on ready; 1s off ready"`)
	b := open(t, write(t, program))
	b.slide("#state-1", "time", 2900) // paper has the LEDs lit, although they are dark on the screen

	// A browser leaves out backgrounds unless it is asked for them.
	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperSize{Width: 8.5, Height: 20})))
	b.must(err)
	WantText(t, string(poppler(t, pdf, "pdftotext", "-", "-")), "first", "second", "is switched off", "It plays 3 times")
	picture, err := png.Decode(bytes.NewReader(poppler(t, pdf, "pdftoppm", "-png", "-r", "96", "-singlefile", "-")))
	b.must(err)

	const largestDot = 18
	count := func(color [3]int) (dots, bands int) {
		for _, patch := range patchesOf(picture, color) {
			if max(patch.Dx(), patch.Dy()) <= largestDot {
				dots++
			} else {
				bands++
			}
		}
		return dots, bands
	}
	dots, bands := count(red)
	if dots != 5 || bands != 3 {
		t.Errorf("the error has %d red dots and %d red bands; want four LEDs and a swatch, and three flashes", dots, bands)
	}
	dots, bands = count([3]int{0, 255, 0})
	if dots+bands != 7 {
		t.Errorf("there are %d green patches; want an LED and a strip for each story and for the state, and a swatch", dots+bands)
	}
}
