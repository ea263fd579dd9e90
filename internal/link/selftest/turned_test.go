package selftest_test

import (
	"time"

	"ledtui/chips"
)

// This file has chips with an assumption turned the other way. Each stands between the bus and the
// family's simulator, and goes by the datasheet's register numbers, not by the family's code.

// turn changes a chip that has just been powered on.
type turn func(c *turned)

// turned is a chip whose behaviour is in functions, so that several turns can wrap each other.
type turned struct {
	chips.Chip
	write    func(register, value byte) (acked bool)
	read     func(register byte) byte
	advance  func(time.Duration)
	currents func(mA []float64, celsius float64)
}

func (c *turned) Write(first byte, data []byte) (bool, []string) {
	for i, value := range data {
		if !c.write(first+byte(i), value) {
			return false, nil
		}
	}
	return true, nil
}

func (c *turned) Read(register byte) byte                { return c.read(register) }
func (c *turned) Advance(d time.Duration)                { c.advance(d) }
func (c *turned) Currents(mA []float64, celsius float64) { c.currents(mA, celsius) }

type turnedFamily struct {
	chips.Family
	turns []turn
}

// NewChip ignores the design's settings, as silicon does.
func (f turnedFamily) NewChip(chips.Values) chips.Chip {
	plain := f.Family.NewChip(chips.Part{Family: f.Family}.Defaults())
	c := &turned{Chip: plain, read: plain.Read, advance: plain.Advance, currents: plain.Currents}
	c.write = func(register, value byte) bool {
		acked, _ := plain.Write(register, []byte{value})
		return acked
	}
	for _, turn := range f.turns {
		turn(c)
	}
	return c
}

// onTurned is a program whose simulated chips are turned.
func onTurned(program *chips.Program, turns ...turn) *chips.Program {
	copied := *program
	copied.Part.Family = turnedFamily{program.Part.Family, turns}
	return &copied
}

func clock(speed float64) turn {
	return func(c *turned) {
		advance := c.advance
		c.advance = func(d time.Duration) { advance(time.Duration(float64(d) * speed)) }
	}
}

// rewriting changes the values that are written to some registers.
func rewriting(first, last byte, change func(c *turned, value byte) byte) turn {
	return func(c *turned) {
		write := c.write
		c.write = func(register, value byte) bool {
			if first <= register && register <= last {
				value = change(c, value)
			}
			return write(register, value)
		}
	}
}

// KTD2052

const (
	control  = 0x02
	pgCntl   = 0x0f
	watchdog = 0x15
)

func generating(c *turned) bool {
	return c.Chip.Read(control)&0xc0 != 0 && c.Chip.Read(pgCntl)&0xc0 != 0 && c.Chip.Read(watchdog) != 0
}

func slotTime(c *turned) time.Duration {
	return []time.Duration{375, 500, 750, 1000, 1500, 2000, 3000, 4000}[c.Chip.Read(pgCntl)>>3&7] * time.Millisecond / 2
}

func cycleTime(c *turned) time.Duration {
	return slotTime(c) * time.Duration(2+2*(c.Chip.Read(pgCntl)>>6))
}

// countOffBy plays more or fewer cycles than the count, which reads back as it was written.
func countOffBy(cycles int) turn {
	return func(c *turned) {
		shifted := func(count byte, by int) byte {
			if count == 0 || count == 0xff {
				return count
			}
			return byte(int(count) + by)
		}
		rewriting(watchdog, watchdog, func(_ *turned, count byte) byte { return shifted(count, cycles) })(c)
		read := c.read
		c.read = func(register byte) byte {
			if register == watchdog {
				return shifted(read(register), -cycles)
			}
			return read(register)
		}
	}
}

// countTakenOn loads the count on the nth write in a row, and acknowledges no write before that.
func countTakenOn(n int) turn {
	return func(c *turned) {
		write, inARow := c.write, 0
		c.write = func(register, value byte) bool {
			if register != watchdog {
				inARow = 0
				return write(register, value)
			}
			inARow++
			return inARow >= n && write(register, value) && write(register, value)
		}
	}
}

func countNeverTaken(c *turned) {
	rewriting(watchdog, watchdog, func(*turned, byte) byte { return 0 })(c)
}

// startsAt moves the generator into its cycle whenever it starts.
func startsAt(position func(c *turned, ran, age time.Duration) time.Duration) turn {
	return func(c *turned) {
		write, advance := c.write, c.advance
		var ran, age time.Duration
		c.advance = func(d time.Duration) {
			age += d
			if generating(c) {
				ran += d
			}
			advance(d)
		}
		c.write = func(register, value byte) bool {
			was := generating(c)
			acked := write(register, value)
			if !was && generating(c) {
				masks := []byte{c.Chip.Read(0x11), c.Chip.Read(0x12), c.Chip.Read(0x13), c.Chip.Read(0x14)}
				c.Chip.Write(0x11, make([]byte, len(masks))) // the slots that are skipped make no light
				c.Chip.Advance(position(c, ran, age) % cycleTime(c))
				c.Chip.Write(0x11, masks)
			}
			return acked
		}
	}
}

var (
	startsAtSecondSlot = startsAt(func(c *turned, _, _ time.Duration) time.Duration { return slotTime(c) })
	startsAtLastSlot   = startsAt(func(c *turned, _, _ time.Duration) time.Duration { return cycleTime(c) - slotTime(c) })
	resumes            = startsAt(func(_ *turned, ran, _ time.Duration) time.Duration { return ran })
	runsFreely         = startsAt(func(_ *turned, _, age time.Duration) time.Duration { return age })
)

