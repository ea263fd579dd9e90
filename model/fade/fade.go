// Package fade gives the chips' fade curves in closed form.
package fade

import (
	"math"
	"time"
)

// Decay is the share of the way that an exponential fade with time constant tau
// still has to go after elapsed.
func Decay(elapsed, tau time.Duration) float64 {
	return math.Exp(-float64(elapsed) / float64(tau))
}

// Ramp is the share of the way, 0 to 1, that a ramp of the given length has
// gone after elapsed.
type Ramp func(elapsed, length time.Duration) float64

// Linear is the straight Ramp.
func Linear(elapsed, length time.Duration) float64 {
	if elapsed >= length {
		return 1
	}
	return max(0, float64(elapsed)/float64(length))
}

// Smooth is the S-shaped Ramp known as smoothstep.
func Smooth(elapsed, length time.Duration) float64 {
	x := Linear(elapsed, length)
	return x * x * (3 - 2*x)
}
