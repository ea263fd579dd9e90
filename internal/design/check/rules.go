package check

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/engine"
)

// The kinds of finding about the rules of the states.
const (
	brokenCount   chips.Kind = "broken count"
	alwaysCovered chips.Kind = "always covered"
	lostInFinish  chips.Kind = "lost in a finish"
)

// rules tells where priorities, zones and the keys of a state keep it from meaning what it should.
func (r *reviewer) rules(layers []*layer) {
	for i, l := range layers {
		r.brokenCount(layers, i)
		r.lostInFinish(layers, i)
		covered := layers[0].zone != l.zone && layers[0].zone.covers(&l.zone)
		if l.Zone != nil && covered && companions(layers, i) == nil {
			r.add(alwaysCovered, chips.Note, l.place(), "it can never show beside another state, since %s covers all of its zone; to show over that, give it a priority above %d",
				text.Quote(layers[0].pattern.Name), layers[0].pattern.Priority)
		}
	}
}

// brokenCount warns of a blink code that another state can cut short or start again, so that its flashes are miscounted.
func (r *reviewer) brokenCount(layers []*layer, index int) {
	code := layers[index]
	source, _ := code.pattern.Source()
	if source.Effect.Name != "blink-code" {
		return
	}
	var interrupters []string
	for _, higher := range layers[:index] {
		if higher.zone.meets(&code.zone) && !higher.takesTurnsWith(code) {
			interrupters = append(interrupters, higher.pattern.Name)
		}
	}
	switch {
	case interrupters == nil:
	case !code.Finish:
		r.add(brokenCount, chips.Warning, code.place(), "%s can interrupt this blink code, and then its count of flashes is wrong; set finish = true", quoted(interrupters))
	case code.Hidden == engine.HiddenContinues:
		r.add(brokenCount, chips.Warning, code.place(), `this blink code can come from under %s in the middle of its count; set hidden = "wait"`, quoted(interrupters))
	}
}

// lostInFinish notes a short state that can run out unseen, while it waits for a lower state to finish a cycle.
func (r *reviewer) lostInFinish(layers []*layer, index int) {
	l := layers[index]
	if !l.Counted || l.Hidden == engine.HiddenWaits {
		return
	}
	once := time.Duration(l.Variants[0].OnceMS) * time.Millisecond
	for _, lower := range layers[index+1:] {
		if lower.Finish && lower.zone.covers(&l.zone) && !l.takesTurnsWith(lower) && once > 0 && once < lower.pattern.AtLevel(100).Cycle {
			r.add(lostInFinish, chips.Note, l.place(), `it may never show if it comes while %s finishes a cycle; hidden = "wait" shows it afterwards`, text.Quote(lower.pattern.Name))
			return
		}
	}
}
