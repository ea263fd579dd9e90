package chips

import (
	"slices"
	"time"

	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/engine"
	"ledtui/model"
)

// needsMixer reports whether the engine has to work a pattern's light out at run time, because no table covers every case.
func (s *Score) needsMixer() bool {
	partial := slices.ContainsFunc(s.levels, func(at levelScore) bool { return at.score.bar != nil && at.score.bar.Partial })
	return len(s.Pattern.Zone) > 0 || s.Pattern.Hidden == model.Continue || s.brightest != nil || s.flashes || partial
}

// whyHost says why the rules of states need the host to play a pattern, even if the chip could. It is empty if they do not.
func (s *Score) whyHost() string {
	switch {
	case s.flashes:
		return "its level changes the count of flashes"
	case s.Pattern.Finish && s.Pattern.Repeat != 1 && s.Pattern.Engine == model.Auto:
		return `to finish a cycle, the host has to know where the cycle ends; engine = "chip" would trust the chip's clock`
	}
	return ""
}

// longestCount is within the range of the engine's timers, which count milliseconds in 32 bits.
const longestCount = 49 * 24 * time.Hour

// checkStates refuses the states that the engine cannot play.
func (p *Program) checkStates() {
	internals := hidden.Of(p)
	for _, pattern := range p.Patterns {
		if pattern == nil {
			continue
		}
		source := pattern.score.Pattern
		at := model.Place{Pattern: pattern.Name}
		switch {
		case pattern.score.needsMixer() && internals.Driving.Encoder == nil:
			p.job.Report(Error, at, "the engine cannot mix the %s's light; leave out zones, firmware colours and hidden = \"continue\"", p.Part)
		case pattern.Raw && (source.Finish || source.Hidden == model.Continue):
			p.job.Report(Error, at, `raw writes have no cycle to finish or to continue; remove finish and hidden, or write the pattern as slots`)
		case (internals.Mixes || source.Finish) && longestCycle(pattern) > engine.LongestWait:
			p.job.Report(Error, at, "its cycle lasts %s, and the engine follows at most %s in a state that finishes, or in a design with a mixer; shorten it, and use repeat",
				units.Duration(longestCycle(pattern)), units.Duration(engine.LongestWait))
		case pattern.score.flashes && pattern.AtLevel(100).Duration != Endless && pattern.AtLevel(100).Duration > longestCount:
			p.job.Report(Error, at, "with its most flashes it lasts over %s, which is more than the engine counts; lower repeat", units.Duration(longestCount))
		case internals.Mixes && countColors(source) > limits.MixedColors:
			p.job.Report(Error, at, "it has %d colours, and the mixer takes at most %d in one pattern; use fewer", countColors(source), limits.MixedColors)
		}
	}
}

// longestCycle is a pattern's cycle at its highest level, where a blink code is longest.
func longestCycle(pattern *Pattern) time.Duration { return pattern.AtLevel(100).Cycle }

func countColors(pattern model.Pattern) int {
	names := map[string]bool{}
	for _, slot := range pattern.Slots {
		for _, name := range slot.LEDs {
			names[name] = true
		}
	}
	return len(names)
}
