package preview_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"testing"
	"time"

	"ledtui/chips"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
	"ledtui/preview"
)

func ExampleColor() {
	// Half the current is half the light, which the eye sees as about three quarters.
	fmt.Println(preview.Color(model.Board{}, model.Currents{10, 5, 0}, 1))
	// Output: {255 188 0 255}
}

func TestDescribedLEDsShowTheirOwnLight(t *testing.T) {
	board := model.Board{LED: model.Primaries{
		{XY: [2]float64{0.70, 0.30}, MCD: 565}, {XY: [2]float64{0.17, 0.72}, MCD: 1270}, {XY: [2]float64{0.135, 0.05}, MCD: 255},
	}}
	for mA, want := range map[model.Currents]color.RGBA{
		{9.042, 10, 4.5}:      {0xff, 0xff, 0xff, 0xff},
		{6.191, 1.944, 0.104}: {0xff, 0x6a, 0x13, 0xff},
		{0, 10, 0}:            {0, 0xff, 0, 0xff}, // more saturated than a screen's green
	} {
		if got := preview.Color(board, mA, 1); got != want {
			t.Errorf("%v mA show as %v, want %v", mA, got, want)
		}
	}
}

func TestHexColoursComeBackAsThemselves(t *testing.T) {
	board := model.Board{FullScale: model.Currents{12, 6, 9}}
	for level := range 256 {
		hex := fmt.Sprintf("#%02x%02x40", level, 255-level)
		got := preview.Color(board, model.Color{Hex: hex}.Currents(board, model.Channels("rgb")), 1)
		if want := (color.RGBA{uint8(level), uint8(255 - level), 0x40, 255}); got != want {
			t.Errorf("%s shows as %v", hex, got)
		}
	}
}

func TestExposureKeepsTheHue(t *testing.T) {
	if got := preview.Color(model.Board{}, model.Currents{10, 5, 0}, 16); got != (color.RGBA{255, 188, 0, 255}) {
		t.Errorf("got %v", got)
	}
}

func render(t *testing.T, program *chips.Program, name string, options preview.GIFOptions) (animation *gif.GIF, length time.Duration) {
	t.Helper()
	var out bytes.Buffer
	if err := preview.GIF(&out, program, Pattern(t, program, name), options); err != nil {
		t.Fatal(err)
	}
	animation, err := gif.DecodeAll(&out)
	if err != nil {
		t.Fatal(err)
	}
	for _, delay := range animation.Delay {
		length += time.Duration(delay) * 10 * time.Millisecond
	}
	return animation, length
}

func difference(a, b *image.Paletted) (most uint32) {
	for i := range a.Palette {
		_, _, x, _ := a.Palette[i].RGBA()
		_, _, y, _ := b.Palette[i].RGBA()
		most = max(most, max(x, y)-min(x, y))
	}
	return most >> 8
}

func TestGIFLoopsWithoutAJump(t *testing.T) {
	program := Program(t, "ktd2052a", `palette.blue = { b = 10 }
pattern.slow.slots = [{ time = "1s", fade = "2s", leds = "blue" }, { time = "1s", fade = "2s", leds = "off" }]`)
	animation, length := render(t, program, "", preview.GIFOptions{})
	frames := animation.Image
	if jump := difference(frames[len(frames)-1], frames[0]); jump > 2 || length != 2*time.Second || animation.LoopCount != 0 {
		t.Errorf("a jump of %d after %v, loop count %d", jump, length, animation.LoopCount)
	}
	if swing := difference(frames[0], frames[len(frames)/2]); swing < 30 {
		t.Errorf("the light changes by only %d", swing)
	}
}

func TestGIFLength(t *testing.T) {
	_, program := Sample(t, "speaker")
	if animation, _ := render(t, program, "charged", preview.GIFOptions{}); len(animation.Image) != 1 {
		t.Errorf("a steady light has %d frames", len(animation.Image))
	}
	if _, length := render(t, program, "scanner", preview.GIFOptions{For: Ms(700)}); length != Ms(700) {
		t.Errorf("it lasts %v", length)
	}
	WantError(t, preview.GIF(&bytes.Buffer{}, program, program.Patterns[0], preview.GIFOptions{For: time.Hour}), "over the limit of 60 s")
}

func TestGIFIsSmallAndCaptioned(t *testing.T) {
	program := Program(t, "ktd2061", `board.layout = "ring"
pattern.breath = { effect = "breathe", period = "3s" }
pattern."a breath with a name far too long for the picture that it is under" = { effect = "breathe", period = "3s" }`)
	var pictures [][]uint8
	for _, pattern := range program.Patterns {
		var out bytes.Buffer
		if err := preview.GIF(&out, program, pattern, preview.GIFOptions{}); err != nil || out.Len() > 600_000 {
			t.Errorf("%d bytes, %v", out.Len(), err)
		}
		animation, _ := render(t, program, pattern.Name, preview.GIFOptions{})
		pictures = append(pictures, animation.Image[0].Pix)
	}
	if bytes.Equal(pictures[0], pictures[1]) {
		t.Error("the pictures do not show the names")
	}
}
