package link

import (
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/regimage"
)

// Pull reads every register of a program's first chip.
func Pull(bus Bus, program *chips.Program, force bool) (image regimage.Image, err error) {
	if program.Spec.WriteOnly {
		return image, fmt.Errorf("the %s is write-only, so it cannot be read; capture its traffic and use ledtui import", program.Part)
	}
	if _, err := identify(bus, program, program.Addresses[0], force); err != nil {
		return image, err
	}
	return ReadAll(bus, program, program.Addresses[0])
}

// Identify checks that the devices at a program's addresses can be its chips. It takes no lock, since reading disturbs nobody.
func Identify(bus Bus, program *chips.Program, force bool) error {
	for _, address := range program.Addresses {
		if _, err := identify(bus, program, address, force); err != nil {
			return err
		}
	}
	return nil
}

// ReadAll reads every register of a chip that has been identified.
func ReadAll(bus Bus, program *chips.Program, address uint8) (image regimage.Image, err error) {
	var registers []byte
	for _, r := range program.Spec.Registers {
		registers = append(registers, r.Address)
	}
	chip := port{bus, address}
	values, err := chip.readEach(registers)
	if err != nil {
		return image, chip.refusal(program, err)
	}
	for i, value := range values {
		image.Set(registers[i], value)
	}
	return image, nil
}

// Write makes some writes and no others, with the guards of any pattern.
func Write(bus Bus, program *chips.Program, writes []chips.Write, force bool) error {
	k, err := connect(bus, Cue{Program: program, Pattern: program.Off}, force)
	if err != nil {
		return err
	}
	if err = k.send(writes...); err == nil {
		err = k.flush()
	}
	time.Sleep(time.Until(k.notBefore))
	return Advised(err)
}
