package feature

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/model"
)

// NoTempco is the kind of warning about LEDs that sense their temperature, and lack their coefficients.
const NoTempco chips.Kind = "no temperature coefficients"

// TempcoSetting names the setting for the mV that each °C takes off an LED's forward voltage.
func TempcoSetting(channel model.Channel) string { return "tempco_" + channel.String() }

// ResistanceSetting names the setting for an LED's series resistance.
func ResistanceSetting(channel model.Channel) string { return "rs_" + channel.String() }

// IsLEDFigure reports whether a setting is one of those two, for any colour.
func IsLEDFigure(setting string) bool {
	return slices.ContainsFunc(model.Channels("rgbw"), func(channel model.Channel) bool {
		return setting == TempcoSetting(channel) || setting == ResistanceSetting(channel)
	})
}

// DefaultInWords says what a setting is when a design does not give it.
func DefaultInWords(setting chips.Setting) string {
	switch {
	case setting.Default != "":
		return setting.Default
	case IsLEDFigure(setting.Name):
		return "none" // the factory cannot know the board's LEDs
	}
	return "the chip's own"
}

// Tempco is an LED's mV/°C without its sign, since datasheets print either sign. It is 0 if it is not given.
func Tempco(settings chips.Values, channel model.Channel) float64 {
	tempco, _ := settings.Number(TempcoSetting(channel))
	return math.Abs(tempco)
}

// ForwardV is an LED's forward voltage at a temperature, from its voltage at 25 °C and its Tempco.
func ForwardV(at25, tempco, celsius float64) float64 {
	return at25 - tempco/1000*(celsius-model.Reference)
}
