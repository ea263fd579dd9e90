package chips

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Setting is a key that a family takes in [settings].
type Setting struct {
	Name, Help string
	// Choices are the words that it takes. If there are none, it takes a number from Min to Max.
	Choices  []string
	Min, Max float64
	Unit     string
	// Default is empty for a number that is written to the chip only when it is given.
	Default string
	// PerPattern says that a pattern may override it.
	PerPattern bool
}

// Parse returns a typed value in the form that Values holds.
func (s Setting) Parse(typed string) (string, error) {
	word := strings.ToLower(strings.TrimSpace(typed))
	if slices.Contains(s.Choices, word) {
		return word, nil
	}
	number, err := units.ParseNumber(typed, s.Unit)
	spelled := strconv.FormatFloat(number, 'f', -1, 64)
	switch {
	case s.Choices != nil && (err != nil || !slices.Contains(s.Choices, spelled)):
		return "", fmt.Errorf("unknown value %s; %s", text.Quote(typed), text.Suggest(word, s.Choices))
	case err != nil:
		return "", err
	case s.Choices == nil && (number < s.Min || number > s.Max):
		return "", fmt.Errorf("%g is out of range; use %s", number, s.Range())
	}
	return spelled, nil
}

// Range describes the values that the setting takes.
func (s Setting) Range() string {
	if s.Choices != nil {
		return strings.TrimSpace(text.List(s.Choices, "or") + " " + s.Unit)
	}
	return strings.TrimSpace(fmt.Sprintf("%g to %g %s", s.Min, s.Max, s.Unit))
}

// Values are checked settings, with the defaults filled in.
type Values map[string]string

// On reports whether a switch is set.
func (v Values) On(name string) bool { return v[name] == "true" }

// Number is a numeric setting, if it has a value.
func (v Values) Number(name string) (value float64, given bool) {
	value, err := strconv.ParseFloat(v[name], 64)
	return value, err == nil
}

// Defaults are a part's settings when a design gives none.
func (p Part) Defaults() Values {
	values := Values{}
	for _, setting := range p.Family.Settings() {
		values[setting.Name] = setting.Default
	}
	return values
}

// settings checks the given settings, and returns the base with those applied.
func (r *Reporter) settings(part Part, base Values, given model.Settings, pattern string) Values {
	if len(given) == 0 {
		return base
	}
	values := maps.Clone(base)
	known := part.Family.Settings()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		at := model.Place{Pattern: pattern, Key: "settings." + name}
		i := slices.IndexFunc(known, func(s Setting) bool { return s.Name == name })
		switch {
		case i < 0:
			r.Report(Error, at, "the %s has no such setting; %s", part, text.Suggest(name, slices.Sorted(maps.Keys(base))))
		case pattern != "" && !known[i].PerPattern:
			r.Report(Error, at, "this holds for the whole board; move it to [settings]")
		default:
			if value, err := known[i].Parse(given[name]); err != nil {
				r.Report(Error, at, "%v", err)
			} else {
				values[name] = value
			}
		}
	}
	return values
}

// String is the part number as it is printed: "KTD2052A".
func (p Part) String() string { return strings.ToUpper(p.Name) }
