package chips

import (
	"math"
	"slices"

	"ledtui/internal/base/cie"
	"ledtui/internal/engine"
	"ledtui/model"
)

// fitted is the currents that a colour asks of the channels that the board has.
func (j *Job) fitted(color model.Color) (mA model.Currents) {
	all := new(j.resolve(color)).on(&j.LEDs[0])
	for _, channel := range j.channels() {
		mA[channel] = all[channel]
	}
	return mA
}

// ledGamut is the conversion that the board's Mix and Light make for described LEDs.
func (j *Job) ledGamut() cie.Gamut {
	board := j.Design.Board.WithDefaults()
	var primaries [3]cie.Vector
	for channel := range primaries {
		var mA model.Currents
		mA[channel] = 1
		primaries[channel] = board.Light(mA)
	}
	return cie.NewGamut(primaries, cie.Vector(board.FullScale[:model.White]))
}

// ceiling is the currents that no sRGB colour exceeds. They are white's currents, unless the LEDs cannot make all of sRGB.
func (j *Job) ceiling() (mA model.Currents) {
	if j.Design.Board.LED.IsZero() {
		return j.fitted(model.Color{Hex: "#ffffff"})
	}
	gamut := j.ledGamut()
	_, highest := gamut.Reach()
	for channel, limit := range gamut.Limit {
		mA[channel] = min(highest[channel], limit)
	}
	return mA
}

// gamut converts the colours that firmware gives, as the palette's are converted.
func (j *Job) gamut() engine.Gamut {
	if !j.Design.Board.LED.IsZero() {
		narrow, needed := j.narrowGamut()
		if needed {
			return narrow
		}
	}
	var wide engine.WideGamut
	for i, hex := range []string{"#ff0000", "#00ff00", "#0000ff"} {
		wide.Primaries[i] = engine.LevelsOf(j.fitted(model.Color{Hex: hex}), j.Spec.StepMA)
	}
	return wide
}

// narrowGamut is ledGamut in whole numbers. It is not needed if a plain sum of the primaries gives the same currents.
func (j *Job) narrowGamut() (narrow engine.NarrowGamut, needed bool) {
	const (
		// mostParts keeps the weights within 16 bits and the sums within 32, with room for rounding.
		mostParts = 16000
		// A larger substitute could overflow.
		// Clamping it is harmless: only a channel that lacks less than one part can have so large a substitute.
		mostSubstitute = 1 << 28
		unnoticedMA    = 1e-4
	)
	gamut, ceiling := j.ledGamut(), j.ceiling()
	lowest, highest := gamut.Reach()
	largest := 1.0
	for channel := range lowest {
		largest = max(largest, -lowest[channel]/ceiling[channel], highest[channel]/ceiling[channel])
	}
	whole := math.Ceil(mostParts / largest)
	narrow.Whole = uint16(whole)
	for channel := range narrow.Weights {
		for primary, mA := range gamut.ToMA[channel] {
			narrow.Weights[channel][primary] = int16(math.Round(2 * whole * mA / ceiling[channel]))
		}
		for other, mA := range gamut.Substitute(channel) {
			parts := math.Round((1 << 16) * mA * ceiling[channel] / ceiling[other])
			narrow.Substitutes[channel][other] = int32(min(max(parts, -mostSubstitute), mostSubstitute))
		}
	}

	step, most := j.Spec.StepMA, ceiling
	for channel, limit := range gamut.Limit {
		topStep := math.Floor(limit/step + 1e-9)
		most[channel] = min(ceiling[channel], (topStep+0.499)*step)
	}
	fullLevels, mostLevels := engine.LevelsOf(ceiling, step), engine.LevelsOf(most, step)
	copy(narrow.Full[:], fullLevels[:])
	copy(narrow.Most[:], mostLevels[:])
	return narrow, slices.Min(lowest[:]) < -unnoticedMA || narrow.Most != narrow.Full
}
