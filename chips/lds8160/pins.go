package lds8160

// Pins gives the pins of the bank or the outputs that a field is about.
func (c *chip) Pins(register, mask, value byte) (driven []int) {
	for pin := range pins {
		if c.drives(register, mask&value, pin) {
			driven = append(driven, pin)
		}
	}
	return driven
}

// drives reports whether a register's field affects a pin. Set has the bits of the field that are 1.
func (c *chip) drives(register, set byte, pin int) bool {
	bank := c.layout.bank(pin)
	generator := c.layout.generator(bank)
	switch int(register) {
	case regEnable, regShorted, regFaults:
		return set>>c.layout.output(pin)&1 != 0
	case regCurrents + bank, regPWM + generator:
		return true
	}
	table := regTables + generator*tableBytes
	return int(register) >= table && int(register) < table+tableBytes
}

// PulseMA is the bank's current, which its PWM switches on and off.
func (c *chip) PulseMA(pin int) float64 { return current(c.regs[regCurrents+c.layout.bank(pin)]) }
