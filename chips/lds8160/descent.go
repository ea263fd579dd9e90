package lds8160

import (
	"math"

	"ledtui/internal/base/units"
	"ledtui/model"
)

// descent works out tables that keep the brightest LED under a limit, for one value of register 4B.
//
// It first finds the dB by which all banks should be cut at each entry. It then goes from cold to
// hot, and rounds each entry to the steps that change the colour least and are sure to be safe.
type descent struct {
	led    *brightestLED
	limit  model.Curve
	double byte
	// first and last are the entries that the limit covers.
	first, last int
	// oneTable says that all banks follow bank A's table.
	oneTable bool
	steps    [banks]stepSize
	// wanted is the user's curves in dB, and curves is the same in the chip's steps.
	wanted [entries + 1][banks]float64
	curves [entries]totals

	result [entries]totals
	cost   float64
}

// The cost of a table is counted in dB of lost light. A change of colour costs its square in CIEDE2000 units,
// and much more once it is nearly visible.
const (
	nearlyVisibleTint = 0.85 * visibleTint
	visibleTintCost   = 30
)

func (c *compiler) newDescent(double byte) *descent {
	d := &descent{
		led: c.brightestLED(), limit: c.limit, double: double,
		first: entryAt(c.job.Design.LUT.Derate.From), last: int(c.shutdown),
		oneTable: c.layout != rgb || c.job.Settings.On("diode"),
	}
	for bank := range banks {
		source := d.source(bank)
		d.steps[bank] = c.banks[source].steps
		wanted := c.wantedDB(source)
		for entry := range d.wanted {
			d.wanted[entry][bank] = wanted(entry)
		}
		t, _ := c.curveTable(source, double)
		for entry, total := range t.totals(double) {
			d.curves[entry][bank] = total
		}
	}
	return d
}

// source is the bank whose curve a bank follows.
func (d *descent) source(bank int) int {
	if d.oneTable {
		return bankA
	}
	return bank
}

func (d *descent) isUnder(entry int, correction totals) bool {
	return d.led.margin(d.led.currents(correction), entry, d.limit) >= 1
}

func (d *descent) curvesAreUnder() bool {
	for entry := d.first; entry <= d.last; entry++ {
		if !d.isUnder(entry, d.curves[entry]) {
			return false
		}
	}
	return true
}

// steepestFall is the lowest that the tables can be at an entry, given the entry before it.
func (d *descent) steepestFall(entry int, before totals) totals {
	for bank := range before {
		before[bank] -= mostSteps * weight(entry, d.double)
	}
	return before
}

// isSafe reports whether a correction is under the limit, and lets every later entry get under it too.
func (d *descent) isSafe(entry int, correction totals) bool {
	for ; entry <= d.last; entry++ {
		if !d.isUnder(entry, correction) {
			return false
		}
		correction = d.steepestFall(entry+1, correction)
	}
	return true
}

func (d *descent) isPossible() bool {
	return d.isSafe(d.first, d.steepestFall(d.first, d.curves[d.first-1]))
}

// leastTarget is the lowest whole mW at shutdown that the tables can reach, if that is below the line's start.
func (d descent) leastTarget() (mW float64, reachable bool) {
	start, end := d.limit[0], d.limit[1]
	for mW = math.Ceil(end.Value); mW <= start.Value; mW++ {
		d.limit = model.Curve{start, {Celsius: end.Celsius, Value: mW}}
		if d.isPossible() {
			return mW, true
		}
	}
	return 0, false
}

// cuts are the dB to add to every bank's curve at each entry: 0 or less.
func (d *descent) cuts() (cuts [entries]float64) {
	for entry := d.last; entry >= d.first; entry-- {
		var mA [banks]float64
		for bank, dB := range d.wanted[entry] {
			mA[bank] = d.led.mA(bank, 0) * units.Ratio(dB)
		}
		cuts[entry] = min(units.Decibels(d.led.margin(mA, entry, d.limit)), 0)
		if entry == d.last {
			continue
		}
		// If the next entry is lower than one nibble can reach, the fall has to begin here. One step is left for rounding.
		fall := float64((mostSteps - 1) * weight(entry+1, d.double))
		for bank, size := range d.steps {
			highest := size.steps(d.wanted[entry+1][bank]+cuts[entry+1]) + fall
			cuts[entry] = min(cuts[entry], size.decibels(int(math.Ceil(highest)))-d.wanted[entry][bank])
		}
	}
	return cuts
}

