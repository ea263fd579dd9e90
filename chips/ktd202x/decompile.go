package ktd202x

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Decompile gives a steady light, or a slot for each part of the period.
func (c *chip) Decompile() (feature.Decompiled, bool) {
	design := feature.Decompiled{Settings: model.Settings{}}
	lit := func(timer byte) []float64 {
		mA := make([]float64, c.pins)
		for pin := range mA {
			mode := c.mode(pin)
			if !c.asleep() && mode != alwaysOff && (mode == alwaysOn || mode == timer) {
				mA[pin] = current(c.regs[regCurrents+pin])
			}
		}
		return mA
	}
	if !c.asleep() {
		design.Settings["enable"] = enableModes[c.regs[regControl]&enableMask>>enableShift]
	}
	if c.asleep() || !c.uses(onTimer1) && !c.uses(onTimer2) {
		design.Slots = []chips.ScoreSlot{{MA: lit(alwaysOn)}}
		return design, true
	}
	design.Settings["ramp"] = rampShapes[c.regs[regPeriod]>>7]
	if c.once() {
		design.Repeat = 1
	}
	left := period(c.regs[regPeriod])
	add := func(length, fade time.Duration, timer byte) {
		if fade == c.ramp(0) {
			fade = 0
		}
		left -= length
		if length > 0 {
			design.Slots = append(design.Slots, chips.ScoreSlot{Time: length, Fade: fade, MA: lit(timer)})
		}
	}
	_, first := c.window(onTimer1)
	if c.uses(onTimer1) {
		add(first, c.rise(), onTimer1)
	} else {
		add(first, 0, alwaysOn)
	}
	_, second := c.window(onTimer2)
	if c.uses(onTimer2) {
		add(second, c.rise(), onTimer2)
	}
	add(left, c.fall(), alwaysOn)
	return design, c.tslot() == tslot2 || c.tslot() == tslot1 && !c.uses(onTimer2)
}
