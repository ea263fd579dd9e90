package effect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Bar is how a gauge or a charging bar is drawn from its level, so that the engine can draw it at run time.
//
// Of n places, max((level*n+50)/100, 1) are lit, and the last of them is the tip. With Partial, the tip is place
// ceil(level*n/100)-1. The remainder of that division then mixes the tip's colour with the colour beyond the tip.
type Bar struct {
	// Order is the LED at each place of the bar, counted from 0 within the zone.
	Order   []int
	Partial bool
	// Cells names, for each slot, the colours behind the tip, of the tip, and beyond the tip.
	Cells [][3]string
}

func (b *Bar) equal(other *Bar) bool {
	if b == nil || other == nil {
		return b == other
	}
	return b.Partial == other.Partial && slices.Equal(b.Order, other.Order) && slices.Equal(b.Cells, other.Cells)
}

var partial = Param{Name: Partial, Help: "Light the last LED by the remainder of the level", Kind: Switch, Limits: units.Range{Most: 1}}.is(0)

func gauge(s *sketch) {
	color := s.levelColor()
	tip := color
	if s.whole(Level) == 0 {
		tip = cmp.Or(s.pattern.Effect.Empty, s.background)
	}
	s.barStep(quick, color, tip)
}

func charging(s *sketch) {
	color := s.levelColor()
	tip := color
	if s.whole(Level) == 0 {
		tip = cmp.Or(s.pattern.Effect.Empty, color)
	}
	s.barStep(0.75, color, tip)
	s.barStep(0.75, color, s.background)
}

// barStep draws one step of a bar, with the colours behind its tip and of its tip.
func (s *sketch) barStep(ramp float64, behind, tip string) {
	tipPlace, share := s.tip()
	s.add(ramp, func(place int) string {
		switch {
		case place < tipPlace:
			return behind
		case place == tipPlace:
			return s.mix(s.background, tip, share)
		}
		return s.background
	})
	if s.whole(Level) == 0 {
		return
	}
	if s.bar == nil {
		s.bar = &Bar{Partial: s.on(Partial)}
		for place := range s.LEDs {
			s.bar.Order = append(s.bar.Order, s.ledAt(place))
		}
	}
	s.bar.Cells = append(s.bar.Cells, [3]string{behind, tip, s.background})
}

// tip is the last lit place of the bar, and the share of it that is lit. At level 0 it is all of the first place.
func (s *sketch) tip() (place int, share float64) {
	hundredths := s.whole(Level) * s.LEDs
	if hundredths == 0 || !s.on(Partial) {
		return max(s.ofLevel(s.LEDs)-1, 0), 1
	}
	place = (hundredths - 1) / 100
	return place, float64(hundredths-100*place) / 100
}

func (s *sketch) levelColor() string {
	return BarColor(s.colors, s.pattern.Effect.Thresholds, s.whole(Level))
}

// BarColor is the colour of a bar at a level. Without thresholds, the levels are split evenly among the colours.
func BarColor(colors []string, thresholds []int, level int) string {
	if len(thresholds) == 0 {
		return colors[min(level*len(colors)/100, len(colors)-1)]
	}
	passed, _ := slices.BinarySearch(thresholds, level+1)
	return colors[passed]
}

// CheckThresholds checks a bar's thresholds against its number of colours. No thresholds at all are valid.
func CheckThresholds(thresholds []int, colors int) error {
	for i, level := range thresholds {
		if level < 1 || level > 100 {
			return fmt.Errorf("%d is out of range; use 1 to 100 %%", level)
		}
		if i > 0 && level <= thresholds[i-1] {
			return fmt.Errorf("%d follows %d; list the levels from low to high, each once", level, thresholds[i-1])
		}
	}
	switch {
	case len(thresholds) == 0 || len(thresholds) == colors-1:
		return nil
	case colors == 1:
		return errors.New(`there is only one colour to choose from; list more, as in colors = ["red", "green"], or remove thresholds`)
	}
	return fmt.Errorf("%s for %d colours; give one for each colour after the first", text.Count(len(thresholds), "threshold"), colors)
}
