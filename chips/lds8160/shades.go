package lds8160

// Shades is how many currents the lit LEDs can have at a time on a channel, since they share its PWM.
func (family) Shades() int { return 1 }
