package feature

import (
	"math"

	"ledtui/chips"
	"ledtui/model"
)

// TempcoSetting names the setting for the mV that each °C takes off an LED's forward voltage.
func TempcoSetting(channel model.Channel) string { return "tempco_" + channel.String() }

// ResistanceSetting names the setting for an LED's series resistance.
func ResistanceSetting(channel model.Channel) string { return "rs_" + channel.String() }

// Tempco is that setting's value without its sign, since datasheets print either sign. It is 0 if it is not given.
func Tempco(settings chips.Values, channel model.Channel) float64 {
	tempco, _ := settings.Number(TempcoSetting(channel))
	return math.Abs(tempco)
}

// ForwardV is an LED's forward voltage at a temperature, from its voltage at 25 °C and its Tempco.
func ForwardV(at25, tempco, celsius float64) float64 {
	return at25 - tempco/1000*(celsius-model.Reference)
}
