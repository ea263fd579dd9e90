package engine

const (
	ktd2052Pins = 12
	// ktd2052Masks is the first of the four registers that say in which of the generator's slots an LED is lit.
	ktd2052Masks = 0x11
)

// KTD2052Encoder is for a chip with a current register for each pin, and a pattern generator.
type KTD2052Encoder struct{ kineticEncoder }

// draw leaves the generator off, as the copy of its register is 0.
func (k KTD2052Encoder) draw(e *Engine, m *Mixer) {
	registers := &e.player.registers
	for chip := range registers.chips {
		for pin := 0; pin < ktd2052Pins; pin++ {
			registers.put(chip, kineticColors+byte(pin), m.kineticCode(chip*ktd2052Pins+pin))
		}
		k.putControl(e, m, chip)
	}
}

// drawBeside lights the LEDs of other states in all of the generator's slots.
func (KTD2052Encoder) drawBeside(e *Engine, m *Mixer) {
	registers := &e.player.registers
	for chip := range registers.chips {
		for pin := 0; pin < ktd2052Pins; pin++ {
			registers.hold(chip, kineticColors+byte(pin), 0xff, m.kineticCode(chip*ktd2052Pins+pin))
		}
		for output := 0; output < ktd2052Pins/3; output++ {
			var slots byte
			if m.pinOwner(&e.rules, chip*ktd2052Pins+3*output) != m.onTable {
				slots = 0xff
			}
			registers.hold(chip, ktd2052Masks+byte(output), slots, slots)
		}
	}
}
