package units

import (
	"fmt"
	"strings"
)

// Range is the numbers that may be typed for something.
type Range struct {
	Least, Most float64
	Unit        string
}

// The ranges that the flags and the designer share.
var (
	Temperatures = Range{-55, 200, "°C"}
	Exposures    = Range{0.01, 1000, ""}
)

func (r Range) String() string {
	return strings.TrimSpace(fmt.Sprintf("%g to %g %s", r.Least, r.Most, r.Unit))
}

// Excludes reports whether a number is past either end.
func (r Range) Excludes(value float64) bool { return value < r.Least || value > r.Most }

// Parse is ParseNumber for a number within the range.
func (r Range) Parse(s string) (float64, error) {
	value, err := ParseNumber(s, r.Unit)
	if err == nil && r.Excludes(value) {
		err = fmt.Errorf("use %s", r)
	}
	return value, err
}
