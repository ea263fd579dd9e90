package model

import (
	"cmp"

	"ledtui/internal/base/cie"
)

// Primaries are the red, green and blue of a board's LEDs. The zero value stands for a screen's, those of sRGB.
type Primaries [3]Primary

// Primary is one channel of an LED, as its datasheet gives it.
type Primary struct {
	// XY is its CIE 1931 chromaticity. If it is zero, NM is used.
	XY [2]float64
	// NM is its dominant wavelength, from which the chromaticity is estimated.
	NM float64
	// MCD is its intensity, at the same current as the other channels'.
	MCD float64
	// Trim is the current that the LED really needs to give MCD, in percent of the datasheet's current: 100 by default.
	Trim float64
}

// IsZero reports whether the LEDs are not described.
func (p Primaries) IsZero() bool { return p == Primaries{} }

// Chromaticity is XY, or else the estimate from NM.
func (p Primary) Chromaticity() [2]float64 {
	if p.XY != [2]float64{} {
		return p.XY
	}
	return cie.EstimateXY(p.NM)
}

func (p Primaries) lights() (lights [3]cie.Vector) {
	for channel, primary := range p {
		lights[channel] = cie.FromXY(primary.Chromaticity(), primary.MCD*100/cmp.Or(primary.Trim, 100))
	}
	return lights
}

func (b Board) fullScale() Currents {
	if min(b.FullScale[Red], b.FullScale[Green], b.FullScale[Blue], b.FullScale[White]) == 0 {
		return b.WithDefaults().FullScale
	}
	return b.FullScale
}

// Light is what an LED gives for some currents, in linear sRGB, where "#ffffff" is 1, 1, 1.
// A colour that no screen can show has a negative component. The white channel is taken to be D65.
func (b Board) Light(mA Currents) (light [3]float64) {
	full := b.fullScale()
	if b.LED.IsZero() {
		for channel := range light {
			light[channel] = mA[channel] / full[channel]
		}
	} else {
		gamut := cie.NewGamut(b.LED.lights(), cie.Vector(full[:White]))
		light = gamut.ToLight.Apply(cie.Vector(mA[:White]))
	}
	for component := range light {
		light[component] += mA[White] / full[White]
	}
	return light
}

// Mix is the red, green and blue currents that make a light whose components are 0 to 1. If the LEDs
// cannot make its colour, it is the nearest that they can. No channel is above FullScale.
func (b Board) Mix(light [3]float64) (mA Currents) {
	full := b.fullScale()
	if b.LED.IsZero() {
		for channel := range light {
			mA[channel] = light[channel] * full[channel]
		}
		return mA
	}
	gamut := cie.NewGamut(b.LED.lights(), cie.Vector(full[:White]))
	mixed := gamut.Mix(light)
	copy(mA[:], mixed[:])
	return mA
}
