// Package table turns a compiled design into the byte tables and the data that package engine plays.
package table

import (
	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/engine"
)

// DriveOf describes a row of chips from their register map, and from what their family adds.
func DriveOf(spec *chips.Spec, addresses []uint8, design engine.Design) *engine.Drive {
	drive := &engine.Drive{Addresses: addresses, Bursts: !spec.SingleWrites, Enable: design.Enable, Curve: design.Curve}
	for _, i := range design.Order() {
		drive.Pins = append(drive.Pins, design.Pins[i])
		drive.Frame |= 1<<design.Pins[i].Register | 1<<design.Enable
	}
	for _, r := range spec.Registers {
		if r.Address >= engine.Window {
			break
		}
		if spec.Exponential && !r.ReadOnly && !r.Twice {
			drive.Frame |= 1 << r.Address
		}
		// A part may have fewer pins than its map has currents.
		if r.MA != nil && (r.MA(0) == 0 || drive.Frame>>r.Address&1 != 0) {
			drive.Currents, drive.Top = drive.Currents|1<<r.Address, r.Top
			if r.MA(0) > 0 {
				drive.Bias = 1
			}
		}
	}
	return drive
}

// Drive describes a program's chips.
func Drive(program *chips.Program) *engine.Drive {
	return DriveOf(&program.Spec, program.Addresses, hidden.Of(program).Driving)
}

// covered is the registers of the window that a write reaches. It is not ok if it goes beyond.
func covered(w chips.Write) (registers uint16, ok bool) {
	end := int(w.Register) + len(w.Data)
	return uint16(1<<min(end, engine.Window) - 1<<min(w.Register, engine.Window)), end <= engine.Window
}
