package check

import (
	"math"
	"slices"
	"time"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/span"
	"ledtui/model"
)

// How near two patterns must be to be taken for each other. These are our own judgement.
const (
	nearCycle      = 1.25
	nearBrightness = 4
	nearOklab      = 0.07
)

// lookFrames is how many times a cycle is sampled.
const lookFrames = 48

var eyes = []colors.Vision{colors.Typical, colors.Deuteranopia, colors.Protanopia}

// look is how a pattern appears.
type look struct {
	name string
	// cycle is 0 for a light that stands still, and repeats 0 for one that never ends.
	cycle, repeats float64
	leds           int
	// sights has one for each of the eyes, or none if the pattern is dark.
	sights []sight
}

// sight is what one kind of eye sees of every LED in every frame, scaled so that the brightest is full.
type sight struct {
	brightest float64
	samples   []oklab
	mean      oklab
}

type oklab [3]float64

func (a oklab) squaredDistance(b oklab) float64 {
	return (a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) + (a[2]-b[2])*(a[2]-b[2])
}

// Likeness says that a pattern could be taken for an earlier one.
type Likeness struct {
	Pattern, Earlier string
	// ColorBlind says that only someone who is red-green colour-blind would confuse the two.
	ColorBlind bool
}

// LookAlikes finds each of some patterns that could be taken for an earlier one.
func LookAlikes(program *chips.Program, patterns []*chips.Pattern) (found []Likeness) {
	if len(patterns) < 2 {
		return nil
	}
	var earlier []look
	for _, pattern := range patterns {
		this := lookOf(program, pattern)
		if this.sights == nil {
			continue
		}
		for eye, vision := range eyes {
			i := slices.IndexFunc(earlier, func(other look) bool { return this.alike(other, eye) })
			if i >= 0 {
				found = append(found, Likeness{Pattern: pattern.Name, Earlier: earlier[i].name, ColorBlind: vision != colors.Typical})
				break
			}
		}
		earlier = append(earlier, this)
	}
	return found
}

// lookAlikes notes what LookAlikes finds.
func (r *reviewer) lookAlikes() {
	for _, likeness := range LookAlikes(r.program, r.program.Patterns) {
		toWhom := ""
		if likeness.ColorBlind {
			toWhom = " to someone who is red-green colour-blind"
		}
		problem := r.design.ProblemAt(model.Place{Pattern: likeness.Pattern}, "it looks like %s%s, in both colour and rhythm; change one of those",
			text.Quote(likeness.Earlier), toWhom)
		r.Findings = append(r.Findings, chips.Finding{Problem: problem, Severity: chips.Note})
	}
}

func lookOf(program *chips.Program, pattern *chips.Pattern) look {
	l, s := look{name: pattern.Name, leds: len(program.LEDs)}, span.Of(program, pattern)
	from := s.End
	if s.Cycle > 0 {
		from, l.cycle = s.Settled(pattern), s.Cycle.Seconds()
		if s.End != chips.Endless {
			l.repeats = math.Round(float64(min(pattern.Duration, s.End)-s.From) / float64(s.Cycle))
		}
	}
	player, light := chips.NewPlayer(program, pattern), make([]model.Currents, 0, lookFrames*l.leds)
	for frame := range time.Duration(lookFrames) {
		player.Seek(from + s.Cycle/lookFrames*frame + s.Cycle/(2*lookFrames))
		light = append(light, player.Light(nil)...)
	}
	if slices.Equal(light[l.leds:], light[:len(light)-l.leds]) && l.repeats == 0 {
		l.cycle = 0
	}
	if currents.AnyLit(light) {
		for _, eye := range eyes {
			l.sights = append(l.sights, sightOf(eye, program.Board, light))
		}
	}
	return l
}

func sightOf(vision colors.Vision, board model.Board, light []model.Currents) sight {
	s := sight{samples: make([]oklab, len(light))}
	for i, mA := range light {
		s.samples[i] = vision.Sees(board.Light(mA))
		s.brightest = max(s.brightest, slices.Max(s.samples[i][:]))
	}
	for i, rgb := range s.samples {
		if rgb != (oklab{}) {
			l, a, b := colorful.XyzToOkLab(colorful.LinearRgbToXyz(rgb[0]/s.brightest, rgb[1]/s.brightest, rgb[2]/s.brightest))
			s.samples[i] = oklab{l, a, b}
		}
		for axis, value := range s.samples[i] {
			s.mean[axis] += value / float64(len(light))
		}
	}
	return s
}

func (l look) alike(other look, eye int) bool {
	within := func(a, b, factor float64) bool { return a <= b*factor && b <= a*factor }
	this, that := l.sights[eye], other.sights[eye]
	if l.repeats != other.repeats || !within(l.cycle, other.cycle, nearCycle) || !within(this.brightest, that.brightest, nearBrightness) ||
		this.mean.squaredDistance(that.mean) >= nearOklab*nearOklab { // no shift could bring them nearer than their means
		return false
	}
	for shift := range lookFrames {
		if near(this.samples, that.samples, shift*l.leds) {
			return true
		}
	}
	return false
}

// near compares the samples that are lit in either of two cycles, with the second rotated by some samples.
func near(a, b []oklab, shift int) bool {
	const limit = nearOklab * nearOklab
	sum, lit := 0.0, 0.0
	for i := 0; i < len(a) && sum < limit*float64(len(a)); i++ {
		other := b[(i+shift)%len(b)]
		if a[i] != (oklab{}) || other != (oklab{}) {
			sum, lit = sum+a[i].squaredDistance(other), lit+1
		}
	}
	return sum < limit*lit
}
