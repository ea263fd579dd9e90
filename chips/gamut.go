package chips

import (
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

// ceiling is the most that any sRGB colour asks of each channel.
func (j *Job) ceiling() model.Currents { return j.fitted(model.Color{Hex: "#ffffff"}) }

// gamut converts the colours that firmware gives, as the palette's are converted.
func (j *Job) gamut() (gamut engine.Gamut) {
	for i, hex := range []string{"#ff0000", "#00ff00", "#0000ff"} {
		gamut.Primaries[i] = engine.LevelsOf(j.fitted(model.Color{Hex: hex}), j.Spec.StepMA)
	}
	return gamut
}
