package ktd206x

// Pins gives an LED's three pins for its selection. A colour register gives its channel
// of every LED, since any LED can select it.
func (c *chip) Pins(register, mask, _ byte) (pins []int) {
	switch {
	case register >= regColor0 && register < regSelect:
		channel := int(register-regColor0) % 3
		for output := range c.outputs {
			pins = append(pins, 3*output+channel)
		}
	case register >= regSelect:
		output := 2 * int(register-regSelect)
		if mask != 0xf<<shift(output) {
			output++
		}
		pins = []int{3 * output, 3*output + 1, 3*output + 2}
	}
	return pins
}
