package check

import (
	"math"
	"slices"
	"time"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/span"
	"ledtui/model"
)

// Where two patterns begin to look alike is our own judgement; it was not tried on people.
const (
	// alikeColor is a distance in Oklab. From red to amber is about twice that.
	alikeColor = 0.07
	// alikePeriod and alikeBrightness are ratios. An LED seen alone gives little to judge either by.
	alikePeriod, alikeBrightness = 1.25, 4
	// moments is how often a cycle is looked at.
	moments = 48
)

var viewers = []struct {
	colors.Vision
	who string
}{{colors.Typical, ""}, {colors.Deuteranopia, colorBlind}, {colors.Protanopia, colorBlind}}

const colorBlind = " to someone who is red-green colour-blind"

// look is one cycle of a pattern, as one viewer sees it.
type look struct {
	// cycle is 0 for a light that does not change, and repeats 0 for one that does not end.
	cycle, repeats time.Duration
	brightest      float64
	// frames have each LED in Oklab, with the brightest at full scale. mean is that of them all.
	frames [][][3]float64
	mean   [3]float64
}

// lookAlikes notes each pattern that could be taken for an earlier one.
func (r *reviewer) lookAlikes() {
	looks := make([][]look, len(viewers))
	for _, pattern := range r.program.Patterns {
		cycle, light := sampleCycle(r.program, pattern)
		told := false
		for v, viewer := range viewers {
			seen := newLook(pattern, cycle, light, viewer.Vision)
			if twin := slices.IndexFunc(looks[v], func(l look) bool { return !told && seen.resembles(l) }); twin >= 0 {
				told = true
				r.Findings = append(r.Findings, chips.Finding{Severity: chips.Note, Problem: r.design.ProblemAt(model.Place{Pattern: pattern.Name},
					"it looks like %s in colour and rhythm%s; give one of them another rhythm", text.Quote(r.program.Patterns[twin].Name), viewer.who)})
			}
			looks[v] = append(looks[v], seen)
		}
	}
}

// sampleCycle is the linear sRGB of each LED at each moment of a settled cycle, or at one moment if there is no cycle.
func sampleCycle(program *chips.Program, pattern *chips.Pattern) (cycle time.Duration, light [][][3]float64) {
	s, player := span.Of(program, pattern), chips.NewPlayer(program, pattern)
	from, count := s.End, time.Duration(1)
	if s.Cycle > 0 {
		from, count = s.Settled(pattern), moments
	} else if s.From > 0 {
		return 0, nil // raw writes over time have no one look
	}
	for i := range count {
		player.Seek(from + s.Cycle*(2*i+1)/(2*count))
		var frame [][3]float64
		for _, mA := range player.Light(nil) {
			frame = append(frame, colors.Linear(program.Board, mA))
		}
		light = append(light, frame)
	}
	if !slices.ContainsFunc(light, func(frame [][3]float64) bool { return !slices.Equal(frame, light[0]) }) {
		return 0, light[:1]
	}
	return s.Cycle, light
}

func newLook(pattern *chips.Pattern, cycle time.Duration, light [][][3]float64, vision colors.Vision) look {
	l := look{cycle: cycle}
	if pattern.Duration != chips.Endless && pattern.Cycle > 0 {
		l.repeats = pattern.Duration / pattern.Cycle
	}
	for _, frame := range light {
		for _, rgb := range frame {
			seen := vision.Sees(rgb)
			l.brightest = max(l.brightest, seen[0], seen[1], seen[2])
		}
	}
	if l.brightest == 0 {
		return l
	}
	for _, frame := range light {
		labs := make([][3]float64, len(frame))
		for led, rgb := range frame {
			seen := vision.Sees(rgb)
			labs[led][0], labs[led][1], labs[led][2] = colorful.XyzToOkLab(colorful.LinearRgbToXyz(seen[0]/l.brightest, seen[1]/l.brightest, seen[2]/l.brightest))
			for axis := range l.mean {
				l.mean[axis] += labs[led][axis] / float64(len(light)*len(frame))
			}
		}
		l.frames = append(l.frames, labs)
	}
	return l
}

func (l look) resembles(other look) bool {
	within := func(a, b, ratio float64) bool { return max(a, b) <= min(a, b)*ratio }
	if len(l.frames) == 0 || len(l.frames) != len(other.frames) || l.repeats != other.repeats || squared(l.mean, other.mean) > alikeColor*alikeColor ||
		!within(float64(l.cycle), float64(other.cycle), alikePeriod) || !within(l.brightest, other.brightest, alikeBrightness) {
		return false
	}
	for shift := range l.frames { // a viewer does not see where a cycle starts
		if l.matches(other, shift) {
			return true
		}
	}
	return false
}

// matches compares the root mean square of the distances, where either is lit, with alikeColor.
func (l look) matches(other look, shift int) bool {
	const dark = 0.1
	sum, lit, most := 0.0, 0.0, math.Pow(alikeColor, 2)
	for i, frame := range l.frames {
		for led, lab := range frame {
			if twin := other.frames[(i+shift)%len(l.frames)][led]; max(lab[0], twin[0]) > dark {
				sum, lit = sum+squared(lab, twin), lit+1
			}
		}
		if sum > most*float64(len(l.frames)*len(frame)) {
			return false
		}
	}
	return sum <= most*lit
}

func squared(a, b [3]float64) (sum float64) {
	for axis := range a {
		sum += (a[axis] - b[axis]) * (a[axis] - b[axis])
	}
	return sum
}
