package link

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

func mayBeEEPROM(address uint8) bool    { return address >= 0x50 && address <= 0x57 }
func mayBeBusSwitch(address uint8) bool { return address >= 0x70 && address <= 0x77 }

// claim locks a program's chips and identifies each, before any is written.
func claim(bus Bus, program *chips.Program, force bool) error {
	for _, address := range program.Addresses {
		if err := bus.Lock(address); err != nil {
			return port{bus, address}.refusal(program, err)
		}
	}
	return Identify(bus, program, force)
}

// identify makes sure that the device at an address can be the program's chip. It writes no register.
func identify(bus Bus, program *chips.Program, address uint8, force bool) (id byte, err error) {
	if force {
		bus.Force()
	}
	spec, chip := &program.Spec, port{bus, address}
	eeprom := len(spec.IDs) == 0 && mayBeEEPROM(address) && !force
	if id, err = chip.probe(spec.IDs, spec.WriteOnly && !eeprom); err != nil {
		return 0, chip.refusal(program, err)
	}
	switch {
	case eeprom:
		return 0, refuse(true, "the device at 0x%02x on %s may be an EEPROM, which a write would corrupt: the %s has no ID to tell them apart",
			address, bus, program.Part)
	case len(spec.IDs) > 0 && !slices.Contains(spec.IDs, id) && !force:
		return id, refuse(true, "the device at 0x%02x on %s is not a %s: its ID register reads %02x, not %s; check the address and the part",
			address, bus, program.Part, id, idList(spec.IDs))
	}
	return id, nil
}

func idList(ids []byte) string {
	list := fmt.Sprintf("%02x", ids[0])
	for _, id := range ids[1:] {
		list += fmt.Sprintf(" or %02x", id)
	}
	return list
}

// refusal explains an error from a chip that has not answered before.
func (p port) refusal(program *chips.Program, err error) error {
	owner, owned := errors.AsType[*Owner](err)
	switch {
	case owned:
		return refuse(true, "a kernel driver owns 0x%02x on %s: %s", p.address, p.bus, owner.advice([]chips.Part{program.Part}))
	case errors.Is(err, ErrLocked):
		return refuse(false, "another ledtui is driving 0x%02x on %s; stop that one first", p.address, p.bus)
	case errors.Is(err, ErrNoAnswer):
		reason := fmt.Sprintf("nothing answers at 0x%02x on %s; check the power, the wiring and the address, or run: ledtui scan --bus %s",
			p.address, p.bus, text.ShellWord(p.bus.String()))
		return &Refusal{Reason: reason, Missing: true}
	}
	return Advised(p.lost(err))
}

// probe finds out whether a device is there, and reads its ID if it should have one.
func (p port) probe(ids []byte, writeOnly bool) (id byte, err error) {
	switch {
	case writeOnly:
		return 0, p.tx([]byte{0}, nil)
	case len(ids) > 0 && !mayBeBusSwitch(p.address):
		return p.Read(0)
	}
	var bare [1]byte
	if err := p.tx(nil, bare[:]); errors.Is(err, errors.ErrUnsupported) {
		return p.Read(0) // an old toybox reads only by register
	} else if err != nil || len(ids) == 0 {
		return 0, err
	}
	// A bus switch takes the ID's register byte as "disconnect all", so its state is put back.
	if id, err = p.Read(0); err != nil || !slices.Contains(ids, id) {
		err = errors.Join(err, p.tx(bare[:], nil))
	}
	return id, err
}
