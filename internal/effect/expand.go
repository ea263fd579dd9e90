package effect

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Drawing is an effect on one board.
type Drawing struct {
	// Pattern has the slots, and its Effect has every parameter as it was drawn.
	Pattern model.Pattern
	// Mixed are the colours of the slots that the palette lacks.
	Mixed []model.Color
	// Shades says, by name, how each mixed colour that follows a firmware colour is made.
	Shades map[string]Shade
	// Bar is set for a bar at every level above 0.
	Bar *Bar
}

// Variant is the drawing for the levels From to To, both included.
type Variant struct {
	From, To int
	Drawing
}

// Expansion is an effect at its own level, and at all others if it takes one.
type Expansion struct {
	Drawing
	Level  int
	Levels []Variant
	// Flashes says that the level is a count of flashes. At level 0 the cycle is one dark slot.
	// Each level adds one flash and one gap to that.
	Flashes bool
	// If there are Errors, there is no drawing. Warnings say what the board cannot show as asked.
	Errors, Warnings []Remark
}

// Remark says what is wrong with a key, and how to mend it.
type Remark struct{ Key, Message string }

func remark(key, format string, args ...any) Remark { return Remark{key, fmt.Sprintf(format, args...)} }

// Expand draws a pattern's effect.
func Expand(pattern model.Pattern, board Board) (x Expansion) {
	e, err := Find(pattern.Effect.Name)
	if err != nil {
		return Expansion{Errors: []Remark{{"effect", err.Error()}}}
	}
	blank := sketch{Board: board, effect: e, pattern: pattern, values: map[string]float64{}}
	x.Errors, x.Warnings = blank.read()
	if x.Errors != nil {
		return x
	}
	blank.ownLevel = blank.whole(Level)
	x.Drawing, x.Errors = blank.drawing()
	if x.Errors != nil {
		return x
	}
	ramp := blank.longestRamp
	if ramp > limits.Fade {
		fits := time.Duration(float64(blank.period()) * float64(limits.Fade) / float64(ramp)).Truncate(time.Second)
		x.Warnings = append(x.Warnings, remark(Period, "a fade of %s plays as %s, which is the longest, and the light then holds; use a period of at most %s",
			units.Duration(ramp), units.Duration(limits.Fade), units.Duration(fits)))
	}
	x.Pattern.Effect.Params = blank.spelled()
	level, takes := LevelOf(pattern.Effect)
	if takes {
		x.Level = blank.ownLevel
		x.Levels = blank.variants()
		x.Flashes = level.Replaces == Count
	}
	if x.Flashes && x.Level > MostFlashes {
		x.Warnings = append(x.Warnings, remark(Level, "%d plays as %d, which is the most flashes; lower it", x.Level, MostFlashes))
	}
	return x
}

// read checks the parameters, and fills in those that are left out.
func (s *sketch) read() (errors, warnings []Remark) {
	e, given := s.effect, s.pattern.Effect
	refuse := func(key string) {
		errors = append(errors, remark(key, "%s does not take this; remove it, and use %s", e.Name, text.List(e.Keys(), "or")))
	}
	if len(given.Colors) > 1 && !e.Several() {
		errors = append(errors, remark("colors", "%s takes one colour; write color = %s", e.Name, text.Quote(given.Colors[0])))
	}
	if cmp.Or(given.Background, model.Off) != model.Off && !e.HasBackground() {
		refuse("background")
	}
	if given.Empty != "" && !e.IsBar {
		refuse(Empty)
	}
	if len(given.Thresholds) > 0 && !e.IsBar {
		refuse(Thresholds)
	} else if err := CheckThresholds(given.Thresholds, max(len(given.Colors), 1)); err != nil {
		errors = append(errors, Remark{Thresholds, err.Error()})
	}
	for _, key := range slices.Sorted(maps.Keys(given.Params)) {
		_, takes := e.Param(key)
		if !takes {
			refuse(key)
		}
	}
	for _, p := range e.Params {
		if !p.Optional {
			s.values[p.Name] = p.fallback(s)
		}
		typed, isGiven := given.Params[p.Name]
		if !isGiven {
			continue
		}
		_, both := given.Params[p.Replaces]
		if both {
			errors = append(errors, remark(p.Name, "it takes the place of %s; remove one of them", p.Replaces))
		}
		delete(s.values, p.Replaces)
		value, err := p.Parse(typed)
		if err != nil {
			errors = append(errors, Remark{p.Name, err.Error()})
			continue
		}
		if p.OfLEDs && value > float64(s.LEDs) {
			warnings = append(warnings, remark(p.Name, "%g plays as %d, since the %s has %s; lower it, or leave it out", value, s.LEDs, s.row(), text.Count(s.LEDs, "LED")))
			value = float64(s.LEDs)
		}
		s.values[p.Name] = value
	}
	if len(errors) == 1 && errors[0].Key == Period {
		errors[0] = s.withShortestPeriod(errors[0])
	}
	return errors, warnings
}

