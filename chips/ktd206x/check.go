package ktd206x

import (
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

const shutdownMA = 0.0004

func (family) Ratings() feature.Ratings { return kinetic.Ratings(model.Currents{0.5, 0.5, 18}) }

func (c *chip) Forecast() feature.Forecast {
	return kinetic.Forecast(c.mA[:], c.regs[regControl], c.regs[regControl]&kinetic.RateMask, shutdownMA)
}

func (c *chip) Lacks(register byte) string {
	if register < c.end() || register >= mapSize {
		return ""
	}
	first := 2 * int(register-regSelect)
	return outputName(first) + " and " + outputName(first+1)
}

func (c *chip) Doubts(bool) []string { return nil }
