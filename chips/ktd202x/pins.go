package ktd202x

import "math/bits"

// Pins gives the pin of a current register, or of a channel's two bits in Reg4.
func (*chip) Pins(register, mask, _ byte) []int {
	switch {
	case register == regChannels:
		return []int{bits.TrailingZeros8(mask) / 2}
	case register >= regCurrents:
		return []int{int(register - regCurrents)}
	}
	return nil
}

// PulseMA is the channel's full current, since the timers ramp by PWM.
func (c *chip) PulseMA(pin int) float64 { return current(c.regs[regCurrents+pin]) }
