package preview

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"image/gif"
	"io"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/mark"
	"ledtui/internal/base/units"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/span"
	"ledtui/internal/program/states"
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

// GIF renders a pattern with a soft glow, above its name and timing.
// A repeating pattern gives one settled cycle, so that it loops without a jump. A pattern that ends lit plays once.
func GIF(w io.Writer, program *chips.Program, pattern *chips.Pattern, options GIFOptions) error {
	from, length, loops := span.Clip(program, pattern, limits.GIFLength)
	if options.For > 0 {
		from, length, loops = 0, options.For, true
	}
	if length > limits.GIFLength {
		return fmt.Errorf("the animation would last %s, over the limit of %s; choose a part of it with --for",
			units.Duration(length), units.Duration(limits.GIFLength))
	}
	played, err := states.Solo(program, pattern, states.FullBrightness)
	if err != nil {
		return err
	}
	player := chips.NewPlayer(program, played)
	player.Celsius = *cmp.Or(options.Celsius, &player.Celsius)
	animation := reel{picture: newGlow(len(program.LEDs), program.Board.Ring)}
	if err := animation.picture.caption(pattern.Name, explain.Length(pattern)); err != nil {
		return err
	}
	var light []model.Currents
	frames := max(length/frameTime, 1)
	for i := range frames {
		start, end := length*i/frames, length*(i+1)/frames
		player.Seek(from + start)
		light = player.Light(light[:0])
		animation.add(animation.picture.palette(program.Board, light, cmp.Or(options.Exposure, 1)), start, end)
	}
	if !loops {
		animation.LoopCount = -1
	}
	var encoded bytes.Buffer
	if err := gif.EncodeAll(&encoded, &animation.GIF); err != nil {
		return err
	}
	_, err = w.Write(mark.GIF(encoded.Bytes()))
	return err
}

// reel collects the frames of a GIF.
type reel struct {
	gif.GIF
	picture glow
	// last is when the last frame was due.
	last time.Duration
}

// add shows some colours from one time to another. Small changes get only every other frame, since a frame takes kilobytes.
func (r *reel) add(palette color.Palette, start, end time.Duration) {
	const smoothFrameTime, jump = 2 * frameTime, 24
	change := jump
	n := len(r.Image)
	if n > 0 {
		change = difference(palette, r.Image[n-1].Palette)
	}
	if change >= jump || change > 0 && start-r.last >= smoothFrameTime {
		r.Image, r.Delay, r.last = append(r.Image, r.picture.frame(palette, len(r.Image) == 0)), append(r.Delay, 0), start
	}
	r.Delay[len(r.Delay)-1] += int((end.Round(tick) - start.Round(tick)) / tick)
}

// difference is the most that a channel of two palettes differs, out of 255.
func difference(a, b color.Palette) (most int) {
	for i := range a {
		x, y := a[i].(color.RGBA), b[i].(color.RGBA)
		for _, by := range []int{int(x.R) - int(y.R), int(x.G) - int(y.G), int(x.B) - int(y.B)} {
			most = max(most, by, -by)
		}
	}
	return most
}
