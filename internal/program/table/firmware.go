// Package table turns a compiled design into the byte tables and the data that package engine plays.
package table

import (
	"cmp"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
)

// Firmware is the engine's data for some of a program's patterns. The preview, the bus and the exports all play it.
type Firmware struct {
	Program *chips.Program
	// Patterns are the states, in the order of their ids.
	Patterns []*chips.Pattern
	Design   *engine.Design
	// Board is nil if the design has no mixer.
	Board *engine.Board
	// Origins has an entry for each variant of each state.
	Origins [][]Origin

	parts
}

// parts says which parts of the engine the states are made for.
type parts struct{ mixes, traces bool }

// Origin is what a variant was made from.
type Origin struct {
	// From is its lowest level.
	From int
	// Pattern has its timing, and the writes of its table.
	Pattern *chips.Pattern
	// Shades names each shade of its drawing.
	Shades []string
}

// Build makes the data for some patterns, in the design's order. Earlier, which may be nil, is that of an
// earlier edit of the design. A pattern that both have keeps its variants, and so plays on undisturbed.
func Build(program *chips.Program, patterns []*chips.Pattern, earlier *Firmware) *Firmware {
	f := &Firmware{Program: program, Patterns: patterns, parts: partsFor(program)}
	f.Design = &engine.Design{
		Drive: *Drive(program), LEDs: 1,
		Init: engine.Encode(Init(program)...), Sleep: engine.Encode(Sleep(program)...),
	}
	if f.mixes {
		f.Board = boardOf(program)
		f.Design.LEDs = len(program.LEDs)
		f.Design.Colors = len(f.Board.Colors)
	}
	for _, pattern := range patterns {
		state, origins := f.keptState(pattern, earlier)
		f.Design.States = append(f.Design.States, state)
		f.Design.HasLevels = f.Design.HasLevels || len(pattern.Levels) > 0
		f.Origins = append(f.Origins, origins)
	}
	for place, id := range Ranked(patterns) {
		f.Design.States[id].Rank = len(patterns) - 1 - place
		f.Design.States[id].NextTurn = f.nextTurn(id)
	}
	return f
}

// partsFor looks at the whole program, so that a state plays the same whichever others are exported.
func partsFor(program *chips.Program) parts {
	if hidden.Of(program).Mixes {
		return parts{mixes: true}
	}
	startsFromLight := func(p *chips.Pattern) bool { return Ramped(p) || (fadesIn(p) && len(program.Patterns) > 1) }
	traces := slices.ContainsFunc(program.Patterns, func(p *chips.Pattern) bool { return slices.ContainsFunc(Variants(p), startsFromLight) })
	return parts{traces: traces}
}

func (f *Firmware) keptState(pattern *chips.Pattern, earlier *Firmware) (engine.State, []Origin) {
	if earlier != nil && earlier.parts == f.parts {
		id := slices.Index(earlier.Patterns, pattern)
		if id >= 0 {
			return earlier.Design.States[id], earlier.Origins[id]
		}
	}
	return f.stateOf(pattern)
}

// nextTurn is the next state in the file that a state takes turns with, going round. It is the state itself if there is none.
func (f *Firmware) nextTurn(id int) int {
	states := f.Design.States
	for step := 1; step < len(states) && states[id].Turns; step++ {
		other := (id + step) % len(states)
		if states[other].Turns && f.Patterns[other].Priority == f.Patterns[id].Priority {
			return other
		}
	}
	return id
}

// Ranked is the indexes of some patterns, each of which shows in place of those after it while both are active.
func Ranked(patterns []*chips.Pattern) []int {
	order := make([]int, len(patterns))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(patterns[b].Priority-patterns[a].Priority, b-a) })
	return order
}

// Drive describes a program's chips.
func Drive(program *chips.Program) *engine.Drive { return hidden.Of(program).Drive }

// Brightest is a pattern with each firmware colour at its most, or the pattern itself if it has none of those.
func Brightest(pattern *chips.Pattern) *chips.Pattern {
	return cmp.Or(hidden.Of(pattern).Brightest, pattern)
}