func restartsOn(trigger byte) turn {
	return func(c *turned) {
		write := c.write
		c.write = func(register, value byte) bool {
			acked := write(register, value)
			if register == trigger && generating(c) {
				mode := c.Chip.Read(pgCntl)
				c.Chip.Write(pgCntl, []byte{0})
				c.Chip.Write(pgCntl, []byte{mode})
			}
			return acked
		}
	}
}

// sampling holds back the writes to some registers, and takes the latest of them at intervals. An interval of 0 takes them at once.
func sampling(first, last byte, interval func(*turned) time.Duration) turn {
	return func(c *turned) {
		write, advance := c.write, c.advance
		held := map[byte]byte{}
		var since time.Duration
		c.write = func(register, value byte) bool {
			if register < first || register > last || interval(c) == 0 {
				delete(held, register)
				return write(register, value)
			}
			held[register] = value
			return true
		}
		c.advance = func(d time.Duration) {
			advance(d)
			since += d
			if since >= interval(c) {
				for register, value := range held {
					write(register, value)
				}
				clear(held)
				since = 0
			}
		}
	}
}

var colorsWaitForASlot = sampling(0x03, 0x0e, func(c *turned) time.Duration {
	if generating(c) {
		return slotTime(c)
	}
	return 0
})

// KTD202x

func rampStepOf96(c *turned) {
	plain := family("ktd2026")
	settings := plain.Defaults()
	settings["ramp_step"] = "96"
	c.Chip = plain.Family.NewChip(settings)
	c.advance, c.currents = c.Chip.Advance, c.Chip.Currents
	c.write = func(register, value byte) bool {
		acked, _ := c.Chip.Write(register, []byte{value})
		return acked
	}
}

var (
	timersStartTogether  = rewriting(0, 0, func(_ *turned, value byte) byte { return value &^ (1 &^ (value >> 2)) }) // Tslot2 becomes Tslot1
	secondTimerCopiesOn1 = rewriting(3, 3, func(c *turned, _ byte) byte { return c.Chip.Read(2) })
	noSecondTimer        = rewriting(3, 3, func(*turned, byte) byte { return 0 })
)

// secondTimerWaitsForTheFall shows the channels of PWM2 as they were one fall ago.
func secondTimerWaitsForTheFall(c *turned) {
	currents := c.currents
	c.currents = func(mA []float64, celsius float64) {
		currents(mA, celsius)
		period := time.Duration(c.Chip.Read(1)&0x7f+2) * 128 * time.Millisecond
		fall := time.Duration(c.Chip.Read(5)>>4) * 128 * time.Millisecond << (c.Chip.Read(0) >> 5 & 3)
		earlier := c.Clone()
		earlier.Advance(period - fall%period)
		late := make([]float64, len(mA))
		earlier.Currents(late, celsius)
		for pin := range mA {
			if c.Chip.Read(4)>>(2*pin)&3 == 3 {
				mA[pin] = late[pin]
			}
		}
	}
}

// periodRunsOn ignores a write to Reg1 that changes nothing.
func periodRunsOn(c *turned) {
	write := c.write
	c.write = func(register, value byte) bool {
		return register == 1 && value == c.Chip.Read(1) || write(register, value)
	}
}

func steadyChannelsRamp(c *turned) {
	write, advance, currents := c.write, c.advance, c.currents
	var on time.Duration
	c.write = func(register, value byte) bool {
		if register == 4 && value != c.Chip.Read(4) {
			on = 0
		}
		return write(register, value)
	}
	c.advance = func(d time.Duration) {
		on += d
		advance(d)
	}
	c.currents = func(mA []float64, celsius float64) {
		currents(mA, celsius)
		rise := time.Duration(c.Chip.Read(5)&0xf) * 128 * time.Millisecond << (c.Chip.Read(0) >> 5 & 3)
		for pin := range mA {
			if c.Chip.Read(4)>>(2*pin)&3 == 1 && on < rise {
				mA[pin] *= float64(on) / float64(rise)
			}
		}
	}
}

func oneShotOfHalfTheBase(c *turned) {
	advance := c.advance
	c.advance = func(d time.Duration) {
		if c.Chip.Read(1)&0x7f == 0x7f {
			d *= 2
		}
		advance(d)
	}
}

// KTD206x

const firstSelection, lastSelection = 0x09, 0x0e

func selectionsJump(c *turned) {
	write := c.write
	c.write = func(register, value byte) bool {
		acked := write(register, value)
		if register >= firstSelection {
			c.Chip.Advance(time.Minute)
		}
		return acked
	}
}

// selectionsStall stops the fade engines for a moment after each selection.
func selectionsStall(c *turned) {
	write, advance := c.write, c.advance
	var stalled time.Duration
	c.write = func(register, value byte) bool {
		if register >= firstSelection {
			stalled = 8 * time.Millisecond
		}
		return write(register, value)
	}
	c.advance = func(d time.Duration) {
		advance(max(d-stalled, 0))
		stalled = max(stalled-d, 0)
	}
}

func selectionsSampledEvery(interval time.Duration) turn {
	return sampling(firstSelection, lastSelection, func(*turned) time.Duration { return interval })
}

// LDS8160

func negateNibbles(_ *turned, value byte) byte { return -(value>>4)<<4 | -value&0xf }

var (
	positiveIsDimmer   = rewriting(0x50, 0x7f, negateNibbles)
	offsetIsSubtracted = rewriting(0x49, 0x49, negateNibbles)
	// measuresSlowly takes an offset only at the next measurement, as the datasheet has it.
	measuresSlowly = sampling(0x49, 0x49, func(*turned) time.Duration { return 2500 * time.Millisecond })
)

func room(celsius float64) turn {
	return func(c *turned) {
		currents := c.currents
		c.currents = func(mA []float64, _ float64) { currents(mA, celsius) }
	}
}
