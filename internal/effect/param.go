package effect

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Kind is the type of a parameter.
type Kind uint8

// The kinds. Every value is held as a number: nanoseconds for a Time, and 0 or 1 for a Switch.
const (
	Whole Kind = iota
	Decimal
	Time
	Switch
)

// The names of the parameters.
const (
	Level   = "level"
	Period  = "period"
	Reverse = "reverse"
	Count   = "count"
	Width   = "width"
	Tail    = "tail"
	Duty    = "duty"
	Start   = "start"
	Partial = "partial"
)

// The keys of a bar whose values are not one number, and so are no Param.
const (
	Thresholds = "thresholds"
	Empty      = "empty"
)

// Param is a key that an effect takes.
type Param struct {
	Name, Help string
	Kind       Kind
	Limits     units.Range
	// OfLEDs says that the value cannot be above the count of LEDs.
	OfLEDs bool
	// Default describes the value that it has when it is left out.
	Default string
	// Optional says that it has no value when it is left out. Default then describes what happens.
	Optional bool
	// Replaces names the parameter that this one takes the place of, if it is given.
	Replaces string

	fallback func(*sketch) float64
}

// mostLEDs is far above any board.
const mostLEDs = 255

func (p Param) is(value float64) Param {
	return p.depends(p.Spell(value), func(*sketch) float64 { return value })
}

// depends gives a default that follows the board, or the parameters declared before this one.
func (p Param) depends(words string, fallback func(*sketch) float64) Param {
	p.Default, p.fallback = words, fallback
	return p
}

// optional lets a parameter have no value. The words describe what happens then.
func (p Param) optional(words string) Param {
	p.Default = words
	p.Optional = true
	return p
}

func period(help string) Param {
	return Param{Name: Period, Help: help, Kind: Time, Limits: units.Range{Least: float64(10 * time.Millisecond), Most: float64(limits.SlotTime)}}
}

func cycle(ms float64) Param { return period("One whole cycle").is(ms * 1e6) }

// AnyLevel is what the levels of all effects have in common.
var AnyLevel = Param{Name: Level, Limits: units.Range{Most: 100, Unit: "%"}}

func level(help string, percent float64) Param {
	p := AnyLevel.is(percent)
	p.Help = help
	return p
}

func duty(help string, percent float64) Param {
	return Param{Name: Duty, Help: help, Kind: Decimal, Limits: units.Range{Least: 0.1, Most: 99.9, Unit: "%"}}.is(percent)
}

func ofLEDs(name, help string) Param {
	return Param{Name: name, Help: help, Limits: units.Range{Least: 1, Most: mostLEDs}, OfLEDs: true}
}

func reverse(help string) Param {
	return Param{Name: Reverse, Help: help, Kind: Switch, Limits: units.Range{Most: 1}}.is(0)
}

var (
	backward = reverse("Run towards lower LED numbers")
	start    = ofLEDs(Start, "The LED that it starts from").depends("1, or the last in reverse", func(s *sketch) float64 {
		return float64(s.first())
	})
)

// Parse reads a value as a file or a person gives it.
func (p Param) Parse(typed string) (value float64, err error) {
	switch word := strings.ToLower(strings.TrimSpace(typed)); p.Kind {
	case Switch:
		if word != "true" && word != "false" {
			return 0, fmt.Errorf("%s is neither true nor false; write one of them", text.Quote(typed))
		}
		return map[string]float64{"true": 1}[word], nil
	case Time:
		var d time.Duration
		d, err = units.ParseDuration(typed)
		value = float64(d)
	default:
		value, err = units.ParseNumber(typed, p.Limits.Unit)
	}
	switch {
	case err != nil:
		return 0, err
	case p.Limits.Excludes(value):
		return 0, fmt.Errorf("%s is out of range; use %s", strings.TrimSpace(typed), p.Range())
	case p.Kind == Whole && value != math.Trunc(value):
		return 0, fmt.Errorf("%g is not a whole number; write %g or %g", value, math.Floor(value), math.Ceil(value))
	}
	return value, nil
}

// Spell writes a value as a file has it.
func (p Param) Spell(value float64) string {
	switch p.Kind {
	case Switch:
		return strconv.FormatBool(value != 0)
	case Time:
		return units.CompactDuration(time.Duration(value))
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Range describes the values that the parameter takes.
func (p Param) Range() string {
	switch {
	case p.Kind == Switch:
		return "true or false"
	case p.Kind == Time:
		return fmt.Sprintf("%s to %g h", units.Duration(time.Duration(p.Limits.Least)), time.Duration(p.Limits.Most).Hours())
	case p.OfLEDs:
		return "1 to the count of LEDs"
	}
	return p.Limits.String()
}
