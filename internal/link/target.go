package link

import (
	"errors"
	"fmt"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/regimage"
)

// errPowerLost is a chip whose registers are no longer those that were written.
var errPowerLost = errors.New("lost power or was reset")

// target is one real chip, and what it is known to hold.
type target struct {
	port
	// shadow is what was written, and mirror what that should read back as.
	shadow regimage.Image
	mirror chips.Chip
	// assumed are the registers of the shadow that an earlier push is taken to have written.
	assumed [256]bool
	// witness is the register whose power-on value, in the poll under way, would show a loss of power.
	witness *chips.Register
}

func (t *target) forget(part chips.Part) {
	*t = target{port: t.port, mirror: part.Family.NewChip(part.Defaults())}
}

// send changes the shadow only once the chip has the write, or a Pipeline has.
func (t *target) send(spec *chips.Spec, w chips.Write) (err error) {
	if pipe, far := t.bus.(Pipeline); far {
		err = pipe.Post(w)
	} else {
		err = Retry(w.MayNACK, func() error { return t.bus.Tx(uint16(t.address), w.Bytes(), nil) })
	}
	if err == nil {
		t.take(spec, w, false)
	}
	return t.lost(err)
}

func (t *target) take(spec *chips.Spec, w chips.Write, assumed bool) {
	t.shadow.Take(spec, w)
	t.mirror.Write(w.Register, w.Data)
	for i := range w.Data {
		t.assumed[spec.Target(w.Register, i)] = assumed
	}
	if t.witness != nil && !t.moved(t.witness, t.mirror.Read(t.witness.Address)) {
		t.witness = nil
	}
}

// doubtVolatile forgets the registers that the chip changes by itself, so that they are sent again.
func (t *target) doubtVolatile(spec *chips.Spec) {
	for i := range spec.Registers {
		if r := &spec.Registers[i]; r.Volatile != 0 {
			t.shadow.Known[r.Address] = false
		}
	}
}

// stable is the bits of a register that should read back as the mirror has them.
func (t *target) stable(r *chips.Register) byte {
	if !t.shadow.Known[r.Address] || t.assumed[r.Address] || r.ReadOnly {
		return 0
	}
	return ^r.Volatile
}

// moved reports whether a value of a register that was written is not its power-on value.
func (t *target) moved(r *chips.Register, value byte) bool { return (value^r.Reset)&t.stable(r) != 0 }

// checkup finds out whether a chip is there and still set up, and reads its faults.
// Its ask touches only the bus, so that writes can go on until it is judged.
type checkup struct {
	chip    port
	program *chips.Program
	witness *chips.Register

	value  byte // of the witness
	faults []string
	err    error
}

func (t *target) checkup(program *chips.Program) *checkup {
	t.witness = nil
	for i := range program.Spec.Registers {
		if r := &program.Spec.Registers[i]; !program.Spec.WriteOnly && t.moved(r, t.mirror.Read(r.Address)) {
			t.witness = r
			break
		}
	}
	return &checkup{chip: t.port, program: program, witness: t.witness}
}

func (c *checkup) ask() {
	if c.program.Spec.WriteOnly {
		_, c.err = c.chip.probe(nil, true)
		return
	}
	if c.witness != nil {
		c.value, c.err = c.chip.Read(c.witness.Address)
	}
	if c.err == nil {
		c.faults, c.err = faultsOf(c.chip, c.program)
	}
}

func (t *target) judge(c *checkup) (faults []string, err error) {
	switch {
	case c.err != nil:
		return nil, t.lost(c.err)
	case t.witness != nil && !t.moved(t.witness, c.value):
		return nil, fmt.Errorf("the chip at 0x%02x %w", t.address, errPowerLost)
	}
	return c.faults, nil
}

func faultsOf(chip port, program *chips.Program) ([]string, error) {
	if monitor, ok := program.Part.Family.(feature.Monitor); ok {
		return monitor.Faults(chip, program)
	}
	return nil, nil
}

// verify reads back every register that was written and can be, and returns how many.
func (t *target) verify(spec *chips.Spec) (count int, err error) {
	var registers []byte
	for i := range spec.Registers {
		if r := &spec.Registers[i]; t.stable(r) != 0 {
			registers = append(registers, r.Address)
		}
	}
	values, err := t.readEach(registers)
	if err != nil {
		return 0, Advised(t.lost(err))
	}
	var wrong []error
	for i, got := range values {
		r := spec.Register(registers[i])
		if want := t.mirror.Read(r.Address); (got^want)&t.stable(r) != 0 {
			wrong = append(wrong, fmt.Errorf("0x%02x: %s (%02x) reads back as %02x, not %02x; check the part, the supply and the pull-ups",
				t.address, r.Name, r.Address, got, want))
		}
	}
	return len(values), errors.Join(wrong...)
}
