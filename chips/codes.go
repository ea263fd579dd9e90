package chips

import (
	"fmt"
	"slices"

	"ledtui/model"
)

// dimsByPWM is a Compiler that makes a pin's current from two codes.
type dimsByPWM interface {
	// Codes returns the two codes that give a pin the current that Round returns.
	Codes(pin int, mA float64) (current, pwm byte)
}

// codes returns, as text, the codes that are written for each channel of a colour, such as "0x41" or "0x95 PWM 0xf4".
func (p *Program) codes(color model.Color) (words [4]string) {
	wanted, set := p.Round(color)
	pulsed, hasPWM := p.compiler.(dimsByPWM)
	peaks := p.byChannel(p.job.Peak)
	p.eachChannel(func(_ *LED, pin int, channel model.Channel) {
		if !hasPWM {
			words[channel] = p.currentCode(set[channel])
			return
		}
		mA := wanted[channel]
		if p.compiler.Round(pin, mA) != set[channel] { // match moved this channel, but never above the peak
			mA = min(set[channel], max(peaks[channel], mA))
		}
		current, pwm := pulsed.Codes(pin, mA)
		words[channel] = fmt.Sprintf("0x%02x PWM 0x%02x", current, pwm)
	})
	return words
}

// currentCode returns, as text, the code that sets a current. It is "off" for 0 mA on a chip whose code 0 is not dark.
func (p *Program) currentCode(mA float64) string {
	registers := p.Spec.Registers
	register := registers[slices.IndexFunc(registers, func(r Register) bool { return r.MA != nil })]
	for code := range 256 {
		if register.MA(byte(code)) == mA {
			return fmt.Sprintf("0x%02x", code)
		}
	}
	return "off"
}
