package ktd2052

import (
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

const shutdownMA = 0.0006

func (family) Ratings() feature.Ratings { return kinetic.Ratings(model.Currents{1, 1, 16}) }

func (c *chip) Forecast() feature.Forecast {
	_, rate := c.targetsOf(c.slot, 0)
	forecast := kinetic.Forecast(c.mA[:], c.regs[regControl], rate, shutdownMA)
	if !c.running() {
		return forecast
	}
	slots := slotCount(c.regs[regPGCntl])
	forecast.Turn, forecast.Period, forecast.Lasts = max(c.slotTime()-c.intoSlot, 0), time.Duration(slots)*c.slotTime(), chips.Endless
	count := c.regs[regWatchdog]
	if count != forever {
		forecast.Lasts = forecast.Turn + time.Duration(max(slots-c.slot-1, 0))*c.slotTime() + time.Duration(count-1)*forecast.Period
	}
	return forecast
}

func (c *chip) Doubts(final bool) []string {
	switch {
	case !final:
	case c.untouched && c.running():
		return []string{"AutoBreathe is never stopped, so the colours breathe and go out after 256 s; write PG_CNTL = 00"}
	case c.on() && c.enabled() && !c.running() && !c.stopped:
		return []string{"the generator is on with a count of 0, so the LEDs are dark; load PG_WD, or write PG_CNTL = 00"}
	}
	return nil
}
