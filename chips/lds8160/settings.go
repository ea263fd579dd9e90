package lds8160

import (
	"slices"
	"strconv"

	"ledtui/chips"
	"ledtui/chips/internal/words"
	"ledtui/model"
)

func (family) Settings() []chips.Setting {
	var offsets []string
	for celsius := -40; celsius <= 35; celsius += entryStep {
		offsets = append(offsets, strconv.Itoa(celsius))
	}
	return append([]chips.Setting{
		{Name: "mode", Choices: []string{"rgb", "wled", "zones"}, Default: "rgb", Help: "Two RGB LEDs; six white ones on one PWM; or three white pairs, each on its own"},
		{Name: "pwm", Choices: []string{"log", "linear"}, Default: "log", Help: "How PWM codes map to duty"},
		{Name: "global_dimming", Min: -fullDuty * stepDB, Unit: "dB", Default: "0", PerPattern: true, Help: "Dim all LEDs together"},
		{Name: "soft_start", Choices: []string{"off", "fast", "slow"}, Default: "off", Help: "Ramp up at wake-up, in 64 or 250 ms"},
		{Name: "standby", Choices: []string{"off", "normal", "low-power"}, Default: "off", Help: "The standby that follows turning the LEDs off"},
		words.Switch("correction", true, false, "Apply the temperature tables"),
		words.Switch("diode", false, false, "Sense with the on-chip diode, and use bank A's table for all"),
		words.Switch("external_sensor", false, false, "A1 has a sensing transistor, such as a 2N3904, in place of an LED"),
		words.Switch("pwm_together", false, false, "Start the three PWMs together rather than 120° apart"),
		words.Switch("adc_filter", false, false, "Filter the temperature readings"),
		{Name: "offset_led", Choices: offsets, Unit: "°C", Default: "0", Help: "Added to the temperature that the LEDs sense"},
		{Name: "offset_diode", Choices: offsets, Unit: "°C", Default: "0", Help: "Added to the temperature that the diode senses"},
		tableSignSetting,
		offsetSignSetting,
		{Name: "osc_trim", Choices: []string{"factory", "0", "1", "2", "3", "4", "5", "6", "7"}, Default: "factory", Help: "The oscillator's trim"},
	}, sensingSettings()...)
}

// flag is a bit that one value of a setting sets.
type flag struct {
	register, bit  byte
	setting, value string
	otherwise      string // what the setting is when the bit is clear; empty if that says nothing
}

var flags = []flag{
	{regConfig, rgbBit, "mode", "zones", ""},
	{regConfig, rgbBit, "mode", "rgb", "wled"},
	{regConfig, linearBit, "pwm", "linear", "log"},
	{regConfig, diodeBit, "diode", "true", "false"},
	{regConfig, togetherBit, "pwm_together", "true", "false"},
	{regConfig, noCorrectionBit, "correction", "false", "true"},
	{regConfig, lowPowerBit, "standby", "low-power", "off"},
	{regTest, filterBit, "adc_filter", "true", "false"},
	{regTest, fastRampBit, "soft_start", "fast", "slow"},
	{regTest, rampBypassBit, "soft_start", "off", ""},
	{regConfig, noSoftStartBit, "soft_start", "off", ""},
}

// modes is the value of 19, 1E, 1F or 49 for some settings.
func modes(register byte, settings chips.Values) (value byte) {
	for _, f := range flags {
		if f.register == register && settings[f.setting] == f.value {
			value |= f.bit
		}
	}
	trim, given := settings.Number("osc_trim")
	if given && register == regControl {
		value = trimBit | byte(trim)
	}
	if register == regOffsets {
		led, _ := settings.Number("offset_led")
		diode, _ := settings.Number("offset_diode")
		perCode := entryStep * signsOf(settings).offset
		value = byte(int(led)/perCode)<<4 | byte(int(diode)/perCode)&0xf
	}
	return value
}

// settings is the reverse of modes, with the sensing coefficients.
func (c *chip) settings(colors [banks]model.Channel) model.Settings {
	settings := model.Settings{
		"offset_led":   strconv.Itoa(c.offset(c.regs[regOffsets] >> 4)),
		"offset_diode": strconv.Itoa(c.offset(c.regs[regOffsets] & 0xf)),
	}
	for _, f := range flags {
		if c.regs[f.register]&f.bit != 0 {
			settings[f.setting] = f.value
		} else if f.otherwise != "" {
			settings[f.setting] = f.otherwise
		}
	}
	control := c.regs[regControl]
	if control&trimBit != 0 {
		settings["osc_trim"] = strconv.Itoa(int(control & trimMask))
	}
	for _, k := range slices.Backward(coefficients) { // bank A is last, so that its value is the one kept for white
		code := c.regs[k.address] & k.most
		if code != k.reset {
			settings[k.name(colors)] = k.value(code)
		}
	}
	return settings
}
