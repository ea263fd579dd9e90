package preview

import (
	"cmp"
	"fmt"
	"image"
	"image/gif"
	"io"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/program/span"
	"ledtui/model"
)

// GIFOptions adjust an animation. The zero value shows the whole pattern.
type GIFOptions struct {
	// For shows that much from the start instead.
	For time.Duration
	// Exposure multiplies the light; 0 means 1.
	Exposure float64
	// Celsius is the LEDs' temperature; nil means 25.
	Celsius *float64
}

const (
	tick      = 10 * time.Millisecond // a GIF's unit of delay
	frameTime = 2 * tick              // viewers slow down anything faster
)

// GIF renders a pattern with a soft glow. A repeating pattern gives one settled
// cycle, so that it loops without a jump; one that ends lit plays once.
func GIF(w io.Writer, program *chips.Program, pattern *chips.Pattern, options GIFOptions) error {
	from, length, loops := clip(program, pattern)
	if options.For > 0 {
		from, length, loops = 0, options.For, true
	}
	if length > limits.GIFLength {
		return fmt.Errorf("the animation would last %s, over the limit of %s; choose a part of it with --for",
			units.Duration(length), units.Duration(limits.GIFLength))
	}
	player := chips.NewPlayer(program, pattern)
	player.Celsius = *cmp.Or(options.Celsius, &player.Celsius)
	picture := newGlow(len(program.LEDs), program.Board.Ring)
	var animation gif.GIF
	var light []model.Currents
	frames := max(length/frameTime, 1)
	for i := range frames {
		start, end := length*i/frames, length*(i+1)/frames
		player.Seek(from + start)
		light = player.Light(light[:0])
		palette := picture.palette(program.Board, light, cmp.Or(options.Exposure, 1))
		if n := len(animation.Image); n == 0 || !slices.Equal(palette, animation.Image[n-1].Palette) {
			frame := &image.Paletted{Pix: picture.pixels, Stride: picture.size.X, Rect: image.Rectangle{Max: picture.size}, Palette: palette}
			animation.Image, animation.Delay = append(animation.Image, frame), append(animation.Delay, 0)
		}
		animation.Delay[len(animation.Delay)-1] += int((end.Round(tick) - start.Round(tick)) / tick)
	}
	if !loops {
		animation.LoopCount = -1
	}
	return gif.EncodeAll(w, &animation)
}

// clip is the part of a pattern to show, and whether its end joins its start.
func clip(program *chips.Program, pattern *chips.Pattern) (from, length time.Duration, loops bool) {
	const rest = 500 * time.Millisecond
	s := span.Of(program, pattern)
	switch {
	case s.Cycle > 0 && s.End > limits.GIFLength-rest:
		return s.Settled(pattern), s.Cycle, true
	case s.Cycle == 0 && s.From == 0:
		return s.End, frameTime, true
	}
	player := chips.NewPlayer(program, pattern)
	player.Seek(s.End)
	return 0, s.End + rest, !slices.ContainsFunc(player.Light(nil), func(mA model.Currents) bool { return mA != model.Currents{} })
}
