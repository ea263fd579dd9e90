// Package currents sums up and scales the currents of LEDs, as a simulator gives them.
package currents

import (
	"slices"

	"ledtui/model"
)

// Sum adds up the channels of one LED.
func Sum(led model.Currents) float64 { return led[0] + led[1] + led[2] + led[3] }

// Total adds up every channel of every LED.
func Total(leds []model.Currents) (total float64) {
	for _, led := range leds {
		total += Sum(led)
	}
	return total
}

// Scaled multiplies every channel by one factor.
func Scaled(led model.Currents, by float64) model.Currents {
	return Times(led, model.Currents{by, by, by, by})
}

// Times multiplies each channel by its own factor.
func Times(led, by model.Currents) model.Currents {
	for channel := range led {
		led[channel] *= by[channel]
	}
	return led
}

// Highest is the most that any LED has of each channel.
func Highest(leds []model.Currents) (highest model.Currents) {
	for _, led := range leds {
		for channel, mA := range led {
			highest[channel] = max(highest[channel], mA)
		}
	}
	return highest
}

// AnyLit reports whether some LED has any current.
func AnyLit(leds []model.Currents) bool {
	return slices.ContainsFunc(leds, func(led model.Currents) bool { return led != model.Currents{} })
}
