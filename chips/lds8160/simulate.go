package lds8160

import (
	"time"

	"ledtui/chips"
	"ledtui/model"
	"ledtui/model/fade"
)

const (
	slowStart = 250 * time.Millisecond
	fastStart = 64 * time.Millisecond
)

type chip struct {
	layout layout
	signs  signs
	regs   [256]byte
	// awakeFor is how long ago the LEDs first came on after power-on, a calibration or standby.
	// We assume that the soft start runs from then.
	awakeFor time.Duration
	woken    bool

	loaded     uint64 // a bit for each table byte that was written
	configured bool   // something was written since power-on or a reset
}

func (c *chip) Clone() chips.Chip { return new(*c) }

func (c *chip) Read(register byte) byte { return c.regs[register] }

// reset leaves the tables flat, since the factory's are not published.
func (c *chip) reset() {
	*c = chip{layout: c.layout, signs: c.signs}
	for _, r := range registers {
		c.regs[r.Address] = r.Reset
	}
}

var spec = chips.Spec{Registers: registers, SingleWrites: true}

func (c *chip) Write(first byte, data []byte) (acked bool, reports []string) {
	for i, value := range data {
		r := spec.Register(spec.Target(first, i))
		switch {
		case r == nil || r.ReadOnly:
		case r.Address == regControl && value&resetBit != 0:
			if c.configured {
				reports = append(reports, "this reset wipes the registers written before it; reset first, or switch off with ENABLE = 00")
			}
			c.reset()
		default:
			if r.Address == regControl && value&calibrateBit != 0 && c.lit() {
				reports = append(reports, "this calibrates with the LEDs lit, whose heat skews every later reading; calibrate before setting the PWM codes")
			}
			c.regs[r.Address], c.configured = value&^r.Volatile, true
			if r.Address >= regTables && r.Address < regTables+banks*tableBytes {
				c.loaded |= 1 << (r.Address - regTables)
			}
			if r.Address == regControl && value&(standbyBit|calibrateBit) != 0 {
				c.woken, c.awakeFor = false, 0
			}
		}
	}
	return true, reports
}

func (c *chip) config(bit byte) bool { return c.regs[regConfig]&bit != 0 }

func (c *chip) table(bank int) *table { return (*table)(c.regs[regTables+bank*tableBytes:]) }

// code is a bank's PWM code, before global dimming and correction.
func (c *chip) code(bank int) int {
	if !c.config(rgbBit) {
		bank = bankA
	}
	return int(c.regs[regPWM+bank])
}

func (c *chip) enabled(output int) bool {
	return c.regs[regControl]&standbyBit == 0 && c.regs[regEnable]>>output&1 != 0
}

// offset is the °C that a code of 49 adds.
func (c *chip) offset(code byte) int { return c.signs.offset * offsetOf(code) }

// sensed is the temperature after the offset.
func (c *chip) sensed(celsius float64) float64 {
	if c.config(diodeBit) {
		return celsius + float64(c.offset(c.regs[regOffsets]&0xf))
	}
	return celsius + float64(c.offset(c.regs[regOffsets]>>4))
}

func (c *chip) correction(bank int, sensed float64) int {
	if c.config(noCorrectionBit) || sensed == model.Reference {
		return 0
	}
	if c.config(diodeBit) || !c.config(rgbBit) {
		bank = bankA
	}
	return c.signs.table * c.table(bank).totals(c.regs[regDouble])[entryAt(sensed)]
}

func (c *chip) softStart() time.Duration {
	switch {
	case c.config(noSoftStartBit) || c.regs[regTest]&rampBypassBit != 0:
		return 0
	case c.regs[regTest]&fastRampBit != 0:
		return fastStart
	}
	return slowStart
}

func (c *chip) lit() bool {
	for output := range pins {
		if c.enabled(output) && c.code(output/2) > 0 && c.regs[regCurrents+output/2] > 0 {
			return true
		}
	}
	return false
}

func (c *chip) Advance(d time.Duration) {
	c.woken = c.woken || c.lit()
	if c.woken {
		c.awakeFor += min(d, slowStart-c.awakeFor)
	}
}

// Currents are 0 above the shutdown temperature. We assume that the LEDs are still lit at exactly that temperature.
func (c *chip) Currents(mA []float64, celsius float64) {
	clear(mA)
	sensed := c.sensed(celsius)
	if sensed > float64(celsiusOf(int(c.regs[regShutdown]&tCodeMask))) {
		return
	}
	for pin := range mA {
		output := c.layout.output(pin)
		if c.enabled(output) {
			bank := output / 2
			duty := scaleOf(c.regs[regConfig]).duty(c.code(bank) - int(c.regs[regGlobal]) + c.correction(bank, sensed))
			mA[pin] = current(c.regs[regCurrents+bank]) * duty * fade.Linear(c.awakeFor, c.softStart())
		}
	}
}

func (c *chip) Steady() bool { return !c.lit() || c.awakeFor >= c.softStart() }
