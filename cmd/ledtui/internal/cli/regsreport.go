package cli

import (
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/regimage"
)

// differs reports whether a register is known in two images, and differs in more than the bits that change by themselves.
func differs(r *chips.Register, a, b *regimage.Image) bool {
	return a.Known[r.Address] && b.Known[r.Address] && (a.Values[r.Address]^b.Values[r.Address])&^r.Volatile != 0
}

func (r *registers) describe(address uint8, reg *chips.Register, value byte) string {
	return r.board.Describe(address, reg, value, r.chip(address))
}

// list prints every register that is known.
func (r *registers) list() error {
	caveat := ""
	if r.program.Spec.WriteOnly {
		r.held = r.expected
		caveat = "write-only, so this is what the pattern sends, and not what the chip holds"
	}
	return r.print(caveat, func(chip int, reg *chips.Register) bool { return r.held[chip].Known[reg.Address] })
}

// print has a table for each chip, of the registers that are wanted.
func (r *registers) print(caveat string, wanted func(chip int, reg *chips.Register) bool) error {
	var out report
	if caveat != "" {
		caveat = ": " + caveat
	}
	for i, address := range r.program.Addresses {
		if !slices.ContainsFunc(r.program.Spec.Registers, func(reg chips.Register) bool { return wanted(i, &reg) }) {
			out.linef("%s at 0x%02x on %s: not written", r.program.Part, address, r.bus)
			continue
		}
		out.linef("%s at 0x%02x on %s%s", r.program.Part, address, r.bus, caveat)
		for k := range r.program.Spec.Registers {
			reg := &r.program.Spec.Registers[k]
			if !wanted(i, reg) {
				continue
			}
			value := r.held[i].Values[reg.Address]
			cells := []string{fmt.Sprintf("  %02x", reg.Address), reg.Name, fmt.Sprintf("%02x", value), fmt.Sprintf("%04b %04b", value>>4, value&0xf), r.describe(address, reg, value)}
			if differs(reg, &r.held[i], &r.expected[i]) {
				cells[len(cells)-1] += fmt.Sprintf("; expected %02x", r.expected[i].Values[reg.Address])
				out.toned(toneWarning, cells...)
			} else {
				out.row(cells...)
			}
		}
	}
	return out.print(r.cmd)
}

// printChanges has a line for each register that is not as it was.
func (r *registers) printChanges(at time.Duration, before []regimage.Image) error {
	var out report
	for i, address := range r.program.Addresses {
		for k := range r.program.Spec.Registers {
			reg := &r.program.Spec.Registers[k]
			was, now := before[i].Values[reg.Address], r.held[i].Values[reg.Address]
			if was != now {
				out.row(fmt.Sprintf("%8.1f s", at.Seconds()), fmt.Sprintf("%02x:%02x", address, reg.Address), fmt.Sprintf("%-9s", reg.Name),
					fmt.Sprintf("%02x -> %02x", was, now), r.describe(address, reg, now))
			}
		}
	}
	return out.print(r.cmd)
}
