package model

import (
	"cmp"
	"slices"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/limits"
	"ledtui/model/internal/tomldoc"
)

const primaryExample = "{ xy = [0.70, 0.30], mcd = 565 } or { nm = 622, mcd = 565 }"

// primaries reads [board.led]. After a mistake it returns none, so that no later check repeats the mistake.
func (r *reader) primaries(f field) (primaries Primaries) {
	before := len(r.problems)
	if !r.table(f, "[board.led]", channelNames...) {
		return primaries
	}
	white := f.child(White.String())
	if white.Node != nil {
		r.fail(white, "hex colours are mixed from red, green and blue alone; remove white")
	}
	for channel := range primaries {
		name := channelNames[channel]
		entry := f.child(name)
		if entry.Node == nil {
			r.fail(f, "%s is missing; give red, green and blue, each as %s", name, primaryExample)
		}
		primaries[channel] = r.primary(entry)
	}
	if len(r.problems) > before {
		return Primaries{}
	}
	return primaries
}

func (r *reader) primary(f field) (p Primary) {
	if !r.table(f, primaryExample, "xy", "nm", "mcd", "trim") {
		return p
	}
	if len(f.Children) == 0 {
		r.fail(f, "it is empty; write %s", primaryExample)
	}
	p.XY = r.chromaticity(f.child("xy"))
	p.NM = r.ledFigure(f.child("nm"), "nm")
	p.MCD = r.ledFigure(f.child("mcd"), "mcd")
	p.Trim = r.positive(f.child("trim"), "%")
	return p
}

// ledFigure reads a number above 0 that has no default.
func (r *reader) ledFigure(f field, unit string) float64 {
	figure, ok := r.number(f, unit)
	if ok && figure <= 0 {
		r.fail(f, "%s must be above 0; copy the figure from the LED's datasheet", f.Text)
	}
	return figure
}

func (r *reader) chromaticity(f field) (xy [2]float64) {
	if !r.is(f, "x and y, such as [0.70, 0.30]", tomldoc.Array) {
		return xy
	}
	pair := f.elements()
	if len(pair) != len(xy) {
		r.fail(f, "a chromaticity is two numbers; write x and y, such as [0.70, 0.30]")
		return xy
	}
	for axis := range xy {
		xy[axis] = r.ledFigure(pair[axis], "")
	}
	return xy
}

func (p Primaries) tree() *value {
	if p.IsZero() {
		return nil
	}
	var channels []*value
	for channel, primary := range p {
		var xy *value
		if primary.XY != [2]float64{} {
			xy = array("xy", []*value{number("", primary.XY[0]), number("", primary.XY[1])})
		}
		percent := cmp.Or(primary.Trim, 100)
		trim := defaultIf(percent == 100, number("trim", percent))
		channels = append(channels, table(channelNames[channel], xy, nonZero("nm", primary.NM), nonZero("mcd", primary.MCD), trim))
	}
	return section("led", channels...)
}

// primaries checks each channel, and then that the three can mix colours and white.
func (v *validator) primaries() {
	// Below these limits, a small error in the figures makes a large error in the currents.
	const leastArea, leastWhiteShare = 0.25, 0.02

	led := v.Board.LED
	if led.IsZero() {
		return
	}
	at := Place{Key: "board.led"}
	before := len(v.problems)
	for channel, primary := range led {
		v.primary(at.under(channelNames[channel]), primary)
	}
	if len(v.problems) > before {
		return
	}
	lights := led.lights()
	if cie.Area(lights) < leastArea {
		v.fail(at, "red, green and blue are too alike, or too nearly in line, to mix colours from; check each xy or nm against the datasheet")
		return
	}
	for channel, light := range lights {
		seen := Channel(slices.Index(light[:], slices.Max(light[:])))
		if seen != Channel(channel) {
			v.fail(at.under(channelNames[channel]), "these figures are of a %s LED; give each channel its own, and use board.wiring if the pins are swapped", seen)
			return
		}
	}
	gamut := cie.NewGamut(lights, cie.Vector{1, 1, 1})
	for channel := range led {
		if gamut.WhiteShare(channel) < leastWhiteShare {
			v.fail(at, "these LEDs cannot mix white: D65 is outside their gamut, or on its edge; check the xy or nm of %s and %s",
				Channel((channel+1)%3), Channel((channel+2)%3))
			return
		}
	}
}

func (v *validator) primary(at Place, p Primary) {
	const mostSum = 1.005 // a red's x + y is 1, and datasheets round both
	x, y := p.XY[0], p.XY[1]
	hasXY := p.XY != [2]float64{}
	isColor := x > 0 && y >= 0.004 && x+y <= mostSum
	switch {
	case hasXY && p.NM != 0:
		v.fail(at, "it has both xy and nm; keep xy, which is the more exact")
	case hasXY && !isColor:
		v.fail(at.under("xy"), "no light has x = %g and y = %g; use the CIE 1931 figures, which are above 0 and add up to 1 at most", x, y)
	case p.NM != 0:
		v.within(at.under("nm"), p.NM, cie.ShortestNM, cie.LongestNM, " nm")
	case !hasXY:
		v.fail(at, "its colour is not given; add xy = [x, y], or its dominant wavelength as nm")
	}
	if p.MCD == 0 {
		v.fail(at, "its intensity is not given; add mcd, at the same current for all three")
	} else {
		v.within(at.under("mcd"), p.MCD, 0.1, 100_000, " mcd")
	}
	v.within(at.under("trim"), cmp.Or(p.Trim, 100), limits.LeastTrim, limits.MostTrim, " %")
}
