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
	// Errors leave no drawing. Warnings tell of what the board cannot show as asked.
	Errors, Warnings []Remark
}

// Remark says what is amiss with a key, and how to mend it.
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
	_, takes := e.Param(Level)
	if takes {
		x.Level, x.Levels = blank.whole(Level), blank.variants()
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
	for _, key := range slices.Sorted(maps.Keys(given.Params)) {
		_, takes := e.Param(key)
		if !takes {
			refuse(key)
		}
	}
	for _, p := range e.Params {
		s.values[p.Name] = p.fallback(s)
		typed, isGiven := given.Params[p.Name]
		if !isGiven {
			continue
		}
		value, err := p.Parse(typed)
		if err != nil {
			errors = append(errors, Remark{p.Name, err.Error()})
			continue
		}
		if p.OfLEDs && value > float64(s.LEDs) {
			warnings = append(warnings, remark(p.Name, "%g plays as %d, since the board has %s; lower it, or leave it out", value, s.LEDs, text.Count(s.LEDs, "LED")))
			value = float64(s.LEDs)
		}
		s.values[p.Name] = value
	}
	return errors, warnings
}

// drawing draws the sketch afresh. The caller adds the parameters.
func (s *sketch) drawing() (Drawing, []Remark) {
	s.mixed, s.steps = nil, s.steps[:0]
	s.chooseColors()
	s.effect.draw(s)
	slots, least := s.slots()
	if s.period() != 0 && s.period() < least {
		return Drawing{}, []Remark{remark(Period, "%s leaves a step of the %s under 1 ms; use at least %s",
			units.Duration(s.period()), s.effect.Name, units.Duration((least + time.Millisecond - 1).Truncate(time.Millisecond)))}
	}
	drawn := s.pattern
	drawn.Slots, drawn.Effect.Colors, drawn.Effect.Background = slots, s.colors, s.background
	return Drawing{drawn, s.mixed}, nil
}

func (s *sketch) spelled() model.Settings {
	params := model.Settings{}
	for _, p := range s.effect.Params {
		params[p.Name] = p.Spell(s.values[p.Name])
	}
	return params
}

func (s sketch) variants() (variants []Variant) {
	s.values = maps.Clone(s.values)
	for percent := range 101 {
		s.values[Level] = float64(percent)
		drawn, _ := s.drawing() // a level changes no time, so it brings no error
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

// Same reports whether two drawings of one pattern have the same slots.
func (d Drawing) Same(other Drawing) bool {
	return slices.EqualFunc(d.Pattern.Slots, other.Pattern.Slots, func(a, b model.Slot) bool {
		return a.Time == b.Time && a.Fade == b.Fade && slices.Equal(a.LEDs, b.LEDs)
	})
}
