package check

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/span"
	"ledtui/internal/program/table"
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
	// level is NoLevel if the pattern takes none.
	level int
	// colors names the chosen colours that show.
	colors []string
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

// NoLevel is the level of a pattern that takes none.
const NoLevel = -1

// The kinds of finding about what looks alike.
const (
	patternsAlike chips.Kind = "patterns alike"
	levelsAlike   chips.Kind = "levels alike"
)

// Likeness says that a pattern could be taken for an earlier one.
type Likeness struct {
	Pattern, Earlier string
	// Level and EarlierLevel are the levels at which they look alike.
	Level, EarlierLevel int
	// ColorBlind says that only someone who is red-green colour-blind would confuse the two.
	ColorBlind bool
}

// LookAlikes finds each of some patterns that could be taken for an earlier one, at any of their levels.
func LookAlikes(program *chips.Program, patterns []*chips.Pattern) []Likeness {
	var looks [][]look
	for _, pattern := range patterns {
		looks = append(looks, looksOf(program, pattern))
	}
	return likenesses(looks)
}

func likenesses(looks [][]look) (found []Likeness) {
	var earlier []look
	for _, these := range looks {
		likeness, ok := firstLikeness(these, func(int) []look { return earlier })
		if ok {
			found = append(found, likeness)
		}
		earlier = append(earlier, these...)
	}
	return found
}

// firstLikeness compares each look with its own list of earlier ones. What everyone would confuse comes first.
func firstLikeness(looks []look, earlier func(i int) []look) (Likeness, bool) {
	for eye, vision := range eyes {
		for i, this := range looks {
			for _, other := range earlier(i) {
				if this.alike(other, eye) {
					return Likeness{this.name, other.name, this.level, other.level, vision != colors.Typical}, true
				}
			}
		}
	}
	return Likeness{}, false
}

// lookAlikes notes the patterns that look alike, and the levels of one pattern whose colours do.
func (r *reviewer) lookAlikes() {
	var looks [][]look
	for _, pattern := range r.program.Patterns {
		if len(r.program.Patterns) == 1 && pattern.Levels == nil {
			return
		}
		own := looksOf(r.program, pattern)
		looks = append(looks, own)
		l, ok := firstLikeness(own, func(i int) []look { return inOtherColors(own[:i], own[i]) })
		if ok && !hidden.Of(pattern).Flashes {
			r.add(levelsAlike, chips.Note, model.Place{Pattern: l.Pattern}, "%s at level %d looks like %s at level %d%s; change one of those colours",
				quoted(shownColors(pattern.AtLevel(l.Level))), l.Level, quoted(shownColors(pattern.AtLevel(l.EarlierLevel))), l.EarlierLevel, l.toWhom())
		}
	}
	for _, l := range likenesses(looks) {
		it := "it"
		if l.Level != NoLevel {
			it = fmt.Sprintf("at level %d, it", l.Level)
		}
		other := text.Quote(l.Earlier)
		if l.EarlierLevel != NoLevel {
			other += fmt.Sprint(" at level ", l.EarlierLevel)
		}
		r.add(patternsAlike, chips.Note, model.Place{Pattern: l.Pattern}, "%s looks like %s%s, in both colour and rhythm; change one of those", it, other, l.toWhom())
	}
}

// inOtherColors leaves out the looks that are the same colours in the same rhythm, as a bar and its tip are.
func inOtherColors(looks []look, this look) []look {
	return slices.DeleteFunc(slices.Clone(looks), func(other look) bool {
		return slices.Equal(other.colors, this.colors) && other.cycle == this.cycle
	})
}

func (l Likeness) toWhom() string {
	if l.ColorBlind {
		return " to someone who is red-green colour-blind"
	}
	return ""
}

// shownColors names the chosen colours that a pattern shows at its level.
func shownColors(pattern *chips.Pattern) []string {
	source, _ := pattern.Source()
	shown := colorsIn(source)
	bar := hidden.Of(pattern).Bar
	if bar != nil { // a partial bar may be only its tip, which is a shade of its colour
		for _, cell := range bar.Cells {
			tip := cell[1]
			shown[tip] = true
		}
	}
	return chosenAmong(pattern, shown)
}

func chosenAmong(pattern *chips.Pattern, shown map[string]bool) (names []string) {
	for _, color := range colors.Chosen(pattern) {
		if shown[color.Name] {
			names = append(names, color.Name)
		}
	}
	return names
}

// looksOf has a look for each colour and rhythm that a pattern's level can give it, at the highest such level. It leaves out darkness.
func looksOf(program *chips.Program, pattern *chips.Pattern) (looks []look) {
	seen := map[string]bool{}
	for _, level := range slices.Backward(table.Levels(pattern)) {
		source, _ := level.Pattern.Source()
		fullyLit := chosenAmong(level.Pattern, colorsIn(source)) // so that a tip alone has a look of its own
		kind := fmt.Sprintf("%q %q %d", shownColors(level.Pattern), fullyLit, level.Pattern.Cycle)
		if seen[kind] {
			continue
		}
		seen[kind] = true
		l := lookOf(program, level.Pattern)
		switch {
		case pattern.Levels == nil:
			l.level = NoLevel
		case hidden.Of(pattern).Flashes:
			l.level = level.From
		default:
			l.level = level.To
		}
		if l.sights != nil {
			looks = append(looks, l)
		}
	}
	slices.Reverse(looks)
	return looks
}

func lookOf(program *chips.Program, pattern *chips.Pattern) look {
	l := look{name: pattern.Name, colors: shownColors(pattern), leds: len(program.LEDs)}
	s := span.Of(program, pattern)
	from := s.End
	if s.Cycle > 0 {
		from = s.Settled(pattern)
		l.cycle = s.Cycle.Seconds()
		if s.End != chips.Endless {
			l.repeats = math.Round(float64(min(pattern.Duration, s.End)-s.From) / float64(s.Cycle))
		}
	}
	player := chips.NewPlayer(program, pattern)
	light := make([]model.Currents, 0, lookFrames*l.leds)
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
			sum += a[i].squaredDistance(other)
			lit++
		}
	}
	return sum < limit*lit
}