// plan fills in the result and its cost. It fails if even the steepest fall passes the limit.
func (d *descent) plan() (ok bool) {
	if !d.isPossible() {
		return false
	}
	d.result = d.curves
	cuts := d.cuts()
	for entry := d.first; entry <= d.last; entry++ {
		best := d.steepestFall(entry, d.result[entry-1]) // safe, since the entry before was
		least := d.costOf(entry, best)
		for _, choice := range d.choices(entry, cuts[entry]) {
			cost := d.costOf(entry, choice)
			if cost < least && d.isSafe(entry, choice) {
				best, least = choice, cost
			}
		}
		d.result[entry] = best
		d.cost += least
	}
	for entry := d.last + 1; entry < entries; entry++ {
		d.result[entry] = d.result[d.last] // the LEDs are dark here
	}
	return true
}

// choices lists the corrections near the user's curves plus a cut.
// One nibble can reach each of them from the entry before, and none is brighter than the user's own table.
func (d *descent) choices(entry int, cut float64) []totals {
	before, step := d.result[entry-1], weight(entry, d.double)
	// All banks keep pace with the bank that can rise least, or else fall least, so that the colour stays the same.
	for bank, size := range d.steps {
		cut = min(cut, size.decibels(before[bank]+mostSteps*step)-d.wanted[entry][bank])
	}
	for bank, size := range d.steps {
		cut = max(cut, size.decibels(before[bank]-mostSteps*step)-d.wanted[entry][bank])
	}
	choices := []totals{{}}
	for bank, size := range d.steps {
		nearest := int(math.Round((size.steps(d.wanted[entry][bank]+cut) - float64(before[bank])) / float64(step)))
		var longer []totals
		for _, choice := range choices {
			for nibble := nearest - 2; nibble <= nearest+1; nibble++ {
				choice[bank] = before[bank] + min(max(nibble, -mostSteps), mostSteps)*step
				if choice[bank] <= d.curves[entry][bank] && choice[bank] == choice[d.source(bank)] {
					longer = append(longer, choice)
				}
			}
		}
		choices = longer
	}
	return choices
}

// costOf weighs the light that a correction loses against the change of colour, at both ends of the 5 °C for which it holds.
func (d *descent) costOf(entry int, correction totals) float64 {
	lost := 0.0
	for bank, total := range correction {
		lost += (d.wanted[entry][bank] - d.shownDB(bank, total)) / banks
	}
	tint := d.tint(correction, d.wanted[entry])
	if entry < d.last {
		tint = max(tint, d.tint(correction, d.wanted[entry+1]))
	}
	return lost + tint*tint + visibleTintCost*max(tint-nearlyVisibleTint, 0)
}

// shownDB is what a correction does to the brightest LED, whose duty cannot pass 100 %.
func (d *descent) shownDB(bank, total int) float64 {
	return d.steps[bank].decibels(min(total, fullDuty-d.led.code[bank]))
}

// tint is how far a correction's white is from the white that the wanted dB give, in CIEDE2000 units.
// It uses a linear approximation of that formula near white, for the primaries of sRGB.
func (d *descent) tint(correction totals, wanted [banks]float64) float64 {
	if d.oneTable {
		return 0
	}
	var dB [model.White]float64
	for bank, total := range correction {
		dB[d.led.colors[bank]] = d.shownDB(bank, total) - wanted[bank]
	}
	red, green, blue := dB[model.Red], dB[model.Green], dB[model.Blue]
	return math.Hypot(6.36*red-9.76*green+3.40*blue, 1.50*red+4.65*green-6.15*blue)
}

// worstTint is the largest change of white at the temperature of any entry that is lowered.
func (d *descent) worstTint() (worst float64, at int) {
	for entry := d.first; entry <= d.last; entry++ {
		tint := d.tint(d.result[entry], d.wanted[entry])
		if tint > worst && d.result[entry] != d.curves[entry] {
			worst, at = tint, entry
		}
	}
	return worst, at
}

func (d *descent) decibels(bank, entry int) float64 {
	return d.steps[bank].decibels(d.result[entry][bank])
}

func (d *descent) table(bank int) table {
	t, _ := fitTable(func(entry int) float64 { return float64(d.result[entry][bank]) }, d.double)
	return t
}
