package lds8160

import (
	"math"

	"ledtui/internal/base/units"
)

const (
	fullDuty = 255
	stepDB   = 0.17

	// Below kneeCode, log duty is assumed to be a straight line down to leastDuty at code 1.
	kneeCode  = 55
	leastDuty = 1.0 / 4096
)

var kneeDuty = logarithmic.duty(kneeCode)

// scale is how PWM codes map to duty.
type scale bool

const (
	logarithmic scale = false
	linear      scale = true
)

func scaleOf(config byte) scale { return config&linearBit != 0 }

// duty is the duty of a PWM code. The code may be a sum, so it is clamped to 0 to 255.
func (s scale) duty(code int) float64 {
	code = min(code, fullDuty)
	switch {
	case code <= 0:
		return 0
	case s == linear:
		return float64(code) / fullDuty
	}
	curve := units.Ratio(-stepDB * float64(fullDuty-max(code, kneeCode)))
	return leastDuty + (curve-leastDuty)*float64(min(code, kneeCode)-1)/(kneeCode-1)
}

// code is the PWM code whose duty is nearest.
func (s scale) code(duty float64) int {
	var exact float64
	switch {
	case s == linear:
		exact = duty * fullDuty
	case duty >= kneeDuty:
		exact = fullDuty + units.Decibels(duty)/stepDB
	case duty >= leastDuty/2:
		exact = 1 + (duty-leastDuty)/(kneeDuty-leastDuty)*(kneeCode-1)
	}
	return min(int(math.Round(exact)), fullDuty)
}
