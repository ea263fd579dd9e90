package ktd202x

import (
	"time"

	"ledtui/chips"
	"ledtui/model/fade"
)

type chip struct {
	regs  [mapSize]byte
	pins  int
	step  time.Duration // of a ramp code
	phase time.Duration // into the period; a one-shot stops at its end

	configured bool // something was written since power-on or a reset
	// resetting is how much longer a reset keeps the chip from listening.
	resetting time.Duration
}

func (c *chip) Clone() chips.Chip { return new(*c) }

func (c *chip) Read(register byte) byte {
	if register >= mapSize {
		return 0
	}
	return c.regs[register]
}

// Write restarts the period on a write to Reg1, on waking and on a timer reset. We assume that the chip does so.
func (c *chip) Write(first byte, data []byte) (acked bool, reports []string) {
	reports = c.reviewWrite(first, data)
	for i, value := range data {
		switch register := first + byte(i); {
		case register >= mapSize:
		case register == regControl && isReset(value):
			reports = append(reports, c.reviewReset(i < len(data)-1)...)
			c.regs, c.phase, c.configured, c.resetting = powerOn, 0, false, resetWait
			return false, reports
		case register == regControl:
			c.writeControl(value)
		default:
			c.configured = c.configured || value != powerOn[register]
			c.regs[register] = value
			if register == regPeriod {
				c.phase = 0
			}
		}
	}
	return true, reports
}

func (c *chip) writeControl(value byte) {
	if c.asleep() || value&commandMask == resetTimer {
		c.phase = 0
	}
	if value&commandMask >= noCommand {
		value = value&^commandMask | c.tslot()
	}
	c.regs[regControl] = value
}

func (c *chip) asleep() bool        { return c.regs[regControl]&enableMask == sleep }
func (c *chip) tslot() byte         { return c.regs[regControl] & commandMask }
func (c *chip) once() bool          { return c.regs[regPeriod]&periodMask == oneShot }
func (c *chip) mode(pin int) byte   { return c.regs[regChannels] >> (2 * pin) & 3 }
func (c *chip) rise() time.Duration { return c.ramp(c.regs[regRamp] & 0xf) }
func (c *chip) fall() time.Duration { return c.ramp(c.regs[regRamp] >> 4) }

func (c *chip) ramp(code byte) time.Duration {
	return rampTime(code, c.regs[regControl]&scaleMask>>scaleShift, c.step)
}

func (c *chip) uses(mode byte) bool {
	for pin := range c.pins {
		if c.mode(pin) == mode {
			return true
		}
	}
	return false
}

// window is when a timer's on time starts, and how long it lasts. Tslot3 and
// Tslot4 are assumed to be like Tslot2.
func (c *chip) window(timer byte) (start, on time.Duration) {
	first := onTime(c.regs[regPeriod], c.regs[regOn1])
	if timer == onTimer1 {
		return 0, first
	}
	if c.tslot() != tslot1 {
		start = first
	}
	return start, min(onTime(c.regs[regPeriod], c.regs[regOn2]), period(c.regs[regPeriod])-start)
}

// level is a channel's share of its current. We assume four things. "Always on" does not ramp. The S-curve is smoothstep.
// A rise that is cut short falls from the level that it reached. A fall is cut off at the period's end.
func (c *chip) level(mode byte) float64 {
	switch {
	case c.asleep() || mode == alwaysOff:
		return 0
	case mode == alwaysOn:
		return 1
	case c.phase >= period(c.regs[regPeriod]):
		return 0
	}
	shape := fade.Smooth
	if c.regs[regPeriod]&linearBit != 0 {
		shape = fade.Linear
	}
	start, on := c.window(mode)
	elapsed := c.phase - start
	return shape(min(elapsed, on), c.rise()) * (1 - shape(elapsed-on, c.fall()))
}

func (c *chip) Advance(d time.Duration) {
	c.resetting = max(c.resetting-d, 0)
	length := period(c.regs[regPeriod])
	if c.once() {
		c.phase += min(d, length-c.phase)
	} else {
		c.phase = (c.phase + d%length) % length
	}
}

func (c *chip) Currents(mA []float64, _ float64) {
	for pin := range mA {
		mA[pin] = current(c.regs[regCurrents+pin]) * c.level(c.mode(pin))
	}
}

func (c *chip) Steady() bool {
	for _, timer := range []byte{onTimer1, onTimer2} {
		start, on := c.window(timer)
		over := c.once() && c.phase >= min(start+on+c.fall(), period(oneShot))
		if c.uses(timer) && on > 0 && !over && !c.asleep() {
			return false
		}
	}
	return true
}
