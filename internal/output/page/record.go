package page

import (
	"image/color"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/states"
	"ledtui/model"
	"ledtui/preview"
)

// step is the time between two samples.
const step = 10 * time.Millisecond

// dimBelow is the share of a screen's full light under which a state is drawn brighter than it is.
// An eye adapts to a dim LED and sees it well, but the same share of a screen's light looks dark.
const dimBelow = 0.25

// gainFor is how much brighter a state with some peak is drawn. Of two dim states, the dimmer stays the dimmer.
func gainFor(peak float64) float64 {
	const contrastKept = 0.1 // as an exponent
	if peak == 0 || peak >= dimBelow {
		return 1
	}
	return math.Pow(dimBelow/peak, 1-contrastKept)
}

// ending is what the page does at the end of a clip.
type ending string

const (
	// loops goes straight on from the start.
	loops ending = "loops"
	// rests says that the clip has ended, and plays it again after a while.
	rests ending = "rests"
	// stays keeps the last picture.
	stays ending = "stays"
)

// clip is a recording of all the LEDs.
type clip struct {
	// From is the lowest level that it shows.
	From     int     `json:"from,omitempty"`
	LengthMS float64 `json:"ms"`
	// PlaysMS is how much of it the state takes, if the rest only shows what is left.
	PlaysMS float64 `json:"playsMs,omitempty"`
	// Poster is the step that stands for it in a still picture.
	Poster int    `json:"poster,omitempty"`
	Ending ending `json:"end"`
	// LEDs has the index of each LED's track.
	LEDs []int `json:"leds"`

	// samples has the colours of each LED, until they are packed as tracks.
	samples [][]color.RGBA
	// still has the colours at the poster step.
	still []string
	// peak is the most light of any channel, as a share of a screen's full light.
	peak float64
}

func (c *clip) steps() int { return len(c.samples[0]) }

// standsStillFrom is the step from which no LED changes.
func (c *clip) standsStillFrom() (from int) {
	for _, samples := range c.samples {
		at := len(samples) - 1
		for at > from && samples[at-1] == samples[at] {
			at--
		}
		from = max(from, at)
	}
	return from
}

// keep drops all but the first steps.
func (c *clip) keep(steps int) {
	steps = min(steps, c.steps())
	for led := range c.samples {
		c.samples[led] = c.samples[led][:steps]
	}
	c.LengthMS = milliseconds(time.Duration(steps) * step)
}

// choosePoster takes the brightest step of those that suit, or the first step if none does.
func (c *clip) choosePoster(suits func(step int) bool) {
	brightest := 0
	for at := range c.steps() {
		sum := 0
		for _, samples := range c.samples {
			sum += int(samples[at].R) + int(samples[at].G) + int(samples[at].B)
		}
		if sum > brightest && suits(at) {
			brightest = sum
			c.Poster = at
		}
	}
	for _, samples := range c.samples {
		c.still = append(c.still, colors.Hex(samples[c.Poster]))
	}
}

func (c *clip) endsLit() bool {
	return slices.ContainsFunc(c.samples, func(samples []color.RGBA) bool {
		return samples[len(samples)-1] != color.RGBA{A: 0xff}
	})
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// recorder makes the clips of one page.
type recorder struct {
	program *chips.Program
	// ready has sent the init, and has had no event.
	ready *states.Player
	// gains says how much brighter each dim state is drawn, by its name.
	gains  map[string]float64
	tracks trackTable
}

func newRecorder(program *chips.Program) *recorder {
	return &recorder{
		program: program,
		ready:   states.NewPlayer(program, nil),
		gains:   map[string]float64{},
		tracks:  trackTable{indexOf: map[string]int{}},
	}
}

// play starts some events on chips that are ready.
func (r *recorder) play(events []states.Event) *states.Player {
	return r.ready.Then(r.program, events...)
}

// take is a clip that is being recorded.
type take struct {
	*clip
	recorder *recorder
	player   *states.Player
	// gains has, for each LED, the gain of the last state that showed on it.
	gains []float64
	light []model.Currents
}

func (r *recorder) start(events []states.Event, end ending) *take {
	leds := len(r.program.LEDs)
	return &take{
		clip:     &clip{Ending: end, samples: make([][]color.RGBA, leds)},
		recorder: r,
		player:   r.play(events),
		gains:    make([]float64, leds),
	}
}

// sample adds the light at a time as the clip's next step.
func (t *take) sample(at time.Duration) {
	t.player.Seek(at)
	t.light = t.player.Light(t.light[:0])
	for led, mA := range t.light {
		t.samples[led] = append(t.samples[led], t.shade(led, mA))
	}
}

// shade is how an LED is drawn. A gain lifts light no further than dimBelow,
// so that what is left of a bright state does not flare when a dim one takes over.
func (t *take) shade(led int, mA model.Currents) color.RGBA {
	program := t.recorder.program
	owner := t.player.Owner(led)
	if owner != program.Off {
		t.gains[led] = t.recorder.gains[owner.Name]
	}
	light := program.Board.Light(mA)
	brightest := slices.Max(light[:])
	t.peak = max(t.peak, brightest)
	exposure := 1.0
	if brightest > 0 {
		exposure = max(min(t.gains[led], dimBelow/brightest), 1)
	}
	return preview.Color(program.Board, mA, exposure)
}
