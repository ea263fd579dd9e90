package lds8160

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/units"
	"ledtui/internal/engine"
)

// fullLevel is the level of full duty.
const fullLevel = fullDuty << 8

// curve maps levels to codes. Each code starts half-way between its own duty and that of the code below.
func (s scale) curve() engine.Curve {
	fixed := func(duty float64) uint32 { return uint32(math.Round(duty * fullLevel * (1 << 16))) }
	step := s.duty(2) - s.duty(1)
	curve := engine.Curve{First: fixed(s.duty(1) - step/2), Step: fixed(step), Knee: fullDuty, Top: fullDuty}
	if s == logarithmic {
		curve.Knee, curve.Growth = kneeCode, uint16(math.Round((units.Ratio(stepDB)-1)*(1<<16)))
	}
	return curve
}

// Driving disables a dark LED's output, since a correction could lift code 0.
func (c *compiler) Driving() engine.Driving {
	design := engine.Driving{Encoder: engine.RampedEncoder{}, Enable: regEnable, Curve: c.scale.curve()}
	for pin := range pins {
		bit := byte(1) << c.layout.output(pin)
		design.Pins = append(design.Pins, engine.Pin{Register: regPWM + byte(c.layout.generator(c.layout.bank(pin))), Field: bit, On: bit})
	}
	if c.afterOff() == nil {
		design.Standby = host.Transfers(c.standby())
	}
	design.StaysAwake = c.job.Settings["soft_start"] != "off" // it would soften the flash after each rest
	var dc currents
	for bank := range banks {
		dc[bank] = c.dcCode(bank, c.banks[bank].peak)
		if c.layout.generator(bank) == bank {
			design.FullDuty = append(design.FullDuty, dc[bank])
		}
	}
	design.Wake = host.Transfers(c.opening(slices.Repeat([]currents{dc}, len(c.job.Addresses)), 0))
	return design
}

// opening wakes the chips, and sets each one's DC currents and the global dimming.
func (c *compiler) opening(dc []currents, global byte) []chips.Write {
	writes := c.mode(regControl)
	for chip := range dc {
		for bank, code := range dc[chip] {
			writes = append(writes, c.write(chip, regCurrents+byte(bank), code))
		}
	}
	return append(writes, host.ToAll(c.job, regGlobal, global)...)
}

// ramper measures levels after the global dimming, so that a level means the same light in every pattern.
func (p *pattern) ramper(global byte) host.Ramper {
	starts := p.scale.curve().Starts()
	return host.Ramper{
		Job: p.job, Driving: p.Driving(), Offset: global,
		Opening: p.opening(p.dc, global), Rest: p.afterOff(), Sleep: p.standby(), Wake: p.mode(regControl),
		Level: func(pin int, mA float64) uint16 {
			dc := current(p.dc[pin/pins][p.layout.bank(pin)])
			if dc == 0 {
				return 0
			}
			duty := min(mA/dc, 1)
			code := max(p.scale.code(duty)-int(global), 0)
			if global > 0 {
				duty = p.scale.duty(code)
			}
			return engine.Level(starts, duty*fullLevel, code)
		},
	}
}

// fadesApart reports whether LEDs that share a PWM code should differ half-way through some fade.
func (p *pattern) fadesApart(score *chips.Score) bool {
	before, between := make([]float64, len(score.Slots[0].MA)), make([]float64, len(score.Slots[0].MA))
	played := len(score.Slots)
	if score.Pattern.Repeat != 1 {
		played++
	}
	for i := range played {
		slot := score.Slots[i%len(score.Slots)]
		for pin, mA := range slot.MA {
			between[pin] = mA
			if slot.Fade > engine.RampStep {
				between[pin] = (before[pin] + mA) / 2
			}
		}
		for chip, dc := range p.dc {
			duties, most := p.duties(dc, ofChip(between, chip))
			for pin, duty := range duties {
				if duty > 0 && duty < 0.9*most[p.layout.generator(p.layout.bank(pin))] {
					return true
				}
			}
		}
		before = slot.MA
	}
	return false
}
