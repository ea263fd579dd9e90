package link

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/regimage"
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
	h, chip := Health{Address: address, Identity: fmt.Sprintf("ID %02x", id)}, port{bus, address}
	switch {
	case program.Spec.WriteOnly:
		h.Identity = "answers; it is write-only, so its identity and faults cannot be read"
		return h, nil
	case len(program.Spec.IDs) == 0:
		h.Identity = "answers; it has no ID register"
	}
	if tester, ok := program.Part.Family.(feature.SelfTester); ok {
		if !bus.Lock(address) {
			h.Untested = "another ledtui is driving it"
		} else if err := tester.SelfTest(chip); err != nil {
			return h, noAnswer(bus, address, err)
		}
	}
	for _, r := range program.Spec.Registers {
		if r.Last {
			value, err := chip.Read(r.Address)
			if err != nil {
				return h, noAnswer(bus, address, err)
			}
			h.Modes = append(h.Modes, r.Name+": "+r.Describe(value, program.Part.Family.NewChip(program.Part.Defaults())))
		}
	}
	if h.Faults, err = faultsOf(chip, program); err != nil {
		return h, noAnswer(bus, address, err)
	}
	return h, nil
}

// Pull reads every register of a program's first chip.
func Pull(bus Bus, program *chips.Program, force bool) (image regimage.Image, err error) {
	if program.Spec.WriteOnly {
		return image, fmt.Errorf("the %s is write-only, so it cannot be read; capture its traffic and use ledtui import", program.Part)
	}
	chip := port{bus, program.Addresses[0]}
	if _, err := identify(bus, program, chip.address, force); err != nil {
		return image, err
	}
	for _, r := range program.Spec.Registers {
		value, err := chip.Read(r.Address)
		if err != nil {
			return image, noAnswer(bus, chip.address, err)
		}
		image.Set(r.Address, value)
	}
	return image, nil
}

// Sighting is a device that a scan found.
type Sighting struct {
	Address uint8
	// Parts are those that it may be. Sure says that an ID register backs them.
	Parts []chips.Part
	Sure  bool
	Note  string
}

// Names words the parts that it may be.
func (s Sighting) Names() string {
	var names []string
	for _, part := range s.Parts {
		names = append(names, part.String())
	}
	switch {
	case len(names) == 0:
		return "another device"
	case s.Sure:
		return text.List(names, "or")
	}
	return "perhaps " + text.List(names, "or")
}

// Scan looks at the addresses that some parts can have. It writes no register.
func Scan(bus Bus, parts []chips.Part) (found []Sighting) {
	specs := make([]chips.Spec, len(parts))
	for i, part := range parts {
		specs[i] = part.Family.Spec(part.Defaults())
	}
	for address := range uint8(0x78) {
		s, spec := Sighting{Address: address}, (*chips.Spec)(nil)
		for i, part := range parts {
			strapped := !slices.ContainsFunc(parts, func(p chips.Part) bool { return p.Address == address })
			if part.Address == address || strapped && slices.Contains(specs[i].Addresses, address) {
				s.Parts, spec = append(s.Parts, part), &specs[i]
			}
		}
		if spec != nil && s.look(bus, spec) {
			found = append(found, s)
		}
	}
	return found
}

// look reports whether anything is at the address, and narrows down what.
func (s *Sighting) look(bus Bus, spec *chips.Spec) bool {
	if unbind := bus.Unbind(s.Address); unbind != "" {
		s.Note = "not probed, since a kernel driver owns it; unbind it with: " + unbind
		return true
	}
	id, err := probe(bus, s.Address, spec.IDs, spec.WriteOnly)
	switch {
	case err != nil:
		return false
	case len(spec.IDs) == 0 && mayBeEEPROM(s.Address):
		s.Note = "cannot be identified: the part has no ID register, and EEPROMs use this address"
	case len(spec.IDs) == 0:
		s.Note = "cannot be identified: the part has no ID register"
	case !slices.Contains(spec.IDs, id):
		s.Parts, s.Note = nil, fmt.Sprintf("cannot be identified: register 00 reads %02x, not %s", id, idList(spec.IDs))
	default:
		s.Sure, s.Note = true, fmt.Sprintf("ID %02x", id)
		s.Parts = slices.DeleteFunc(s.Parts, func(p chips.Part) bool { return p.Family.NewChip(p.Defaults()).Read(0) != id })
	}
	return true
}
