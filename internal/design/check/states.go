package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/design/edit"
	"ledtui/internal/engine"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/states"
	"ledtui/model"
)

// State is a pattern as the engine plays it, when it is the only state that is on.
type State struct {
	// Pattern has the engine, the timing and the opening writes that it has then.
	*chips.Pattern
	// DarkBelow is the firmware's brightness below which it makes no light, at its dimmest level. It is 0 if there is none.
	DarkBelow int

	// compiled is the program's own pattern.
	compiled *chips.Pattern
}

// AsState is one of the program's patterns as it plays as a state. A pattern that the report does not know stays as it is.
func (r Report) AsState(pattern *chips.Pattern) *chips.Pattern {
	for _, state := range r.States {
		if state.compiled == pattern {
			return state.Pattern
		}
	}
	return pattern
}

const dimmedToNothing chips.Kind = "dimmed to nothing"

// usualDarkBelow is a brightness so low that a user expects a light to go out under it.
const usualDarkBelow = 5

// eachState fills the report's States in. The player has sent the init, and no state is on.
func (r *reviewer) eachState(opened *states.Player) {
	for id, pattern := range r.program.Patterns {
		state := State{Pattern: r.firmware.AsState(id), DarkBelow: darkBelow(r.firmware.Design.States[id]), compiled: pattern}
		if state.Pattern != pattern { // the mixer may send other writes
			state.Start.Writes = nil
			player := opened.Then(r.program, states.Event{Verb: states.On, Pattern: pattern.Name})
			player.Wrote = func(w chips.Write) { state.Start.Writes = append(state.Start.Writes, w) }
			player.Seek(0)
		}
		r.States = append(r.States, state)
		if state.DarkBelow > usualDarkBelow {
			r.add(dimmedToNothing, chips.Note, model.Place{Pattern: pattern.Name},
				"it is dark when firmware sets a brightness below %[1]d; min_brightness = %[1]d keeps it lit", state.DarkBelow)
		}
	}
}

func darkBelow(state engine.State) int {
	var least byte
	for _, variant := range state.Variants {
		least = max(least, variant.LeastBrightness)
	}
	if state.MinBrightness >= least {
		return 0
	}
	return int(least)
}

// isWatched reports whether a pattern's writes feed the watchdog of the chip's generator.
func (r *reviewer) isWatched(pattern *chips.Pattern) bool {
	return hidden.Of(pattern).Refined && r.program.Spec.Sequences
}

// isBlended reports whether a pattern's writes blend more shades than the chip has.
func (r *reviewer) isBlended(pattern *chips.Pattern) bool {
	source, _ := pattern.Source()
	settings := edit.Values(r.program.Part, r.design.Settings, source.Settings)
	return hidden.Of(pattern).Refined && settings.On(feature.Blend)
}

// losesTable reports whether the mixer draws some level of a state, although its writes would do more.
func (r *reviewer) losesTable(l *layer) bool {
	for i, variant := range l.Variants {
		if variant.Table == nil && hidden.Of(r.firmware.Origins[l.id][i].Pattern).Refined {
			return true
		}
	}
	return false
}

// moves reports whether a state's light changes from slot to slot, at some level.
func moves(state engine.State) bool {
	return slices.ContainsFunc(state.Variants, func(v *engine.Variant) bool { return v.Drawing != nil && len(v.Drawing.Slots) > 1 })
}
