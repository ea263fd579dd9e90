package ktd202x

import (
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/hidden"
	"ledtui/model"
)

type compiler struct {
	job  *chips.Job
	pins int
}

func (c compiler) Round(_ int, mA float64) float64 { return float64(c.job.Steps(mA)) * stepMA }

func (c compiler) write(chip int, register byte, data ...byte) chips.Write {
	return chips.Write{Address: c.job.Addresses[chip], Register: register, Data: data}
}

// wake is a write that a sleeping chip may miss. The caller must follow it with a write that has to be acknowledged.
func (c compiler) wake(chip int, register, value byte) chips.Write {
	w := c.write(chip, register, value)
	w.MayNACK = true
	return w
}

// wakeAll sets a register on every chip, which may be asleep.
func (c compiler) wakeAll(register, value byte) (writes []chips.Write) {
	for chip := range c.job.Addresses {
		writes = append(writes, c.wake(chip, register, value), c.write(chip, register, value))
	}
	return writes
}

func control(settings chips.Values) byte {
	return byte(slices.Index(enableModes, settings["enable"])) << enableShift
}

// Setup wakes the chip before the reset. The chip never acknowledges a reset, so we could not tell if it had missed one.
func (c compiler) Setup() chips.Setup {
	init := chips.Sequence{Length: resetWait}
	for chip := range c.job.Addresses {
		init.Writes = append(init.Writes, c.wake(chip, regChannels, 0), c.wake(chip, regControl, resetChip))
	}
	init.Writes[len(init.Writes)-1].Settle = resetWait
	init = host.Follow(init, chips.Sequence{Writes: host.ToAll(c.job, regControl, control(c.job.Settings))})
	return chips.Setup{Init: init, Off: chips.Sequence{Writes: append(c.wakeAll(regChannels, 0), c.goToSleep()...)}}
}

func (c compiler) goToSleep() []chips.Write {
	if !c.job.Settings.On("sleep") {
		return nil
	}
	return host.ToAll(c.job, regControl, sleep)
}

func (c compiler) Pattern(score *chips.Score) chips.Pattern {
	pattern := c.pattern(score)
	internals := hidden.Of(&pattern)
	if internals.Track == nil {
		internals.Track = c.ramper(score).Trace(score, pattern.Slots)
	}
	return pattern
}

// pattern chooses the way to play a score that wakes the host least.
func (c compiler) pattern(score *chips.Score) chips.Pattern {
	if control(score.Settings) == sleep {
		score.Report(chips.Warning, score.Place(0), `with enable = "sda-toggling" the LEDs are dark whenever the bus is idle; use "always"`)
	}
	alone, ok := c.unassisted(score)
	if ok {
		return alone
	}
	if score.Pattern.Engine == model.Auto {
		pattern, ok := c.assisted(score)
		if ok {
			return c.withAdvice(score, pattern, alone)
		}
		nearest := c.nearestAssisted(score, alone)
		if nearest != nil {
			alone.Nearest, alone.Why = nearest, "its timing does not suit the chip's timers; with the host only starting them, it would fit with "+changes(score, nearest)
		}
	}
	pattern := c.ramper(score).Play(score)
	if pattern.Engine == model.OnHost {
		pattern.Why, pattern.Nearest = alone.Why, alone.Nearest
	}
	return pattern
}
