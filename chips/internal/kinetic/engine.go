package kinetic

import (
	"math"
	"time"

	"ledtui/model/fade"
)

// resolution is the step of a fade, in mA.
const resolution = StepMA / nightDivisor

// Follow moves each current towards its target for a time, at a fade rate.
func Follow(mA, targets []float64, elapsed time.Duration, rate byte) {
	const arrived = 1e-9 // smaller values would become denormal numbers, which are slow
	decay := fade.Decay(elapsed, Tau(rate))
	for pin, target := range targets {
		left := (mA[pin] - target) * decay
		if left < arrived && left > -arrived {
			left = 0
		}
		mA[pin] = target + left
	}
}

// Output rounds the engines' currents to the steps that reach the LEDs.
func Output(out, mA []float64) {
	for pin := range out {
		out[pin] = math.Floor(mA[pin]/resolution+0.5) * resolution
	}
}

// Settled reports whether every current is on its target's step.
func Settled(mA, targets []float64) bool {
	for pin, target := range targets {
		if math.Abs(mA[pin]-target) >= resolution/2 {
			return false
		}
	}
	return true
}
