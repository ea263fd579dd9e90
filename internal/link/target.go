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
}

func (t *target) forget(part chips.Part) {
	t.shadow, t.mirror = regimage.Image{}, part.Family.NewChip(part.Defaults())
}

// send changes the shadow only once the chip has the write.
func (t *target) send(spec *chips.Spec, w chips.Write) error {
	err := retriedWhile(t.bus, t.address, w.Bytes(), nil, func(err error) bool { return !w.MayNACK || errors.Is(err, ErrNoAnswer) })
	if err != nil && !w.MayNACK {
		return t.silent(err)
	}
	t.shadow.Take(spec, w)
	t.mirror.Write(w.Register, w.Data)
	return nil
}

func (t *target) silent(err error) error {
	if errors.Is(err, ErrNoAnswer) {
		return fmt.Errorf("the chip at 0x%02x on %s stopped answering", t.address, t.bus)
	}
	return fmt.Errorf("the chip at 0x%02x on %s stopped answering (%w)", t.address, t.bus, err)
}

// stable is the bits of a register that should read back as the mirror has them.
func (t *target) stable(r *chips.Register) byte {
	if !t.shadow.Known[r.Address] || r.ReadOnly {
		return 0
	}
	return ^r.Volatile
}

// check finds out whether the chip is there and still set up, and reads its faults.
func (t *target) check(program *chips.Program) (faults []string, err error) {
	if program.Spec.WriteOnly {
		if _, err := probe(t.bus, t.address, nil, true); err != nil {
			return nil, t.silent(err)
		}
		return nil, nil
	}
	// One register that differs from its power-on value shows whether the power stayed on.
	for i := range program.Spec.Registers {
		r := &program.Spec.Registers[i]
		if want := t.mirror.Read(r.Address); (want^r.Reset)&t.stable(r) != 0 {
			if got, err := t.Read(r.Address); err != nil {
				return nil, t.silent(err)
			} else if (got^r.Reset)&t.stable(r) == 0 {
				return nil, fmt.Errorf("the chip at 0x%02x %w", t.address, errPowerLost)
			}
			break
		}
	}
	if faults, err = faultsOf(t.port, program); err != nil {
		return nil, t.silent(err)
	}
	return faults, nil
}

func faultsOf(chip port, program *chips.Program) ([]string, error) {
	if monitor, ok := program.Part.Family.(feature.Monitor); ok {
		return monitor.Faults(chip, program)
	}
	return nil, nil
}

// verify reads back every register that was written and can be, and returns how many.
func (t *target) verify(spec *chips.Spec) (count int, err error) {
	var wrong []error
	for i := range spec.Registers {
		r := &spec.Registers[i]
		if t.stable(r) == 0 || spec.WriteOnly {
			continue
		}
		got, err := t.Read(r.Address)
		if err != nil {
			return count, t.silent(err)
		}
		if want := t.mirror.Read(r.Address); (got^want)&t.stable(r) != 0 {
			wrong = append(wrong, fmt.Errorf("0x%02x: %s (%02x) reads back as %02x, not %02x; check the part, the supply and the pull-ups",
				t.address, r.Name, r.Address, got, want))
		}
		count++
	}
	return count, errors.Join(wrong...)
}
