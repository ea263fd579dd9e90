package lds8160

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/shortfall"
	"ledtui/internal/base/units"
)

// Round is the mean current that a pin's Codes give.
func (c *compiler) Round(pin int, mA float64) float64 {
	dc, pwm := c.Codes(pin, mA)
	return current(dc) * c.scale.duty(int(pwm))
}

// Codes returns the DC code and the PWM code for a pin's current.
// For a colour above the bank's peak, which no slot uses yet, it gives the higher DC current that the colour would need.
func (c *compiler) Codes(pin int, mA float64) (dc, pwm byte) {
	bank := c.layout.bank(pin)
	dc = c.dcCode(bank, max(c.banks[bank].peak, mA))
	if dc == 0 {
		return 0, 0
	}
	return dc, byte(c.scale.code(mA / current(dc)))
}

// pattern is a compiler with one pattern's DC currents, for each chip.
type pattern struct {
	*compiler
	dc []currents
}

// currents are the DC codes of one chip's banks.
type currents [banks]byte

func (c *compiler) Pattern(score *chips.Score) chips.Pattern {
	p, differing := &pattern{compiler: c}, shortfall.New(c.job, score)
	for chip := range c.job.Addresses {
		p.dc = append(p.dc, c.bestCurrents(score, chip))
		for i, slot := range score.Slots {
			for _, pin := range c.missed(p.dc[chip], ofChip(slot.MA, chip)) {
				differing.Add(i, chip, pin/len(c.job.Spec.Outputs[0]))
			}
		}
	}
	if c.layout == zones {
		differing.Report(sharedCodes, "the two LEDs of a zone share their PWM code, so the nearest is shown on %s; "+
			differing.Remedy("give both one colour, or leave one dark"))
	} else {
		differing.Report(sharedCodes, "the LEDs share their PWM codes, so the nearest colour is shown on %s; "+
			differing.Remedy("give the lit LEDs one colour"))
	}
	global, gain := c.dimming(score)
	played := p.ramper(global).Play(score)
	if differing.Empty() && p.fadesApart(score) {
		score.Report(chips.Note, score.Place(0), "the LEDs share their PWM codes, so one that fades apart from the others switches half-way")
	}
	played.Gain, played.Why = gain, "the chip has no timer and no fade engine"
	return played
}

// ofChip is one chip's part of the currents of a row.
func ofChip(mA []float64, chip int) []float64 { return mA[chip*pins:][:pins] }

// bestCurrents chooses a pattern's DC currents, which are normally the design's. In WLED mode all banks share one PWM code.
// There the DC currents follow the pattern's proportions between the banks, if more LEDs then get their colour.
func (c *compiler) bestCurrents(score *chips.Score, chip int) currents {
	var peaks [banks]float64
	for _, slot := range score.Slots {
		for pin, mA := range ofChip(slot.MA, chip) {
			peaks[c.layout.bank(pin)] = max(peaks[c.layout.bank(pin)], mA)
		}
	}
	var plain, scaled currents
	for bank, peak := range peaks {
		plain[bank] = c.dcCode(bank, c.banks[bank].peak)
		scaled[bank] = plain[bank]
		if c.layout == white && peak > 0 {
			exact := float64(plain[bank]) * peak / slices.Max(peaks[:])
			scaled[bank] = byte(math.Ceil(exact - 0.5))
			if c.limit != nil { // rounding down would raise the duty of every bank, and pass the limit
				scaled[bank] = byte(math.Ceil(exact - 1e-9))
			}
		}
	}
	misses := func(dc currents) (count int) {
		for _, slot := range score.Slots {
			count += len(c.missed(dc, ofChip(slot.MA, chip)))
		}
		return count
	}
	if scaled != plain && misses(scaled) < misses(plain) {
		return scaled
	}
	return plain
}

// dimming is the global code, and what it multiplies the brightest colour by.
func (c *compiler) dimming(score *chips.Score) (code byte, gain float64) {
	dB, _ := score.Settings.Number("global_dimming")
	if dB == 0 {
		return 0, 1
	}
	code = c.globalCode(dB)
	set := c.globalStep().decibels(-int(code))
	if c.scale == linear {
		score.Report(chips.Note, score.Place(0), "linear global dimming takes %d off every PWM code: %.2f dB for the brightest colour, more for dimmer ones", code, set)
	} else if math.Abs(set-dB) >= 0.005 {
		score.Report(chips.Note, score.Place(0), "global dimming of %g dB is set as %.2f dB", dB, set)
	}
	return code, units.Ratio(set)
}

// globalStep is the size of a step of global dimming: in linear mode, that of the bank with the highest duty.
func (c *compiler) globalStep() stepSize {
	return slices.MaxFunc(c.banks[:], func(a, b bankPlan) int { return a.steps.code - b.steps.code }).steps
}

func (c *compiler) globalCode(dB float64) byte { return byte(math.Round(-c.globalStep().steps(dB))) }

// duties returns the duty that each pin of one chip asks for, and the highest duty for each PWM generator.
func (c *compiler) duties(dc currents, mA []float64) (duties [pins]float64, most [banks]float64) {
	for pin := range mA {
		bank := c.layout.bank(pin)
		if dc[bank] > 0 {
			duties[pin] = mA[pin] / current(dc[bank])
			most[c.layout.generator(bank)] = max(most[c.layout.generator(bank)], duties[pin])
		}
	}
	return duties, most
}

// missed lists the pins whose current is further off than rounding explains.
// The ramps give each PWM generator the duty of its brightest LED, and light the LEDs that want at least half of that duty.
func (c *compiler) missed(dc currents, wanted []float64) (missed []int) {
	duties, most := c.duties(dc, wanted)
	for pin, mA := range wanted {
		bank, shown := c.layout.bank(pin), 0.0
		duty := most[c.layout.generator(bank)]
		if duties[pin] >= duty/2 {
			shown = current(dc[bank]) * c.scale.duty(c.scale.code(duty))
		}
		if math.Abs(shown-mA) > 0.02*mA+stepMA/2 {
			missed = append(missed, pin)
		}
	}
	return missed
}

// sharedCodes is the kind of warning about LEDs that share a PWM code, and so miss their colour.
const sharedCodes chips.Kind = "shared PWM codes"
