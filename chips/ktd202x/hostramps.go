package ktd202x

import (
	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/engine"
)

// perStep is how many of the engine's levels make one step of current.
const perStep = 256

var (
	curve  = engine.Curve{First: perStep / 2 << 16, Step: perStep << 16, Knee: topCode + 1, Top: topCode + 1}
	starts = curve.Starts()
)

func (c compiler) Driving() engine.Driving {
	design := engine.Driving{Encoder: engine.RampedEncoder{}, Enable: regChannels, Curve: curve}
	design.Wake = host.Transfers(c.wakeAll(regControl, control(c.job.Settings)))
	design.StaysAwake = c.goToSleep() == nil
	for pin := range byte(c.pins) {
		design.Pins = append(design.Pins, engine.Pin{Register: regCurrents + pin, Field: 3 << (2 * pin), On: alwaysOn << (2 * pin)})
	}
	return design
}

func (c compiler) ramper(score *chips.Score) host.Ramper {
	wake := c.wakeAll(regControl, control(score.Settings))
	return host.Ramper{
		Job: c.job, Driving: c.Driving(), Smooth: score.Settings["ramp"] == "s-curve",
		Opening: wake, Rest: c.goToSleep(), Sleep: c.goToSleep(), Wake: wake,
		Level: func(_ int, mA float64) uint16 { return engine.Level(starts, mA/stepMA*perStep, c.job.Steps(mA)) },
	}
}
