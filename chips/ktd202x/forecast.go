package ktd202x

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

func (family) Ratings() feature.Ratings { return feature.Ratings{DropoutV: 0.075} }

// supplyMA is the chip's own current, by the number of channels in use. The datasheet has no figure for two channels.
// We assume that a channel counts as in use during its timer's dark part too.
var supplyMA = [mostPins + 1]float64{0.19, 0.26, 0.28, 0.3, 0.33}

const asleepMA = 0.0001

func (c *chip) Forecast() feature.Forecast {
	if c.asleep() {
		return feature.Forecast{Turn: chips.Endless, OwnMA: asleepMA}
	}
	used := 0
	for pin := range c.pins {
		if c.mode(pin) != alwaysOff {
			used++
		}
	}
	forecast := feature.Forecast{Turn: chips.Endless, OwnMA: supplyMA[used]}
	if c.Steady() {
		return forecast
	}
	length := period(c.regs[regPeriod])
	forecast.Turn = length - c.phase
	if !c.once() {
		forecast.Period, forecast.Lasts = length, chips.Endless
	}
	for _, timer := range []byte{onTimer1, onTimer2} {
		start, on := c.window(timer)
		if !c.uses(timer) {
			continue
		}
		// The ends of the delay, the rise, the top and the fall.
		for part, end := range [...]time.Duration{start, start + min(c.rise(), on), start + on, start + on + c.fall()} {
			if end > c.phase {
				forecast.Turn = min(forecast.Turn, end-c.phase)
				forecast.Curved = forecast.Curved || part%2 == 1 && c.regs[regPeriod]&linearBit == 0
				break
			}
		}
	}
	return forecast
}
