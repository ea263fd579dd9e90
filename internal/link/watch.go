package link

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

// errPowerLost is a chip whose registers are back at their power-on values.
var errPowerLost = errors.New("lost power or was reset")

// Reading is a register as it was last read, beside what it should have held then.
type Reading struct {
	// Held means nothing unless it was Read. Of a write-only chip, it is what was sent.
	Held byte
	Read bool
	// Expected means nothing outside the bits that are Known.
	Expected, Known byte
}

// Differs is the bits that are not as expected.
func (r Reading) Differs() byte { return (r.Held ^ r.Expected) & r.Known }

// watched is what a target knows of one register. Its times are ticks of the target's clock.
type watched struct {
	Reading
	writtenAt, readAt int
	// countedAt is when the chip last had a counted pattern running, whose end changes this register.
	countedAt int
	// ones and zeros are the bits that have been seen to read as the simulated chip's, with that value.
	ones, zeros byte
	// foreign says that someone else has written it since we did.
	foreign bool
}

// checkup finds out whether a chip is there and still as it was set up.
// Its ask method touches only the bus, so writes can go on until target.judge takes the results.
type checkup struct {
	chip    port
	program *chips.Program
	at      int
	began   time.Time
	// registers are to be read, and readings has what each should be.
	registers []byte
	readings  []Reading
	// A thorough checkup also reads the faults, and a whole one reads every register.
	// An overdue one no longer stops for an edit.
	thorough, whole, overdue bool
	// wanted reports whether an edit is waiting for the bus. The reads that are left then wait for a later poll.
	wanted func() bool

	faults []string
	err    error
}

// checkup plans the reads of one poll, with some registers besides those that it needs.
func (t *target) checkup(program *chips.Program, besides int, wanted func() bool) *checkup {
	t.clock++
	c := &checkup{chip: t.port, program: program, at: t.clock, began: time.Now(), whole: t.suspect, wanted: wanted}
	unchecked := c.began.Sub(t.checkedAt)
	c.thorough, c.overdue = unchecked > pollEvery-pollEvery/10, unchecked > pollEvery+pollEvery/4
	if program.Spec.WriteOnly {
		return c
	}
	all := slices.Clone(program.Spec.Registers)
	slices.SortStableFunc(all, func(a, b chips.Register) int { return t.urgency(&b) - t.urgency(&a) })
	witnessed := !c.thorough
	for i := range all {
		r := &all[i]
		expected := t.expect(&program.Spec, r)
		// A register that is off its power-on value shows a loss of power at once.
		witness := !witnessed && moved(r, expected.Expected, expected.Known)
		if c.whole || i < besides || witness {
			c.registers, c.readings, witnessed = append(c.registers, r.Address), append(c.readings, expected), witnessed || witness
		}
	}
	return c
}

// urgency grows with the time since a register was read. An edit of it counts for a few polls more.
func (t *target) urgency(r *chips.Register) int {
	w := &t.watched[r.Address]
	if w.writtenAt > w.readAt {
		return 4 * (t.clock - w.readAt)
	}
	return t.clock - w.readAt
}

// expect is what a register should read as.
func (t *target) expect(spec *chips.Spec, r *chips.Register) Reading {
	expected, w := Reading{Expected: t.mirror.Read(r.Address), Known: t.stable(r)}, &t.watched[r.Address]
	// A pattern generator clears the enable bits only when a count runs out. With no count running, they can be checked too.
	if spec.Sequences && r.Last && r.Volatile != 0 && expected.Known != 0 {
		const longestCount = 2 * time.Hour
		future := t.mirror.Clone()
		future.Advance(longestCount)
		if future.Read(r.Address) != expected.Expected {
			w.countedAt = t.clock
		}
		if w.countedAt < w.writtenAt {
			expected.Known = 0xff
		}
	}
	return expected
}

// moved reports whether some bits of a register's value are not those of power-on.
func moved(r *chips.Register, value, bits byte) bool { return (value^r.Reset)&bits != 0 }

func (c *checkup) ask() {
	if c.program.Spec.WriteOnly {
		if c.thorough {
			_, c.err = c.chip.probe(nil, true)
		}
		return
	}
	// Only all of a chip's registers tell a loss of power, and faults must not wait for ever behind a held key.
	var values []byte
	values, c.err = c.chip.readUntil(c.registers, func() bool { return !c.whole && !c.overdue && c.wanted() })
	if c.err == nil && len(values) < len(c.registers) {
		c.readings, c.thorough = c.readings[:len(values)], false
	}
	for i, value := range values {
		c.readings[i].Held, c.readings[i].Read = value, true
	}
	if c.err == nil && c.thorough {
		c.faults, c.err = faultsOf(c.chip, c.program)
	}
}

