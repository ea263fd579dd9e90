// Package regimage holds what is known of a chip's registers, and turns such a
// state into writes.
package regimage

import (
	"ledtui/chips"
	"ledtui/internal/program/burst"
)

// Image is the value of each register that is known.
type Image struct {
	Known  [256]bool
	Values [256]byte
}

// Set records one register.
func (m *Image) Set(register, value byte) { m.Known[register], m.Values[register] = true, value }

// Take records a write.
func (m *Image) Take(spec *chips.Spec, w chips.Write) {
	for i, value := range w.Data {
		m.Set(spec.Target(w.Register, i), value)
	}
}

// changed is the bits of a register in which the image differs from an earlier one.
func (m *Image) changed(from *Image, register byte) byte {
	switch {
	case !m.Known[register]:
		return 0
	case !from.Known[register]:
		return 0xff
	}
	return m.Values[register] ^ from.Values[register]
}

// Restarts reports whether the change from an earlier image cannot be made under a running pattern.
func (m *Image) Restarts(spec *chips.Spec, from *Image) bool {
	for i := range spec.Registers {
		r := &spec.Registers[i]
		if m.changed(from, r.Address)&r.Restart != 0 {
			return true
		}
	}
	return false
}

// Writes turn an earlier image into this one in a safe order: read-only registers
// are left out, and what switches the chip on comes last.
func (m *Image) Writes(spec *chips.Spec, address uint8, from *Image) (writes []chips.Write) {
	values := m.Values // the writes keep it
	old := values
	var last []chips.Write
	first, end := 0, 0 // of a run of registers that a burst may pass through
	flush := func() {
		writes = burst.Append(writes, address, byte(first), old[first:end], values[first:end])
		first = end
	}
	for i := range spec.Registers {
		r := &spec.Registers[i]
		at, changed := int(r.Address), m.changed(from, r.Address)
		if !m.Known[at] || r.ReadOnly || r.Restart != 0 && changed == 0 {
			continue
		}
		if at != end || spec.SingleWrites || r.Twice {
			flush()
			first, end = at, at
		}
		w := chips.Write{Address: address, Register: r.Address, Data: values[at : at+1]}
		switch {
		case !r.Last && !r.Twice:
			old[at], end = old[at]^changed, at+1
		case changed == 0:
		case r.Last:
			last = append(last, w)
		default:
			writes = append(writes, w, w)
			writes[len(writes)-2].MayNACK = true
		}
	}
	flush()
	return append(writes, last...)
}
