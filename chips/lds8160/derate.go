package lds8160

import (
	"math"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// earliestDerating is the first entry above 25 °C, since the chip never corrects at the entry for 25 °C.
const earliestDerating = model.Reference + entryStep

// visibleTint is the least change of white that the eye can see, in CIEDE2000 units.
const visibleTint = 2

var deratePlace = model.Place{Key: "lut.derate"}

// derate applies [lut.derate] to the tables that were fitted to the user's curves.
func (c *compiler) derate() {
	rule := c.job.Design.LUT.Derate
	if rule == nil || !c.canDerate(rule) {
		return
	}
	c.warnOfRawPatterns()
	c.limit = c.limitOf(rule)
	if c.limit[0].Value == 0 {
		return // nothing is lit
	}
	plain := c.newDescent(c.double)
	if plain.curvesAreUnder() {
		c.job.Report(chips.Note, deratePlace, "the curves keep the brightest LED under the limit, %s, so nothing is lowered", c.limitInWords())
		return
	}
	draft := c.bestDescent()
	if draft == nil {
		c.reportTooSteep()
		return
	}
	// The lowered tables need less headroom. That moves the DC currents and their rounding,
	// so the tables are worked out again for the currents that the chip will really have.
	draftBanks := c.banks
	for bank := range banks {
		c.setHeadroom(bank, c.gain(func(entry int) float64 { return draft.decibels(bank, entry) }))
	}
	c.shareHeadroom()
	best := c.bestDescent()
	if best == nil { // the new rounding takes a steep limit just out of reach
		best, c.banks = draft, draftBanks
	}
	c.take(best)
}

// canDerate reports the settings under which the tables cannot hold the rule.
func (c *compiler) canDerate(rule *model.Derating) bool {
	_, _, err := rule.Target()
	from := model.Place{Key: "lut.derate.from"}
	shutdown := celsiusOf(int(c.shutdown))
	switch {
	case err != nil || math.IsNaN(rule.From): // the design reports it
	case !c.job.Settings.On("correction"):
		c.job.Report(chips.Error, deratePlace, "derating works through the tables, which correction = false turns off; remove one of the two")
	case c.scale == linear && c.layout != white:
		c.job.Report(chips.Error, deratePlace, `derating on three PWMs needs log PWM; set pwm = "log"`)
	case rule.From < earliestDerating:
		c.job.Report(chips.Error, from, "the chip cannot lower the currents from 25 to %d °C, so derating cannot start at %g °C; use %[1]d or more", earliestDerating, rule.From)
	case rule.From >= float64(shutdown):
		c.job.Report(chips.Error, from, "derating cannot start at %g °C; start below the shutdown, %d °C", rule.From, shutdown)
	default:
		return true
	}
	return false
}

func (c *compiler) warnOfRawPatterns() {
	for _, pattern := range c.job.Design.Patterns {
		if len(pattern.Writes) > 0 {
			c.job.Report(chips.Warning, model.Place{Pattern: pattern.Name}, "its writes are sent as they are, so [lut.derate] does not limit them; use slots or an effect")
		}
	}
}

// limitOf is the derating's line in mW. It starts at the power that the user's curves give at the rule's first temperature.
func (c *compiler) limitOf(rule *model.Derating) model.Curve {
	plain := c.newDescent(c.double)
	start := plain.led.mW(plain.led.currents(plain.curves[entryAt(rule.From)]), rule.From)
	target, percent, _ := rule.Target()
	if percent > 0 {
		target = start * percent / 100
	}
	return model.Curve{{Celsius: rule.From, Value: start}, {Celsius: float64(celsiusOf(int(c.shutdown))), Value: target}}
}

func (c *compiler) limitInWords() string {
	point := func(p model.Point) string {
		return units.Decimal(p.Value, 1) + " mW at " + units.Decimal(p.Celsius, 1) + " °C"
	}
	return "from " + point(c.limit[0]) + " to " + point(c.limit[1])
}

// doublings are the values of register 4B that derating may use: the design's own, and then each earlier start of double steps.
func (c *compiler) doublings() []byte {
	values := []byte{c.double}
	for entry := int(c.shutdown); entry >= entryAt(c.limit[0].Celsius); entry-- {
		if weight(entry, c.double) == 1 {
			values = append(values, doubleBit|byte(entry))
		}
	}
	return values
}

// bestDescent is nil if the tables cannot fall fast enough.
func (c *compiler) bestDescent() (best *descent) {
	for _, double := range c.doublings() {
		d := c.newDescent(double)
		if d.plan() && (best == nil || d.cost < best.cost-1e-9) {
			best = d
		}
	}
	return best
}

func (c *compiler) reportTooSteep() {
	doublings := c.doublings()
	steepest := c.newDescent(doublings[len(doublings)-1])
	least, reachable := steepest.leastTarget()
	advice := "start it earlier, or dim the colours"
	if reachable {
		advice = "start it earlier, or raise the target to " + units.Decimal(least, 0) + " mW"
	}
	c.job.Report(chips.Error, deratePlace, "the chip's tables fall by at most %d double steps in 5 °C, which is too slow for a limit %s; %s", mostSteps, c.limitInWords(), advice)
}

// take replaces the tables of the user's curves with a descent's tables, and reports what those do.
func (c *compiler) take(d *descent) {
	doubling := ""
	if d.double != c.double {
		doubling = degrees(", in double steps from", celsiusOf(int(d.double&tCodeMask)))
	}
	c.double = d.double
	for bank := range banks {
		_, c.banks[bank].steep = c.curveTable(d.source(bank), c.double)
		c.setTable(bank, d.table(bank))
	}
	c.job.Report(chips.Note, deratePlace, "the brightest LED is kept under a line %s%s", c.limitInWords(), doubling)
	tint, entry := d.worstTint()
	if tint > visibleTint {
		c.job.Report(chips.Warning, deratePlace, "at %d °C the tables cannot dim all colours alike, so white is off by ΔE %.1f, and over %d is visible; start earlier, or raise the target",
			celsiusOf(entry), tint, visibleTint)
	}
}
