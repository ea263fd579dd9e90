package ktd2052

import (
	"math"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/model/fade"
)

type chip struct {
	family
	regs [mapSize]byte
	mA   [pins]float64

	slot     int           // of the generator
	intoSlot time.Duration // how long it has lasted

	watchdogWrites int  // in a row, up to the last write
	configured     bool // something was written since power-on or a reset
	untouched      bool // the generator is still as AutoBreathe set it
	stopped        bool // a count of 0 stopped the generator, and nothing has tried to start it since
}

func (c *chip) Clone() chips.Chip { return new(*c) }

func (c *chip) Read(register byte) byte {
	if register >= mapSize {
		return 0
	}
	return c.regs[register]
}

func (c *chip) Write(first byte, data []byte) (acked bool, reports []string) {
	for i, value := range data {
		register, wasRunning := first+byte(i), c.running()
		if register != regWatchdog {
			c.watchdogWrites = 0
		}
		switch {
		case register < regControl || register >= mapSize:
		case register == regControl && value&kinetic.ModeMask == kinetic.ModeReset:
			reports = append(reports, kinetic.ReviewReset(value, c.configured)...)
			c.regs, c.configured, c.untouched, wasRunning = c.powerOn(), false, c.autoBreathe, false
		case register == regWatchdog:
			reports = append(reports, c.writeWatchdog(value)...)
		default:
			c.regs[register] = value
			c.configured = c.configured || register != regControl
			c.untouched = c.untouched && register < regPGCntl
			c.stopped = c.stopped && register != regControl && register != regPGCntl
		}
		// We assume that the generator begins at its first slot each time that it starts running.
		if !wasRunning {
			c.slot, c.intoSlot = 0, 0
		}
	}
	return true, reports
}

// writeWatchdog takes the count on the second write in a row. We assume that the chip does so.
func (c *chip) writeWatchdog(count byte) (reports []string) {
	c.watchdogWrites++
	if c.watchdogWrites == 1 {
		return nil
	}
	if c.on() && c.regs[regWatchdog] == 0 && count != 0 {
		reports = []string{"PG_WD is first loaded after switching on, and that count comes out wrong; write CONTROL last"}
	}
	c.stopped = count == 0 && (c.stopped || c.running())
	c.regs[regWatchdog] = count
	return reports
}

func (c *chip) on() bool      { return c.regs[regControl]&kinetic.ModeMask != kinetic.ModeOff }
func (c *chip) enabled() bool { return slotCount(c.regs[regPGCntl]) > 0 }
func (c *chip) running() bool { return c.on() && c.enabled() && c.regs[regWatchdog] > 0 }

func (c *chip) slotTime() time.Duration { return slotTime(c.regs[regPGCntl]) }

// targetsOf gives the currents that the fades move towards, and their rate. The slot matters only while the generator runs.
func (c *chip) targetsOf(slot int, gain float64) (targets [pins]float64, rate byte) {
	for pin := range targets {
		if !c.enabled() || c.running() && c.regs[regPGMasks+pin/3]>>slot&1 != 0 {
			targets[pin] = kinetic.MA(c.regs[regColors+pin]) * gain
		}
	}
	if c.running() && c.regs[regPGFade]>>slot&1 != 0 {
		return targets, c.regs[regPGCntl] & kinetic.RateMask
	}
	return targets, c.regs[regControl] & kinetic.RateMask
}

func (c *chip) follow(mA *[pins]float64, slot int, d time.Duration) (rate byte) {
	targets, rate := c.targetsOf(slot, kinetic.Gain(c.regs[regControl]))
	kinetic.Follow(mA[:], targets[:], d, rate)
	return rate
}

func (c *chip) Advance(d time.Duration) {
	for c.running() {
		if c.slot == 0 && c.intoSlot == 0 {
			d -= c.skipCycles(d)
		}
		left := max(c.slotTime()-c.intoSlot, 0)
		if d < left {
			c.intoSlot += d
			break
		}
		c.follow(&c.mA, c.slot, left)
		d -= left
		c.nextSlot()
	}
	c.follow(&c.mA, c.slot, d)
}

func (c *chip) nextSlot() {
	c.slot, c.intoSlot = c.slot+1, 0
	if c.slot < slotCount(c.regs[regPGCntl]) {
		return
	}
	c.slot = 0
	if c.regs[regWatchdog] != forever {
		c.regs[regWatchdog]--
	}
	if c.regs[regWatchdog] == 0 {
		c.regs[regControl] &^= kinetic.ModeMask
	}
}

// skipCycles jumps over the whole cycles that fit in d, except the last cycle of a count.
// One cycle takes a current x to decay·x + fromDark, so n cycles have a closed form.
func (c *chip) skipCycles(d time.Duration) (skipped time.Duration) {
	slots := slotCount(c.regs[regPGCntl])
	cycle := time.Duration(slots) * c.slotTime()
	n := d / cycle
	count := c.regs[regWatchdog]
	if count != forever {
		n = min(n, time.Duration(count-1))
		c.regs[regWatchdog] -= byte(n)
	}
	if n == 0 {
		return 0
	}
	var fromDark [pins]float64
	decay := 1.0
	for slot := range slots {
		decay *= fade.Decay(c.slotTime(), kinetic.Tau(c.follow(&fromDark, slot, c.slotTime())))
	}
	for pin := range c.mA {
		limit := fromDark[pin] / (1 - decay)
		c.mA[pin] = limit + (c.mA[pin]-limit)*math.Pow(decay, float64(n))
	}
	return n * cycle
}

func (c *chip) Currents(mA []float64, _ float64) { kinetic.Output(mA, c.mA[:]) }

func (c *chip) Targets(mA []float64) {
	targets, _ := c.targetsOf(c.slot, kinetic.Gain(c.regs[regControl]))
	copy(mA, targets[:])
}

func (c *chip) Steady() bool {
	if c.running() && c.regs[regWatchdog] != forever {
		return false
	}
	for slot := range max(slotCount(c.regs[regPGCntl]), 1) {
		targets, _ := c.targetsOf(slot, kinetic.Gain(c.regs[regControl]))
		if !kinetic.Settled(c.mA[:], targets[:]) {
			return false
		}
	}
	return true
}
