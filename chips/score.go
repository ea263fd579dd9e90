package chips

import (
	"maps"
	"reflect"
	"slices"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/effect"
	"ledtui/model"
)

// Score is a pattern's slots as currents on the chips' pins.
type Score struct {
	Reporter
	scoreInternals
	// Pattern is what the score was made from, with an effect drawn as slots. Its slots name only the LEDs of its zone.
	Pattern  model.Pattern
	Slots    []ScoreSlot
	Settings Values

	asked   model.Pattern // as the design has it
	palette []model.Color // the design's, and then the colours that an effect mixed
	level   int
	levels  []levelScore
	shades  map[string]effect.Shade // the mixed colours that follow a firmware colour
	bar     *effect.Bar
	flashes bool // its level is a count of flashes
	peak    []float64
	// brightest is the same pattern with each firmware colour at its brightest. It is nil if the pattern has no firmware colour.
	brightest *Score
	used      map[string]bool
}

// ScoreSlot is a slot with the mA of every pin. The pins of all chips are numbered in one series.
type ScoreSlot struct {
	Time, Fade time.Duration
	MA         []float64
}

// Place is the place of a slot, counted from 1. For 0, it is the whole pattern.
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
	zone := j.zone(pattern)
	s.checkZone(len(j.LEDs))
	all := make([]float64, pins*len(pattern.Slots))
	// Each LED's last colour is cached, since an LED mostly has the same colour as in the slot before.
	names, colors := make([]string, len(zone)), make([]*ledColor, len(zone))
	for i, slot := range pattern.Slots {
		mA := all[i*pins:][:pins:pins]
		s.Slots[i] = ScoreSlot{slot.Time, slot.Fade, mA}
		for n, led := range zone {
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

// zone is the LEDs that a pattern is drawn for, in its order. It leaves out those that the board lacks.
func (j *Job) zone(pattern model.Pattern) (zone []*LED) {
	for _, number := range pattern.Zone {
		if number >= 1 && number <= len(j.LEDs) {
			zone = append(zone, &j.LEDs[number-1])
		}
	}
	if len(pattern.Zone) == 0 {
		for i := range j.LEDs {
			zone = append(zone, &j.LEDs[i])
		}
	}
	return zone
}

// checkZone reports a zone with an LED that the board lacks, and slots with the wrong number of colours for the zone.
func (s *Score) checkZone(leds int) {
	width := leds
	words := text.Count(leds, "LED")
	zone := s.Pattern.Zone
	if len(zone) > 0 {
		width = len(zone)
		words = "a zone of " + text.Count(width, "LED")
	}
	if len(zone) > 0 && slices.Max(zone) > leds {
		s.Report(Error, model.Place{Pattern: s.Pattern.Name, Key: "zone"}, "there is no LED %d; use 1 to %d", slices.Max(zone), leds)
		return
	}
	for i, slot := range s.Pattern.Slots {
		if len(slot.LEDs) > 1 && len(slot.LEDs) != width && s.Pattern.Effect.Name == "" {
			at := s.Place(i + 1)
			at.Key = "leds"
			s.Report(Error, at, `%d colours for %s; give one name for all, or one each, with "." for dark`, len(slot.LEDs), words)
		}
	}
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

// madeFrom reports whether the score was made from this pattern.
// It compares slots by address, since an edited design shares the slices that the edit did not change.
func (s *Score) madeFrom(p model.Pattern) bool {
	old := s.asked
	if old.Name != p.Name || old.Description != p.Description {
		return false
	}
	sameState := old.Priority == p.Priority && slices.Equal(old.Zone, p.Zone) && old.Hidden == p.Hidden &&
		old.Finish == p.Finish && old.Turns == p.Turns && old.MinBrightness == p.MinBrightness
	samePlaying := old.Repeat == p.Repeat && old.Hold == p.Hold && old.Engine == p.Engine &&
		old.Share() == p.Share() && maps.Equal(old.Settings, p.Settings)
	return sameState && samePlaying && reflect.DeepEqual(old.Effect, p.Effect) && shared(old.Slots, p.Slots) && shared(old.Writes, p.Writes)
}

func shared[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func (s *Score) failed() bool {
	return slices.ContainsFunc(s.findings, func(f Finding) bool { return f.Severity == Error })
}
