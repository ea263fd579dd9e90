package link

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

// Health is what one chip says of itself.
type Health struct {
	Address uint8
	// Identity says how sure it is that this is the part.
	Identity string
	// Modes are the registers that switch it on, in words.
	Modes  []string
	Faults []string
	// Untested says why a self-test that the chip has was not run.
	Untested string
}

// Inspect reads a chip's identity and faults, after its self-test if it has one.
func Inspect(bus Bus, program *chips.Program, address uint8, force bool) (Health, error) {
	id, err := identify(bus, program, address, force)
	if err != nil {
		return Health{}, err
	}
	h := Health{Address: address, Identity: fmt.Sprintf("ID %02x", id)}
	chip := port{bus, address}
	switch {
	case slices.Contains(Unconfirmed(bus), address):
		return Health{}, fmt.Errorf("nothing answers at 0x%02x on %s, but its adapter may only be refusing the probe; ledtui off finds out, by a write", address, bus)
	case program.Spec.WriteOnly:
		h.Identity = "answers; it is write-only, so its identity and faults cannot be read"
		return h, nil
	case len(program.Spec.IDs) == 0:
		h.Identity = "answers; it has no ID register"
	}
	tester, ok := program.Part.Family.(feature.SelfTester)
	if ok {
		if err = bus.Lock(address); err == nil {
			err = tester.SelfTest(chip)
		}
		if errors.Is(err, ErrLocked) {
			h.Untested = "another ledtui is driving it"
		} else if err != nil {
			return h, chip.refusal(program, err)
		}
	}
	for _, r := range program.Spec.Registers {
		if r.Last {
			value, err := chip.Read(r.Address)
			if err != nil {
				return h, chip.refusal(program, err)
			}
			h.Modes = append(h.Modes, r.Name+": "+r.Describe(value, program.Part.Family.NewChip(program.Part.Defaults())))
		}
	}
	if h.Faults, err = faultsOf(chip, program); err != nil {
		return h, chip.refusal(program, err)
	}
	return h, nil
}
