package model

import (
	"cmp"
	"slices"
)

// LUT is the temperature correction of a chip that has look-up tables.
type LUT struct {
	// Shutdown is the °C above which the LEDs go dark; nil is the chip's default.
	Shutdown *float64
	// DoubleFrom is the °C from which a table step counts twice; nil is never.
	DoubleFrom *float64
	// Correction is each Channel's total gain in dB, brighter upward.
	Correction [4]Curve
	// Luminosity is each Channel's own light, as a fraction, at a fixed current.
	// It changes the preview only.
	Luminosity [4]Curve
	// Derate limits the power of a hot LED; nil is no limit.
	Derate *Derating
}

// Reference is the °C at which the correction is 0 dB.
const Reference = 25

// Point is a value at a temperature.
type Point struct{ Celsius, Value float64 }

// Curve is points from cold to hot, joined by straight lines and level beyond the ends.
type Curve []Point

// At is the curve's value at a temperature. An empty curve is 0.
func (c Curve) At(celsius float64) float64 {
	i, found := c.search(celsius)
	switch {
	case len(c) == 0:
		return 0
	case found || i == 0:
		return c[i].Value
	case i == len(c):
		return c[i-1].Value
	}
	cold, hot := c[i-1], c[i]
	return cold.Value + (hot.Value-cold.Value)*(celsius-cold.Celsius)/(hot.Celsius-cold.Celsius)
}

// With returns the curve with a point added, or put in place of the one at its temperature.
func (c Curve) With(point Point) Curve {
	i, found := c.search(point.Celsius)
	if found {
		return slices.Concat(c[:i], Curve{point}, c[i+1:])
	}
	return slices.Concat(c[:i], Curve{point}, c[i:])
}

func (c Curve) search(celsius float64) (int, bool) {
	return slices.BinarySearchFunc(c, celsius, func(p Point, t float64) int { return cmp.Compare(p.Celsius, t) })
}

// Wanted is a channel's correction with the implied point of 0 dB at 25 °C.
func (l LUT) Wanted(channel Channel) Curve {
	return l.Correction[channel].With(Point{Celsius: Reference})
}

// IsZero reports whether nothing of the LUT is set.
func (l LUT) IsZero() bool {
	set := func(c Curve) bool { return len(c) > 0 }
	return l.Shutdown == nil && l.DoubleFrom == nil && l.Derate == nil &&
		!slices.ContainsFunc(l.Correction[:], set) && !slices.ContainsFunc(l.Luminosity[:], set)
}
