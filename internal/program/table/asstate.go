package table

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/model"
)

// AsState is a pattern with the timing and the engine that it has as a state that shows alone, at the design's level.
// In a design with a mixer, those can differ from what the one-pattern player does.
func (f *Firmware) AsState(id int) *chips.Pattern {
	pattern := f.Patterns[id]
	if !f.mixes || pattern.Raw || hidden.Of(pattern).Flashes {
		return pattern
	}
	variants := f.Design.States[id].Variants
	index := slices.IndexFunc(variants, func(v *engine.Variant) bool { return int(v.UpTo) >= pattern.Level })
	variant := variants[index]
	state := *f.Origins[id][index].Pattern
	state.Levels = pattern.Levels
	state.Level = pattern.Level
	if variant.Table != nil {
		return &state
	}
	chipHelps := state.Engine == model.OnChip || Traced(&state)
	hidden.Of(&state).Track = nil
	state.Loop = chips.Sequence{}
	state.Passes = 0
	switch {
	case len(variant.Drawing.Slots) == 1 || !chipHelps:
		return &state
	case variant.Drawing.Bar == engine.PartialBar:
		state.Why = "its level dims the last LED of a partial bar"
	default:
		state.Why = "the chip can only switch a firmware colour on and off, and the pattern has other shades or colours too"
	}
	state.Engine = model.OnHost
	return &state
}
