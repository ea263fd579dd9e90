package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/group"
	"ledtui/internal/engine"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// The kinds of finding about what a chip cannot show together.
const (
	sharedFade     chips.Kind = "shared fade"
	sharedSettings chips.Kind = "shared settings"
	sharedShades   chips.Kind = "shared shades"
	rawUnmixed     chips.Kind = "raw writes unmixed"
	lostBlend      chips.Kind = "lost blend"
	lostWatchdog   chips.Kind = "lost watchdog"
)

// limit is one reason why a chip cannot show a lower state truly beside a higher one.
type limit struct {
	kind    chips.Kind
	applies func(higher, lower *layer) bool
	// words takes the names of the higher states, and then those of the lower.
	words string
}

// pairs names the states that the chip cannot show truly together. Higher states that spoil the same lower ones share a note.
func (r *reviewer) pairs(layers []*layer) {
	if r.firmware.Board == nil {
		return
	}
	shading := r.newShading()
	limits := []limit{
		{sharedFade, r.fadesDiffer, "while %s shows, the fades of %s change, since all LEDs share one fade rate; give them the same fade"},
		{sharedSettings, settingsDiffer, "while %s shows, the settings of %s are lost, since all LEDs share night_mode and the like; give them the same settings"},
		{sharedShades, shading.clash, "while %s shows, the colours of %s may not be exact, since " + shading.reason},
		{rawUnmixed, func(_, lower *layer) bool { return lower.pattern.Raw }, "while %s shows, the raw writes of %s are dark, since they cannot be mixed; write them as slots"},
	}
	for _, l := range limits {
		r.notePairs(layers, l)
	}
	for _, l := range layers {
		if table.Brightest(l.pattern) != l.pattern && shading.clashesAlone(l) {
			r.add(sharedShades, chips.Note, l.place(), "in some colours that firmware gives, its shades are not exact, since %s", shading.reason)
		}
	}
	r.lostRefinements(layers)
}

func (r *reviewer) notePairs(layers []*layer, l limit) {
	var highers group.By[string, string]
	for i, higher := range layers {
		var spoiled []string
		for _, lower := range layers[i+1:] {
			if higher.showsBeside(lower) && l.applies(higher, lower) {
				spoiled = append(spoiled, lower.pattern.Name)
			}
		}
		if spoiled != nil {
			highers.Add(quotedAll(spoiled, "and"), higher.pattern.Name)
		}
	}
	for _, spoiled := range highers.Keys {
		names := highers.Values[spoiled]
		these := quotedAll(names, "or")
		r.add(l.kind, chips.Note, model.Place{Pattern: names[0]}, l.words, these, spoiled)
	}
}

// fadesDiffer reports whether two states that move ask for different rates, of a chip that has one.
func (r *reviewer) fadesDiffer(higher, lower *layer) bool {
	if !r.program.Spec.Exponential || !moves(higher.State) || !moves(lower.State) {
		return false
	}
	rates := map[uint32]bool{}
	for _, variant := range slices.Concat(higher.Variants, lower.Variants) {
		if len(variant.Drawing.Slots) == 1 {
			continue
		}
		for _, slot := range variant.Drawing.Slots {
			rates[slot.Fade] = true
		}
	}
	return len(rates) > 1
}

func settingsDiffer(higher, lower *layer) bool {
	last := func(l *layer) *engine.Drawing { return l.Variants[len(l.Variants)-1].Drawing }
	return last(higher) != nil && last(lower) != nil && last(higher).Control != last(lower).Control
}

// lostRefinements reports the states that lose their watchdog or their blending.
// Only a compiled table has those, so they are lost whenever the mixer draws the state.
func (r *reviewer) lostRefinements(layers []*layer) {
	var unguarded, neverGuarded []string
	for i, l := range layers {
		variants := table.Variants(l.pattern)
		watched := slices.ContainsFunc(variants, r.isWatched)
		blended := slices.ContainsFunc(variants, r.isBlended)
		beside := companions(layers, i)
		switch {
		case watched && r.losesTable(l):
			neverGuarded = append(neverGuarded, l.pattern.Name)
		case watched && beside != nil:
			unguarded = append(unguarded, l.pattern.Name)
		case blended && r.losesTable(l):
			r.add(lostBlend, chips.Note, l.place(), "as a state it does not blend, since that needs fixed colours and no partial bar; it shows the nearest shades")
		case blended && beside != nil:
			r.add(lostBlend, chips.Note, l.place(), "it blends only while it shows alone; beside %s it shows the nearest shades", quotedAll(beside, "or"))
		}
	}
	if neverGuarded != nil {
		r.add(lostWatchdog, chips.Warning, model.Place{Pattern: neverGuarded[0]},
			"the watchdog does not guard %s, whose light the host has to work out; use fixed colours and no partial bar or level of flashes, or set watchdog = 0 there", quoted(neverGuarded))
	}
	if unguarded != nil {
		r.add(lostWatchdog, chips.Warning, model.Place{Pattern: unguarded[0]},
			"the watchdog does not guard %s while another state shows too; remove the zones, or set watchdog = 0 there", quoted(unguarded))
	}
}

// companions names the states that can show at the same time as one of them.
func companions(layers []*layer, index int) (names []string) {
	l := layers[index]
	for i, other := range layers {
		if (i < index && other.showsBeside(l)) || (i > index && l.showsBeside(other)) {
			names = append(names, other.pattern.Name)
		}
	}
	return names
}
