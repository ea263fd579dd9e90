package table

import (
	"reflect"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/model"
)

// drawnState gives a state its zone and its variants, for a design with a mixer.
func (f *Firmware) drawnState(state engine.State, pattern *chips.Pattern) (engine.State, []Origin) {
	program := f.Program
	if pattern.Raw {
		steps := StateSteps(program, pattern)
		state.Variants = []*engine.Variant{{UpTo: 100, LeastBrightness: 1, OnceMS: onceMS(program, pattern), Table: engine.Encode(steps...), Raw: true}}
		return state, []Origin{{Pattern: pattern}}
	}
	order := placeOrder(program, pattern)
	state.Zone = zoneOf(program, pattern, order)
	if hidden.Of(pattern).Flashes {
		variant, origin := codeVariant(program, pattern)
		state.Variants = []*engine.Variant{variant}
		return state, []Origin{origin}
	}
	var origins []Origin
	for _, level := range Levels(pattern) {
		variant, origin := drawnVariant(program, level.Pattern, order, state.Counted)
		origin.From = level.From
		last := len(state.Variants) - 1
		sameDrawing := last >= 0 && reflect.DeepEqual(state.Variants[last].Drawing, variant.Drawing)
		if sameDrawing {
			variant.Drawing = state.Variants[last].Drawing
		}
		if !sameDrawing || variant.Table != nil || state.Variants[last].Table != nil {
			state.Variants = append(state.Variants, variant)
			origins = append(origins, origin)
		}
		state.Variants[len(state.Variants)-1].UpTo = byte(level.To)
	}
	return state, origins
}

// placeOrder is the index, within a pattern's zone, of the LED at each place of its drawing. A bar is drawn from its start.
func placeOrder(program *chips.Program, pattern *chips.Pattern) []int {
	bar := hidden.Of(pattern.AtLevel(100)).Bar
	if bar != nil {
		return bar.Order
	}
	source, _ := pattern.Source()
	order := make([]int, len(program.LEDs))
	for place := range order {
		order[place] = place
	}
	if len(source.Zone) > 0 {
		return order[:len(source.Zone)]
	}
	return order
}

// zoneOf is the LED at each place, or nil if those are all the LEDs in order.
func zoneOf(program *chips.Program, pattern *chips.Pattern, order []int) []byte {
	source, _ := pattern.Source()
	zone := make([]byte, len(order))
	for place, index := range order {
		zone[place] = byte(index)
		if len(source.Zone) > 0 {
			zone[place] = byte(source.Zone[index] - 1)
		}
	}
	if len(zone) == len(program.LEDs) && slices.IsSorted(zone) {
		return nil
	}
	return zone
}

// codeVariant is a blink code at any level: one flash and its gap, which the engine repeats, and then the rest.
func codeVariant(program *chips.Program, pattern *chips.Pattern) (*engine.Variant, Origin) {
	two := pattern.AtLevel(2)
	none := pattern.AtLevel(0)
	flashes, _ := two.Source()
	rest, _ := none.Source()
	s := newSketch(program, two)
	s.add(two.Slots[0], flashes.Slots[0].LEDs)
	s.add(two.Slots[1], flashes.Slots[1].LEDs)
	s.add(none.Slots[0], rest.Slots[0].LEDs)
	drawing := s.drawing()
	flash := drawing.Slots[1].End
	v := &engine.Variant{UpTo: 100, LeastBrightness: s.leastBrightness(), Drawing: drawing, Flash: flash, Cycle: drawing.Slots[2].End - flash}
	return v, Origin{Pattern: two, Shades: s.names}
}

// drawnVariant is a pattern at one level. It has a table too, where that spares the host or does more than the mixer could.
func drawnVariant(program *chips.Program, pattern *chips.Pattern, order []int, counted bool) (*engine.Variant, Origin) {
	played := Brightest(pattern)
	s := newSketch(program, played)
	s.addSlots(order, counted)
	v := &engine.Variant{LeastBrightness: s.leastBrightness(), OnceMS: onceMS(program, played), Cycle: cycleOf(played), Drawing: s.drawing()}
	origin := Origin{Pattern: played, Shades: s.names}

	internals := hidden.Of(played)
	moves := len(v.Drawing.Slots) > 1
	chipPlays := Traced(played) || (played.Engine == model.OnChip && (moves || internals.Refined) && program.Spec.Sequences)
	timingOnly := chipPlays && s.onlySwitches()
	fixedColors := played == pattern
	usable := timingOnly || (fixedColors && (chipPlays || internals.Refined))
	if !usable || v.Drawing.Bar == engine.PartialBar {
		v.Wraps = s.wraps() // a table would need the wake-up, since it can start only with a cycle
		return v, origin
	}
	v.Table = engine.Encode(StateSteps(program, played)...)
	v.TimingOnly = timingOnly
	v.SharesChip = timingOnly && played.Duration == chips.Endless && !internals.Refined
	if Traced(played) {
		v.FadesIn = fadesIn(played)
		v.DarkAt = darkAt(played)
	}
	return v, origin
}
