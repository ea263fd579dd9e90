package lds8160

import (
	"fmt"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// stepSize converts between dB and table steps.
// A linear step is 1/256 of full duty, so its size in dB depends on the code that it corrects.
type stepSize struct {
	scale scale
	code  int
}

func (s stepSize) steps(dB float64) float64 {
	if s.scale == linear {
		return (units.Ratio(dB) - 1) * float64(s.code)
	}
	return dB / stepDB
}

func (s stepSize) decibels(steps int) float64 {
	const dark = -72
	switch {
	case s.scale == logarithmic || steps == 0:
		return stepDB * float64(steps)
	case s.code == 0 || s.code+steps <= 0:
		return dark
	}
	return units.Decibels(float64(s.code+steps) / float64(s.code))
}

// tCode is the T-code of a temperature of the LUT, or the fallback if it is not set.
func (c *compiler) tCode(key string, celsius *float64, flag, fallback byte) byte {
	if celsius == nil {
		return fallback
	}
	entry := entryAt(*celsius + entryStep/2.0)
	if float64(celsiusOf(entry)) != *celsius {
		c.job.Report(chips.Error, model.Place{Key: "lut." + key}, "the chip takes -35 to 120 °C in steps of 5, not %g; use %d", *celsius, celsiusOf(entry))
	}
	return flag | byte(entry)
}

// checkCurves refuses the curves that this board and mode cannot use.
func (c *compiler) checkCurves() {
	for color, curve := range c.job.Design.LUT.Correction {
		channel := model.Channel(color)
		at := model.Place{Key: "lut." + channel.String()}
		switch {
		case len(curve) == 0:
		case !slices.Contains(c.colors[:], channel):
			c.job.Report(chips.Error, at, "mode = %q has no %s LEDs; remove the curve, or change the mode", c.job.Settings["mode"], channel)
		case c.scale == linear && c.layout != white:
			c.job.Report(chips.Error, at, `correction on three PWMs needs log PWM; set pwm = "log", or remove the curve`)
		case !c.job.Settings.On("correction"):
			c.job.Report(chips.Note, at, "the curve is loaded but not applied, since correction = false")
		case c.job.Settings.On("diode") && channel != c.colors[bankA]:
			c.job.Report(chips.Warning, at, "with diode = true the %s curve serves every colour, so this one is unused; remove it", c.colors[bankA])
		case c.scale == linear:
			c.job.Report(chips.Note, at, "a linear step is 1/256 of full duty, so the dB hold for the design's brightest colour; dimmer ones change more")
		}
	}
}

// gain is the most dB that a correction adds, up to the shutdown temperature.
func (c *compiler) gain(dB func(entry int) float64) (most float64) {
	for entry := range int(c.shutdown) + 1 {
		most = max(most, dB(entry))
	}
	return most
}

// wantedDB is the user's curve for a bank, at each entry of the table.
func (c *compiler) wantedDB(bank int) func(entry int) float64 {
	curve := c.job.Design.LUT.Wanted(c.colors[bank])
	return func(entry int) float64 { return curve.At(float64(celsiusOf(entry))) }
}

// fitBank makes a bank's table from the user's curve, and finds the headroom that it needs.
func (c *compiler) fitBank(bank int) {
	b := &c.banks[bank]
	c.setHeadroom(bank, c.gain(c.wantedDB(bank)))
	var t table
	t, b.steep = c.curveTable(bank, c.double)
	c.setTable(bank, t)
	if c.scale == logarithmic {
		b.headroom = c.gain(b.achievedDB)
	}
}

// setHeadroom also sets the size of a step, which in linear mode depends on the duty that the headroom leaves.
func (c *compiler) setHeadroom(bank int, dB float64) {
	b := &c.banks[bank]
	b.headroom = dB
	b.steps = stepSize{scale: c.scale}
	if c.scale == linear {
		b.steps.code = int(fullDuty / units.Ratio(dB))
		dc := current(c.dcCode(bank, b.peak))
		if dc > 0 {
			b.steps.code = linear.code(b.peak / dc)
		}
	}
}

// curveTable is the table nearest to the user's curve, for a value of register 4B.
func (c *compiler) curveTable(bank int, double byte) (t table, steep [entries]bool) {
	wanted := c.wantedDB(bank)
	return fitTable(func(entry int) float64 { return c.banks[bank].steps.steps(wanted(entry)) }, double)
}

func (c *compiler) setTable(bank int, t table) {
	b := &c.banks[bank]
	b.table = t
	b.achieved = make(model.Curve, entries)
	for entry, total := range t.totals(c.double) {
		b.achieved[entry] = model.Point{Celsius: float64(celsiusOf(entry)), Value: b.steps.decibels(total)}
	}
}

func (b *bankPlan) achievedDB(entry int) float64 { return b.achieved[entry].Value }

// reportBank says where a curve is too steep or lacks headroom, and what would mend it.
func (c *compiler) reportBank(bank int) {
	b, at := &c.banks[bank], model.Place{Key: "lut." + c.colors[bank].String()}
	steep := b.steep[:c.shutdown+1]
	for first := 0; first < len(steep); first++ {
		if !steep[first] {
			continue
		}
		last := first
		for last+1 < len(steep) && steep[last+1] {
			last++
		}
		advice := "spread the change over more degrees"
		if weight(first, c.double) == 1 {
			advice = fmt.Sprintf("set double_from = %d, or %s", celsiusOf(first), advice)
		}
		where := fmt.Sprintf("from %d to %d °C", celsiusOf(first), celsiusOf(last))
		if first == last {
			where = degrees("at", celsiusOf(first))
		}
		c.job.Report(chips.Warning, at, "%s the curve is too steep for 7 steps in 5 °C, so the chip lags behind it; %s", where, advice)
		first = last
	}
	needed := b.peak * units.Ratio(b.headroom)
	if b.peak > c.job.MaxMA || needed <= c.job.MaxMA+1e-9 {
		return
	}
	severity, limit := chips.Warning, "the chip's"
	if c.job.MaxMA < c.job.Spec.MaxMA {
		severity, limit = chips.Error, "board.max_ma,"
	}
	c.job.Report(severity, at, "no headroom: %s with %+.2f dB to come needs %s, above %s %s; lower the colour to %s, or the curve to %+.2f dB",
		units.MA(b.peak), b.headroom, units.MA(needed), limit, units.MA(c.job.MaxMA),
		units.MA(math.Floor(c.job.MaxMA/units.Ratio(b.headroom)*8)/8), math.Floor(units.Decibels(c.job.MaxMA/b.peak)*100)/100)
}
