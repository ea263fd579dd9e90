package lds8160

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// pinA1 is that output's bit in the enable register. The other sensing pins, B1 and C1, are each two bits higher.
const pinA1 = 1

// sensingPins has a bit for each pin of one chip that has to sense the temperature, for a curve, the shutdown or the derating.
func (c *compiler) sensingPins(chip int) (needed byte) {
	lut, settings := c.job.Design.LUT, c.job.Settings
	if settings.On("diode") {
		return 0
	}
	leds := c.layout.fitted(c.job.LEDs, chip)
	for output := range pins {
		bank := output / 2
		corrected := settings.On("correction") && len(lut.Correction[c.colors[bank]]) > 0
		if leds>>output&1 != 0 && (corrected || lut.Shutdown != nil || lut.Derate != nil) {
			needed |= pinA1 << (2 * c.layout.generator(bank))
		}
	}
	return needed
}

// checkSensors warns of sensing pins that the design needs, but that have nothing connected.
func (c *compiler) checkSensors() {
	for chip, address := range c.job.Addresses {
		sensors := c.layout.fitted(c.job.LEDs, chip)
		if c.job.Settings.On("external_sensor") {
			if sensors&pinA1 != 0 {
				c.job.Report(chips.Error, model.Place{Key: "settings.external_sensor"},
					"A1 cannot have both the sensor and an LED; leave output %d out of board.order", 1+chip*len(c.job.Spec.Outputs))
			}
			sensors |= pinA1
		}
		bare := outputNames(c.sensingPins(chip) &^ sensors)
		if bare != nil {
			c.job.Report(chips.Warning, model.Place{Key: "board.order"},
				"nothing senses the temperature for [lut], since no LED is on %s at 0x%02x; fit the LEDs there, or set diode = true", text.List(bare, "or"), address)
		}
	}
}

// sensingColors are the colours of the LEDs on the sensing pins that the design needs.
func (c *compiler) sensingColors() (colors []model.Channel) {
	for chip := range c.job.Addresses {
		for bank, color := range c.colors {
			if c.sensingPins(chip)&(pinA1<<(2*bank)) != 0 {
				colors = append(colors, color)
			}
		}
	}
	slices.Sort(colors)
	return slices.Compact(colors)
}

// checkCoefficients reports sensing LEDs whose figures the design does not give. The chip has no factory values for them.
func (c *compiler) checkCoefficients() {
	var tempcos, resistances []string
	for _, color := range c.sensingColors() {
		if feature.Tempco(c.job.Settings, color) < tempcoStep {
			tempcos = append(tempcos, feature.TempcoSetting(color))
		}
		_, given := c.job.Settings.Number(feature.ResistanceSetting(color))
		if !given {
			resistances = append(resistances, feature.ResistanceSetting(color))
		}
	}
	at := model.Place{Key: "lut"}
	if tempcos != nil {
		c.job.ReportAs(feature.NoTempco, chips.Warning, at, "the chip cannot tell the LEDs' temperature without %s, so correction and shutdown may not work; "+
			"give the LEDs' mV/°C in [settings], or set diode = true", text.List(tempcos, "and"))
	} else if resistances != nil {
		c.job.Report(chips.Note, at, "without %s, the chip senses as if the LEDs had no series resistance; give their ohms in [settings]", text.List(resistances, "and"))
	}
}