// withShortestPeriod corrects the advice for a refused period, so that the advised
// range starts at the shortest period that can be drawn.
func (s *sketch) withShortestPeriod(refusal Remark) Remark {
	p, takes := s.effect.Param(Period)
	if !takes {
		return refusal
	}
	s.values[Period] = p.Limits.Least
	_, least := s.drawSlots()
	p.Limits.Least = max(p.Limits.Least, float64(wholeMillis(least)))
	if _, err := p.Parse(s.pattern.Effect.Params[Period]); err != nil {
		refusal.Message = err.Error()
	}
	return refusal
}

// wholeMillis rounds a time up.
func wholeMillis(d time.Duration) time.Duration {
	return (d + time.Millisecond - 1).Truncate(time.Millisecond)
}

// drawSlots draws the sketch afresh. It also returns the shortest period that leaves each step 1 ms.
func (s *sketch) drawSlots() ([]model.Slot, time.Duration) {
	s.mixed = nil
	s.shades = nil
	s.bar = nil
	s.steps = s.steps[:0]
	s.cycle = s.period()
	s.chooseColors()
	s.effect.draw(s)
	return s.slots()
}

// drawing is the sketch as a pattern. The caller adds the parameters.
func (s *sketch) drawing() (Drawing, []Remark) {
	slots, least := s.drawSlots()
	if s.cycle != 0 && s.cycle < least {
		return Drawing{}, []Remark{remark(Period, "%s leaves a step of the %s under 1 ms; use at least %s",
			units.Duration(s.period()), s.effect.Name, units.Duration(wholeMillis(least)))}
	}
	drawn := s.pattern
	drawn.Slots, drawn.Effect.Colors, drawn.Effect.Background = slots, s.colors, s.background
	return Drawing{Pattern: drawn, Mixed: s.mixed, Shades: s.shades, Bar: s.bar}, nil
}

func (s *sketch) spelled() model.Settings {
	params := model.Settings{}
	for _, p := range s.effect.Params {
		if s.has(p.Name) {
			params[p.Name] = p.Spell(s.values[p.Name])
		}
	}
	return params
}

func (s sketch) variants() (variants []Variant) {
	s.values = maps.Clone(s.values)
	for percent := range 101 {
		s.values[Level] = float64(percent)
		drawn, _ := s.drawing() // no level shortens a step, so it brings no error
		last := len(variants) - 1
		if last >= 0 && variants[last].Same(drawn) {
			variants[last].To = percent
		} else {
			drawn.Pattern.Effect.Params = s.spelled()
			variants = append(variants, Variant{percent, percent, drawn})
		}
	}
	return variants
}

// Same reports whether two drawings of one pattern have the same slots and the same Bar.
func (d Drawing) Same(other Drawing) bool {
	return d.Bar.equal(other.Bar) && slices.EqualFunc(d.Pattern.Slots, other.Pattern.Slots, func(a, b model.Slot) bool {
		return a.Time == b.Time && a.Fade == b.Fade && slices.Equal(a.LEDs, b.LEDs)
	})
}
