package ktd202x

import (
	"fmt"
	"time"

	"ledtui/internal/base/units"
)

// reviewWrite looks at a transfer before the chip takes it.
func (c *chip) reviewWrite(first byte, data []byte) (reports []string) {
	if c.resetting > 0 {
		reports = append(reports, fmt.Sprintf(`this write comes straight after a reset, and may be lost; put "wait %s" before it`,
			units.CompactDuration(resetWait)))
	}
	for i, value := range data {
		if first+byte(i) == regChannels && c.pins < mostPins && value>>(2*c.pins) != alwaysOff {
			reports = append(reports, fmt.Sprintf("CHANNELS = %02x switches on D4, which the KTD2026 does not have; write %02x, or use a KTD2027",
				value, value&(1<<(2*c.pins)-1)))
		}
	}
	return reports
}

func (c *chip) Lacks(register byte) string {
	if register == regCurrents+mostPins-1 {
		return "D4"
	}
	return ""
}

func (c *chip) reviewReset(moreData bool) []string {
	switch {
	case moreData:
		return []string{"this write starts with a reset, which ends the transfer and loses the rest; send the reset alone, or use Tslot1 or Tslot2"}
	case c.configured:
		return []string{"this reset wipes the registers written before it; reset first, or switch off with CHANNELS = 00"}
	}
	return nil
}

func (c *chip) Doubts(bool) (doubts []string) {
	if c.asleep() {
		return nil
	}
	for pin := range c.pins {
		if c.mode(pin) != alwaysOff && c.regs[regCurrents+pin] == 0 {
			doubts = append(doubts, fmt.Sprintf("D%d is on at code 0, which is 0.125 mA and not dark; switch it off in CHANNELS (04)", pin+1))
		}
	}
	for i, timer := range []byte{onTimer1, onTimer2} {
		_, on := c.window(timer)
		if c.uses(timer) && on > 0 && c.rise() > on {
			doubts = append(doubts, fmt.Sprintf("the rise of %s is longer than PWM%d's on time of %s, so it never gets to full current; %s",
				units.Duration(c.rise()), i+1, units.Duration(on), c.riseAdvice(on)))
		}
	}
	switch {
	case c.tslot() > tslot2:
		doubts = append(doubts, fmt.Sprintf("the timing of Tslot%d is unknown, and is shown as Tslot2; use Tslot2", c.tslot()+1))
	case c.tslot() == tslot1 && c.uses(onTimer2):
		doubts = append(doubts, "PWM2 is used in Tslot1, where its on time may not count; use PWM1, or Tslot2")
	}
	return doubts
}

// riseAdvice says how to make the rise fit in an on time. It suggests the earlier datasheet's ramp step if that is enough.
func (c *chip) riseAdvice(on time.Duration) string {
	earlier := *c
	earlier.step = 96 * time.Millisecond
	if earlier.rise() > on {
		return "shorten the rise"
	}
	return fmt.Sprintf("shorten the rise, or, if these writes follow the earlier datasheet, where it takes %s, set ramp_step = 96 (in an import, --set ramp_step=96)",
		units.Duration(earlier.rise()))
}
