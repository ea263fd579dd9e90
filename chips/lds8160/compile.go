package lds8160

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/shortfall"
	"ledtui/internal/base/units"
)

// Round takes a colour that no slot uses yet as if one did.
func (c *compiler) Round(pin int, mA float64) float64 {
	bank := c.layout.bank(pin)
	dc := current(c.dcCode(bank, max(c.banks[bank].peak, mA)))
	if dc == 0 {
		return 0
	}
	return dc * c.scale.duty(c.scale.code(mA/dc))
}

// pattern is a compiler with one pattern's DC currents.
type pattern struct {
	*compiler
	dc [banks]byte
}

func (c *compiler) Pattern(score *chips.Score) chips.Pattern {
	p := c.bestCurrents(score)
	differing := shortfall.New(c.job, score)
	for i, slot := range score.Slots {
		for _, pin := range p.missed(slot.MA) {
			differing.Add(i, 0, pin/len(c.job.Spec.Outputs[0]))
		}
	}
	differing.Report("the LEDs share their PWM codes, so the nearest colour is shown on %s; give the lit LEDs one colour")
	global, gain := c.dimming(score)
	played := p.ramper(global).Play(score)
	if differing.Empty() && p.fadesApart(score) {
		score.Report(chips.Note, score.Place(0), "the LEDs share their PWM codes, so one that fades apart from the others switches half-way")
	}
	played.Gain, played.Why = gain, "the chip has no timer and no fade engine"
	return played
}

// bestCurrents are the design's. In WLED mode, where all banks have one PWM code, they
// carry the pattern's proportions between the banks instead, if that shows more of it.
func (c *compiler) bestCurrents(score *chips.Score) *pattern {
	var peaks [banks]float64
	for _, slot := range score.Slots {
		for pin, mA := range slot.MA {
			peaks[c.layout.bank(pin)] = max(peaks[c.layout.bank(pin)], mA)
		}
	}
	plain, scaled := pattern{compiler: c}, pattern{compiler: c}
	for bank, peak := range peaks {
		plain.dc[bank] = c.dcCode(bank, c.banks[bank].peak)
		if scaled.dc[bank] = plain.dc[bank]; c.layout == white && peak > 0 {
			scaled.dc[bank] = byte(math.Ceil(float64(plain.dc[bank])*peak/slices.Max(peaks[:]) - 0.5))
		}
	}
	misses := func(p pattern) (count int) {
		for _, slot := range score.Slots {
			count += len(p.missed(slot.MA))
		}
		return count
	}
	if scaled.dc != plain.dc && misses(scaled) < misses(plain) {
		return &scaled
	}
	return &plain
}

// dimming is the global code, and what it multiplies the brightest colour by.
func (c *compiler) dimming(score *chips.Score) (code byte, gain float64) {
	dB, _ := score.Settings.Number("global_dimming")
	if dB == 0 {
		return 0, 1
	}
	steps := slices.MaxFunc(c.banks[:], func(a, b bankPlan) int { return a.steps.code - b.steps.code }).steps
	code = byte(math.Round(-steps.steps(dB)))
	set := steps.decibels(-int(code))
	if c.scale == linear {
		score.Report(chips.Note, score.Place(0), "linear global dimming takes %d off every PWM code: %.2f dB for the brightest colour, more for dimmer ones", code, set)
	} else if math.Abs(set-dB) >= 0.005 {
		score.Report(chips.Note, score.Place(0), "global dimming of %g dB is set as %.2f dB", dB, set)
	}
	return code, units.Ratio(set)
}

// duties are what each pin asks for, and the most of them for each generator.
func (p *pattern) duties(mA []float64) (duties [pins]float64, most [banks]float64) {
	for pin := range mA {
		if bank := p.layout.bank(pin); p.dc[bank] > 0 {
			duties[pin] = mA[pin] / current(p.dc[bank])
			most[p.layout.generator(bank)] = max(most[p.layout.generator(bank)], duties[pin])
		}
	}
	return duties, most
}

// frame gives each generator the duty of its brightest LED, and lights those that
// want at least half of that, as the ramps do.
func (p *pattern) frame(mA []float64) (next host.Frame) {
	duties, most := p.duties(mA)
	for pin, duty := range duties {
		generator := p.layout.generator(p.layout.bank(pin))
		if code := p.scale.code(most[generator]); code > 0 && duty >= most[generator]/2 {
			next.Codes[generator] = byte(code)
			next.Enable |= 1 << p.layout.output(pin)
		}
	}
	return next
}

// missed are the pins that are further from their currents than rounding explains.
func (p *pattern) missed(wanted []float64) (missed []int) {
	frame := p.frame(wanted)
	for pin, mA := range wanted {
		bank, shown := p.layout.bank(pin), 0.0
		if frame.Enable>>p.layout.output(pin)&1 != 0 {
			shown = current(p.dc[bank]) * p.scale.duty(int(frame.Codes[p.layout.generator(bank)]))
		}
		if math.Abs(shown-mA) > 0.02*mA+stepMA/2 {
			missed = append(missed, pin)
		}
	}
	return missed
}