func faultsOf(chip port, program *chips.Program) ([]string, error) {
	monitor, ok := program.Part.Family.(feature.Monitor)
	if ok {
		return monitor.Faults(chip, program)
	}
	return nil, nil
}

// judge takes a checkup's readings. A surprise among a few makes the chip suspect, so that the next reads them all.
func (t *target) judge(c *checkup) error {
	if c.err != nil {
		return t.lost(c.err)
	} else if c.thorough {
		t.faults, t.checkedAt = c.faults, c.began
	}
	t.suspect = false
	if c.whole && t.lostPower(c) {
		return fmt.Errorf("the chip at 0x%02x %w", t.address, errPowerLost)
	}
	for i, now := range c.readings {
		r := c.program.Spec.Register(c.registers[i])
		w := &t.watched[r.Address]
		if t.overtaken(c, i) {
			continue
		}
		surprise := w.surprised(r, now)
		if surprise && !c.whole {
			t.suspect = true
			continue
		}
		staysForeign := w.foreign && w.readAt > w.writtenAt && (now.Known == 0 || now.Differs() != 0)
		w.foreign = staysForeign || (surprise && w.trusts(r, now))
		w.ones |= now.Held & now.Expected
		w.zeros |= ^now.Held & ^now.Expected
		w.Reading = now
		w.readAt = c.at
	}
	return nil
}

// trusts reports whether a surprising reading is someone else's write. Bits that never read as expected may be
// ones that we model wrongly. A power-on value that follows our own write may be a loss of power.
func (w *watched) trusts(r *chips.Register, now Reading) bool {
	wasRight := w.Read && w.Differs() == 0 && w.readAt > w.writtenAt && w.Expected == now.Expected
	proven := (w.ones & now.Expected) | (w.zeros &^ now.Expected)
	return wasRight || (now.Differs()&proven != 0 && moved(r, now.Held, now.Known))
}

// overtaken reports whether one of a checkup's registers was written while it was being read.
func (t *target) overtaken(c *checkup, i int) bool {
	return t.watched[c.registers[i]].writtenAt > c.at || t.mirror.Read(c.registers[i]) != c.readings[i].Expected
}

// surprised reports whether a reading is wrong in a new way. For a register
// that we have not written, any change counts, except one back to its power-on value.
func (w *watched) surprised(r *chips.Register, now Reading) bool {
	if now.Known == 0 {
		return w.Read && !r.ReadOnly && (now.Held^w.Held)&^r.Volatile != 0 && moved(r, now.Held, ^r.Volatile)
	}
	return now.Differs() != 0 && (w.writtenAt > w.readAt || now.Differs() != w.Differs())
}

// lostPower tells a loss of power from someone else's write. After a loss of power, some registers are
// back at their power-on values, and we wrote all the others after those were last known to be right.
func (t *target) lostPower(c *checkup) bool {
	since, oldestKept := 0, t.clock+1
	for i, now := range c.readings {
		r := c.program.Spec.Register(c.registers[i])
		switch w := &t.watched[r.Address]; {
		case t.overtaken(c, i):
		case now.Differs() != 0 && !moved(r, now.Held, now.Known):
			since = max(since, w.writtenAt, w.readAt)
		case w.surprised(r, now):
			return false
		case now.Differs() == 0 && moved(r, now.Held, now.Known):
			oldestKept = min(oldestKept, w.writtenAt)
		}
	}
	return since > 0 && oldestKept > since
}

// foreignWrites words the registers that someone else has written.
func (t *target) foreignWrites(spec *chips.Spec) (words []string) {
	for _, r := range spec.Registers {
		w := &t.watched[r.Address]
		if w.foreign {
			words = append(words, fmt.Sprintf("%s = %02x", r.Name, w.Held))
		}
	}
	return words
}

// readings appends one for each register of the map.
func (t *target) readings(spec *chips.Spec, all []Reading) []Reading {
	for i := range spec.Registers {
		address := spec.Registers[i].Address
		if spec.WriteOnly {
			all = append(all, Reading{Held: t.mirror.Read(address), Read: t.shadow.Known[address]})
		} else {
			all = append(all, t.watched[address].Reading)
		}
	}
	return all
}
