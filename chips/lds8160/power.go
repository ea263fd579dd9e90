package lds8160

import (
	"math"

	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// totals is the correction of each bank at one entry, in PWM codes.
type totals [banks]int

// brightestLED has every bank at the highest current that the design asks of it. No real LED can
// take more, whichever colours and states show, since the LEDs of a bank share its current and duty.
type brightestLED struct {
	layout layout
	scale  scale
	colors [banks]model.Channel
	dc     [banks]float64 // mA
	code   [banks]int     // after global dimming
	// volts is the forward voltage at 25 °C.
	volts, tempco [banks]float64
	offset        float64
}

func (c *compiler) brightestLED() *brightestLED {
	led := &brightestLED{layout: c.layout, scale: c.scale, colors: c.colors, offset: c.offset()}
	global := c.globalCode(c.leastDimming())
	forwardV := c.job.Design.Board.WithDefaults().ForwardV
	for bank, color := range c.colors {
		led.volts[bank] = forwardV[color]
		led.tempco[bank] = feature.Tempco(c.job.Settings, color)
		peak := c.banks[bank].peak
		led.dc[bank] = current(c.dcCode(bank, peak))
		if led.dc[bank] > 0 {
			led.code[bank] = max(c.scale.code(peak/led.dc[bank])-int(global), 0)
		}
	}
	return led
}

// leastDimming is the global dimming, in dB, of the pattern that is dimmed least.
func (c *compiler) leastDimming() float64 {
	ofDesign, _ := c.job.Settings.Number("global_dimming")
	if len(c.job.Design.Patterns) == 0 {
		return ofDesign
	}
	least := math.Inf(-1)
	for _, pattern := range c.job.Design.Patterns {
		dB, err := units.ParseNumber(pattern.Settings["global_dimming"], "dB")
		if err != nil {
			dB = ofDesign
		}
		least = max(least, dB)
	}
	return min(least, 0)
}

func (led *brightestLED) mA(bank, total int) float64 {
	return led.dc[bank] * led.scale.duty(led.code[bank]+total)
}

// mW is the LED's power at a temperature as the chip senses it.
func (led *brightestLED) mW(mA [banks]float64, sensed float64) (mW float64) {
	for bank := range banks {
		each := mA[bank] * feature.ForwardV(led.volts[bank], led.tempco[bank], sensed-led.offset)
		if led.layout == rgb {
			mW += each
		} else { // a white LED is on one bank
			mW = max(mW, each)
		}
	}
	return mW
}

func (led *brightestLED) currents(correction totals) (mA [banks]float64) {
	for bank, total := range correction {
		mA[bank] = led.mA(bank, total)
	}
	return mA
}

// margin is the limit divided by the power, at its least over the 5 °C of one entry.
// The power and the limit are both straight lines there, so the least is at one of the two ends.
func (led *brightestLED) margin(mA [banks]float64, entry int, limit model.Curve) float64 {
	cold := max(float64(celsiusOf(entry)), limit[0].Celsius)
	hot := min(float64(celsiusOf(entry+1)), limit[1].Celsius)
	return min(limit.At(cold)/led.mW(mA, cold), limit.At(hot)/led.mW(mA, hot))
}
