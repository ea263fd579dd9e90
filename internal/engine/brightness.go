package engine

const fullBrightness = 100

// dimmed scales by a brightness. It rounds to the nearest, which keeps a colour's proportions best.
func dimmed(amount uint16, brightness byte) uint16 {
	return uint16((uint32(amount)*uint32(brightness) + fullBrightness/2) / fullBrightness)
}

// setBrightness sets the brightness. If that is a change, the next flush sends the currents again.
func (r *registerFile) setBrightness(brightness byte) {
	if brightness == r.brightness {
		return
	}
	r.brightness = brightness
	r.mark(r.drive.Currents)
	if r.drive.Bias > 0 {
		r.mark(1 << r.drive.Enable)
	}
}

// adjust applies the brightness and the held bits to the transfer in the buffer.
func (r *registerFile) adjust(chip int) {
	s := &r.chips[chip]
	for i, value := range r.buffer[1:] {
		register := int(r.buffer[0]) + i
		if register >= Window {
			return
		}
		if r.brightness < fullBrightness {
			value = r.dimRegister(s, byte(register), value)
		}
		r.buffer[1+i] = (value &^ s.heldMask[register]) | s.held[register]
	}
}

// dimRegister is what a register gets at the present brightness.
func (r *registerFile) dimRegister(s *shadow, register, value byte) byte {
	d := r.drive
	if d.Bias > 0 && register == d.Enable {
		return value &^ s.tooDim
	}
	if d.Currents&(1<<register) == 0 {
		return value
	}
	steps := byte(dimmed(uint16(min(value, d.Top)+d.Bias), r.brightness))
	if d.Bias > 0 {
		r.noteTooDim(s, register-d.FirstCode, steps == 0)
	}
	return max(steps, d.Bias) - d.Bias
}

// noteTooDim switches a pin off while it dims to nothing, on a chip where even code 0 is lit.
func (r *registerFile) noteTooDim(s *shadow, pin byte, tooDim bool) {
	field := r.drive.enableField(pin)
	dark := s.tooDim &^ field
	if tooDim {
		dark |= field
	}
	if dark != s.tooDim {
		s.tooDim = dark
		s.dirty |= 1 << r.drive.Enable
	}
}

// enableBit lights a pin, and enableField is all of that pin's bits in the enable register.
func (d *Drive) enableBit(pin byte) byte   { return 1 << (pin * d.Width) }
func (d *Drive) enableField(pin byte) byte { return (1<<d.Width - 1) << (pin * d.Width) }
