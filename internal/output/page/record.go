package page

import (
	"image/color"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/span"
	"ledtui/internal/program/table"
	"ledtui/model"
	"ledtui/preview"
)

const (
	// step is the time between two samples.
	step = 10 * time.Millisecond
	// A pattern's tracks are within 1/255 of the simulator. If they would then take more than
	// patternBytes, the tolerance doubles, up to coarsest/255.
	patternBytes, coarsest = 24_000, 8
)

// clip is the light of a pattern at some levels.
type clip struct {
	// From is its lowest level.
	From     int     `json:"from"`
	LengthMS float64 `json:"lengthMs"`
	// PosterMS is its brightest moment.
	PosterMS int64 `json:"posterMs"`
	// Tracks are colours over time, and LEDs has the track of each LED.
	Tracks [][]byte `json:"tracks"`
	LEDs   []int    `json:"leds"`

	samples [][]color.RGBA
	poster  []string
	cut     string
}

// record has a clip for each range of a pattern's levels.
func record(program *chips.Program, pattern *chips.Pattern) (clips []clip) {
	for _, variant := range table.Levels(pattern) {
		clips = append(clips, sample(program, variant))
	}
	for tolerance := 1; tolerance <= coarsest; tolerance *= 2 {
		size := 0
		for i := range clips {
			size += clips[i].pack(tolerance)
		}
		if size <= patternBytes {
			break
		}
	}
	for i := range clips {
		clips[i].samples = nil
	}
	return clips
}

func sample(program *chips.Program, variant chips.Variant) clip {
	from, length, _ := span.Clip(program, variant.Pattern, limits.GIFLength)
	c := clip{From: variant.From, samples: make([][]color.RGBA, len(program.LEDs))}
	if length > limits.PageLength {
		length, c.cut = limits.PageLength, "the first "+units.Duration(limits.PageLength)+" are shown"
	}
	c.LengthMS = float64(length) / float64(time.Millisecond)
	player, brightest := chips.NewPlayer(program, variant.Pattern), -1
	var light []model.Currents
	for t := time.Duration(0); t < length; t += step {
		player.Seek(from + t)
		light = player.Light(light[:0])
		sum := 0
		for led, mA := range light {
			shade := preview.Color(program.Board, mA, 1)
			c.samples[led], sum = append(c.samples[led], shade), sum+int(shade.R)+int(shade.G)+int(shade.B)
		}
		if sum > brightest {
			brightest, c.PosterMS = sum, t.Milliseconds()
		}
	}
	for _, samples := range c.samples {
		c.poster = append(c.poster, colors.Hex(samples[c.PosterMS/step.Milliseconds()]))
	}
	return c
}

// pack makes the tracks, one for LEDs that are alike, and returns their bytes.
func (c *clip) pack(tolerance int) (size int) {
	c.Tracks, c.LEDs = nil, nil
	for _, samples := range c.samples {
		packed := track(samples, tolerance)
		i := slices.IndexFunc(c.Tracks, func(t []byte) bool { return slices.Equal(t, packed) })
		if i < 0 {
			i, c.Tracks, size = len(c.Tracks), append(c.Tracks, packed), size+len(packed)
		}
		c.LEDs = append(c.LEDs, i)
	}
	return size
}

// track keeps the samples that straight lines must join to pass near all the rest.
// Each is four bytes: the steps since the one before, then red, green and blue.
func track(samples []color.RGBA, tolerance int) []byte {
	const longest = 255
	packed := []byte{0, samples[0].R, samples[0].G, samples[0].B}
	for from := 0; from < len(samples)-1; {
		steps := 1
		for steps < longest && from+steps+1 < len(samples) && straight(samples[from:from+steps+2], tolerance) {
			steps++
		}
		from += steps
		packed = append(packed, byte(steps), samples[from].R, samples[from].G, samples[from].B)
	}
	return packed
}

func straight(samples []color.RGBA, tolerance int) bool {
	steps := len(samples) - 1
	first, last := samples[0], samples[steps]
	for i, c := range samples {
		near := func(level, from, to uint8) bool {
			off := int(level)*steps - int(from)*(steps-i) - int(to)*i
			return max(off, -off) <= tolerance*steps
		}
		if !near(c.R, first.R, last.R) || !near(c.G, first.G, last.G) || !near(c.B, first.B, last.B) {
			return false
		}
	}
	return true
}
