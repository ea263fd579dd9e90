package ktd206x

import (
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
)

type chip struct {
	family
	regs        [mapSize]byte
	mA, targets [3 * mostOutputs]float64
	configured  bool // something was written since power-on or a reset
}

func (c *chip) Clone() chips.Chip { return new(*c) }

func (c *chip) Read(register byte) byte {
	if register >= c.end() {
		return 0
	}
	return c.regs[register]
}

func (c *chip) Write(first byte, data []byte) (acked bool, reports []string) {
	for i, value := range data {
		switch register := first + byte(i); {
		case register < regControl || register >= c.end():
		case register == regControl && value&kinetic.ModeMask == kinetic.ModeReset:
			reports = append(reports, kinetic.ReviewReset(value, c.configured)...)
			c.regs, c.configured = powerOn, false
		case register == regControl:
			c.regs[register] = value
		case register < regSelect:
			c.regs[register], c.configured = min(value, kinetic.TopCode), true
		default:
			c.regs[register], c.configured = value, true
		}
	}
	c.targets = c.targetsOf(kinetic.Gain(c.regs[regControl]))
	return true, reports
}

func (c *chip) targetsOf(gain float64) (targets [3 * mostOutputs]float64) {
	for output := range c.outputs {
		selection := nibble(c.regs[regSelect:], output)
		if selection&enableBit != 0 {
			for k, mA := range c.mix(selection) {
				targets[3*output+k] = mA * gain
			}
		}
	}
	return targets
}

func (c *chip) mix(selection byte) (mA [3]float64) {
	for k := range mA {
		color := regColor0
		if selection&(redBit>>k) != 0 {
			color = regColor1
		}
		mA[k] = kinetic.MA(c.regs[color+k])
	}
	return mA
}

// Mixes are the eight colours that the two colour registers offer.
func (c *chip) Mixes() (mixes [][]float64) {
	for selection := range byte(enableBit) {
		mix := c.mix(selection)
		mixes = append(mixes, mix[:])
	}
	return mixes
}

func (c *chip) Advance(d time.Duration) {
	kinetic.Follow(c.mA[:], c.targets[:], d, c.regs[regControl]&kinetic.RateMask)
}

func (c *chip) Currents(mA []float64, _ float64) { kinetic.Output(mA, c.mA[:]) }

func (c *chip) Targets(mA []float64) { copy(mA, c.targets[:]) }

func (c *chip) Steady() bool { return kinetic.Settled(c.mA[:], c.targets[:]) }

// Decompile gives the steady light that the registers make.
func (c *chip) Decompile() (feature.Decompiled, bool) {
	control := c.regs[regControl]
	targets := c.targetsOf(kinetic.PaletteGain(control))
	return feature.Decompiled{
		Settings: kinetic.SettingsOf(control),
		Slots:    []chips.ScoreSlot{{Fade: kinetic.Tau(control), MA: targets[:3*c.outputs]}},
	}, true
}
