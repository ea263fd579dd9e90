package feature

// Router is a chips.Chip that knows which of its pins each register drives.
type Router interface {
	// Pins returns the pins that one field of a register drives while the register holds a value.
	// The mask chooses the field. The result is empty for a field that acts on the whole chip.
	Pins(register, mask, value byte) []int
}

// Pulsed is a chips.Chip that dims by PWM, so that a lit LED carries more than its mean current.
type Pulsed interface {
	// PulseMA is the current of a pin while it conducts.
	PulseMA(pin int) float64
}
