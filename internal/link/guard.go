package link

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/chips"
)

// Refusal is a reason not to write to an address.
type Refusal struct {
	Reason string
	// Forcible says that a user who knows better may go on.
	Forcible bool
}

func (r *Refusal) Error() string { return r.Reason }

func refuse(forcible bool, format string, args ...any) error {
	return &Refusal{fmt.Sprintf(format, args...), forcible}
}

func mayBeEEPROM(address uint8) bool    { return address >= 0x50 && address <= 0x57 }
func mayBeBusSwitch(address uint8) bool { return address >= 0x70 && address <= 0x77 }

// claim locks a program's chips and makes sure of each, before any is written.
func claim(bus Bus, program *chips.Program, force bool) error {
	for _, address := range program.Addresses {
		if !bus.Lock(address) {
			return refuse(false, "another ledtui is driving 0x%02x on %s; stop that one first", address, bus)
		}
	}
	for _, address := range program.Addresses {
		if _, err := identify(bus, program, address, force); err != nil {
			return err
		}
	}
	return nil
}

// identify makes sure that the device at an address can be the program's chip. It writes no register.
func identify(bus Bus, program *chips.Program, address uint8, force bool) (id byte, err error) {
	spec := &program.Spec
	if unbind := bus.Unbind(address); unbind != "" && !force {
		return 0, refuse(true, "a kernel driver owns 0x%02x on %s; unbind it with: %s", address, bus, unbind)
	}
	eeprom := len(spec.IDs) == 0 && mayBeEEPROM(address) && !force
	if id, err = probe(bus, address, spec.IDs, spec.WriteOnly && !eeprom); err != nil {
		return 0, noAnswer(bus, address, err)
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

func noAnswer(bus Bus, address uint8, err error) error {
	cause := ""
	if !errors.Is(err, ErrNoAnswer) {
		cause = fmt.Sprintf(" (%v)", err)
	}
	return refuse(false, "nothing answers at 0x%02x on %s%s; check the power, the wiring and the address, or run: ledtui scan --bus %[2]s", address, bus, cause)
}

// probe finds out whether a device is there, and reads its ID if it should have one.
func probe(bus Bus, address uint8, ids []byte, writeOnly bool) (id byte, err error) {
	var bare [1]byte
	switch {
	case writeOnly:
		return 0, retried(bus, address, []byte{0}, nil)
	case len(ids) == 0:
		return 0, retried(bus, address, nil, bare[:])
	case !mayBeBusSwitch(address):
		return port{bus, address}.Read(0)
	}
	// A bus switch takes the ID's register byte as "disconnect all", so its state is put back.
	if err := retried(bus, address, nil, bare[:]); err != nil {
		return 0, err
	}
	if id, err = (port{bus, address}).Read(0); err != nil || !slices.Contains(ids, id) {
		err = errors.Join(err, retried(bus, address, bare[:], nil))
	}
	return id, err
}
