package lds8160

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Decompile gives the steady light at 25 °C, with the tables as curves.
func (c *chip) Decompile() (feature.Decompiled, bool) {
	shown, colors := rgb, [banks]model.Channel{model.Blue, model.Green, model.Red}
	if !c.config(rgbBit) {
		shown = white
	} else if c.layout == zones {
		shown = zones
	}
	if shown != rgb {
		colors = [banks]model.Channel{model.White, model.White, model.White}
	}
	pwm, mA := scaleOf(c.regs[regConfig]), make([]float64, pins)
	for pin := range mA {
		bank := shown.bank(pin)
		if c.enabled(shown.output(pin)) {
			// This is rounded down, since even slightly more would compile to the next current code.
			mA[pin] = math.Floor(current(c.regs[regCurrents+bank])*pwm.duty(c.code(bank))*1000+1e-6) / 1000
		}
	}
	design := feature.Decompiled{Slots: []chips.ScoreSlot{{MA: mA}}, Settings: c.settings(colors)}
	design.Settings["mode"] = string(shown)
	steps := stepSize{pwm, c.code(bankA)}
	design.Settings["global_dimming"] = units.Decimal(max(steps.decibels(-int(c.regs[regGlobal])), -fullDuty*stepDB), 2)
	code := c.regs[regShutdown] & tCodeMask
	if code != spec.Register(regShutdown).Reset {
		design.LUT.Shutdown = new(float64(celsiusOf(int(code))))
	}
	double := c.regs[regDouble]
	if double&doubleBit != 0 {
		design.LUT.DoubleFrom = new(float64(celsiusOf(int(double & tCodeMask))))
	}
	for bank, color := range slices.Backward(colors[:]) { // bank A is last, so that its curve is the one kept for white
		design.LUT.Correction[color] = corners(c.signs.convert(*c.table(bank)).totals(c.regs[regDouble]), steps)
		if design.LUT.Correction[color] != nil && pwm == linear && shown != white || shown == zones && *c.table(bank) != *c.table(bankA) {
			return design, false
		}
	}
	return design, true
}

// corners returns the fewest points that give the same table, which are the points where the slope changes.
func corners(totals [entries]int, steps stepSize) (curve model.Curve) {
	if totals == [entries]int{} {
		return nil
	}
	for entry, total := range totals {
		before, after := totals[max(entry-1, 0)], totals[min(entry+1, entries-1)]
		if total-before != after-total || steps.scale == linear && after != before {
			curve = append(curve, model.Point{Celsius: float64(celsiusOf(entry)), Value: math.Round(steps.decibels(total)*100) / 100})
		}
	}
	return curve
}
