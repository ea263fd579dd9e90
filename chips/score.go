package chips

import (
	"maps"
	"reflect"
	"slices"
	"time"

	"ledtui/internal/base/text"
	"ledtui/model"
)

// Score is a pattern's slots as currents on the chips' pins.
type Score struct {
	Reporter
	// Pattern is what the score was made from, with an effect drawn as slots.
	Pattern  model.Pattern
	Slots    []ScoreSlot
	Settings Values

	asked   model.Pattern // as the design has it
	palette []model.Color // the design's, and then the colours that an effect mixed
	level   int
	levels  []levelScore
	peak    []float64
	used    map[string]bool
}

// ScoreSlot is a slot with the mA of every pin, counting on through the chips.
type ScoreSlot struct {
	Time, Fade time.Duration
	MA         []float64
}

// Place is a slot of the score, from 1, or with 0 the whole pattern.
func (s *Score) Place(slot int) model.Place { return model.Place{Pattern: s.Pattern.Name, Slot: slot} }

// slotScore resolves a pattern's slots, whose colours are in the design's palette or among those that an effect mixed.
func (j *Job) slotScore(part Part, pattern model.Pattern, palette map[string]*ledColor, mixed []model.Color) *Score {
	pins, share := j.Spec.Pins()*len(j.Addresses), pattern.Share()
	s := &Score{
		Reporter: Reporter{design: j.design}, Pattern: pattern, asked: pattern, palette: j.Design.Palette,
		Slots: make([]ScoreSlot, len(pattern.Slots)), peak: make([]float64, pins), used: map[string]bool{},
	}
	s.Settings = s.settings(part, j.Settings, pattern.Settings, pattern.Name)
	if len(mixed) > 0 {
		s.palette, palette = slices.Concat(s.palette, mixed), maps.Clone(palette)
		for _, color := range mixed {
			palette[color.Name] = new(j.resolve(color))
		}
	}
	all := make([]float64, pins*len(pattern.Slots))
	// The last colour of each LED is kept, since most cells repeat their neighbour in time.
	names, colors := make([]string, len(j.LEDs)), make([]*ledColor, len(j.LEDs))
	for i, slot := range pattern.Slots {
		mA := all[i*pins:][:pins:pins]
		s.Slots[i] = ScoreSlot{slot.Time, slot.Fade, mA}
		if n := len(slot.LEDs); n > 1 && n != len(j.LEDs) {
			at := s.Place(i + 1)
			at.Key = "leds"
			s.Report(Error, at, `%d colours for %s; give one name for all, or one each, with "." for dark`, n, text.Count(len(j.LEDs), "LED"))
		}
		for n := range j.LEDs {
			led := &j.LEDs[n]
			name := slot.ColorOf(n)
			if name != names[n] {
				names[n], colors[n] = name, palette[name]
				s.use(name, colors[n], led)
			}
			if colors[n] != nil {
				currents := colors[n].on(led)
				for k, channel := range led.Channels {
					mA[led.Pin+k] = currents[channel] * share
				}
			}
		}
	}
	return s
}

func (s *Score) use(name string, color *ledColor, led *LED) {
	if color == nil {
		return
	}
	if !s.used[name] {
		s.used[name] = true
	}
	for k, channel := range led.Channels {
		s.peak[led.Pin+k] = max(s.peak[led.Pin+k], color.on(led)[channel]*s.Pattern.Share())
	}
}

// madeFrom reports whether a pattern is the one that the score was made from.
// Designs share the slices that an edit leaves alone.
func (s *Score) madeFrom(p model.Pattern) bool {
	old := s.asked
	return old.Name == p.Name && old.Repeat == p.Repeat && old.Hold == p.Hold && old.Engine == p.Engine &&
		old.Priority == p.Priority && old.Share() == p.Share() && reflect.DeepEqual(old.Effect, p.Effect) &&
		maps.Equal(old.Settings, p.Settings) && shared(old.Slots, p.Slots) && shared(old.Writes, p.Writes)
}

func shared[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func (s *Score) failed() bool {
	return slices.ContainsFunc(s.findings, func(f Finding) bool { return f.Severity == Error })
}
