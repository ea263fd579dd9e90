package ktd2052

import (
	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
)

// Decompile gives a steady light, or one slot for each of the generator's.
func (c *chip) Decompile() (feature.Decompiled, bool) {
	design := feature.Decompiled{Settings: kinetic.SettingsOf(c.regs[regControl])}
	gain := kinetic.PaletteGain(c.regs[regControl])
	if !c.running() {
		targets, rate := c.targetsOf(0, gain)
		design.Slots = []chips.ScoreSlot{{Fade: kinetic.Tau(rate), MA: targets[:]}}
		return design, true
	}
	var lastRate byte
	for slot := range slotCount(c.regs[regPGCntl]) {
		targets, rate := c.targetsOf(slot, gain)
		design.Slots, lastRate = append(design.Slots, chips.ScoreSlot{Time: c.slotTime(), Fade: kinetic.Tau(rate), MA: targets[:]}), rate
	}
	count := c.regs[regWatchdog]
	if count != forever {
		design.Repeat = int(count)
		// A design's slots fade out at the last slot's rate, but the chip fades out at FADE_RATE0.
		return design, lastRate == c.regs[regControl]&kinetic.RateMask
	}
	return design, true
}
