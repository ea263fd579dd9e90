package link

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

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
// It stops at the first trouble of the bus itself, with what it had found by then.
func Scan(bus Bus, parts []chips.Part) (found []Sighting, err error) {
	specs := make([]chips.Spec, len(parts))
	for i, part := range parts {
		specs[i] = part.Family.Spec(part.Defaults())
	}
	for address := range uint8(0x78) {
		s := Sighting{Address: address}
		var spec *chips.Spec
		for i, part := range parts {
			strapped := !slices.ContainsFunc(parts, func(p chips.Part) bool { return p.Address == address })
			if part.Address == address || strapped && slices.Contains(specs[i].Addresses, address) {
				s.Parts = append(s.Parts, part)
				spec = &specs[i]
			}
		}
		if spec == nil {
			continue
		}
		err := s.look(bus, spec)
		if err != nil && !errors.Is(err, ErrNoAnswer) {
			return found, Advised(Explain(bus, address, err))
		}
		if err == nil {
			found = append(found, s)
		}
	}
	return found, nil
}

// Unconfirmed are the addresses that were probed in vain: the bus's tools cannot
// tell whether a write-only chip is there, short of writing to it.
func Unconfirmed(bus Bus) []uint8 {
	doubter, ok := bus.(interface{ Unconfirmed() []uint8 })
	if !ok {
		return nil
	}
	return doubter.Unconfirmed()
}

// look narrows down what is at the address.
func (s *Sighting) look(bus Bus, spec *chips.Spec) error {
	id, err := port{bus, s.Address}.probe(spec.IDs, spec.WriteOnly)
	owner, owned := errors.AsType[*Owner](err)
	switch {
	case owned:
		s.Note = "not probed, since a kernel driver owns it: " + owner.advice(s.Parts)
		if owner.Name != "" && !owner.drives(s.Parts) {
			s.Parts = nil
		}
	case err != nil:
		return err
	case slices.Contains(Unconfirmed(bus), s.Address):
		return ErrNoAnswer
	case len(spec.IDs) == 0 && mayBeEEPROM(s.Address):
		s.Note = "cannot be identified: the part has no ID register, and EEPROMs use this address"
	case len(spec.IDs) == 0:
		s.Note = "cannot be identified: the part has no ID register"
	case !slices.Contains(spec.IDs, id):
		s.Parts = nil
		s.Note = fmt.Sprintf("cannot be identified: register 00 reads %02x, not %s", id, idList(spec.IDs))
	default:
		s.Sure = true
		s.Note = fmt.Sprintf("ID %02x", id)
		s.Parts = slices.DeleteFunc(s.Parts, func(p chips.Part) bool { return p.Family.NewChip(p.Defaults()).Read(0) != id })
	}
	return nil
}
