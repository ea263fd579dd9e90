package ktd2052

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/text"
)

// After this many time constants, a fade is within 1 % of its target, or within one step of the fade engine.
const (
	toOnePercent = 5
	toOneStep    = 9
)

// withoutIdleFades keeps fades that change nothing from using up the generator's two rates. A slot
// whose light has already arrived takes the rate of the slot before. With opening, dark slots at the
// start take the last slot's rate, since their fade acts only on light that an earlier pattern left.
func (p planner) withoutIdleFades(opening bool) []look {
	looks, last := slices.Clone(p.looks), len(p.looks)-1
	constants := 0.0 // since the LEDs last had new targets
	for i, slot := range p.score.Slots {
		enough := float64(toOnePercent)
		if i == last && p.endsLit() {
			enough = toOneStep // this slot's fade also sets the fade-out's
		}
		switch {
		case i == 0 || looks[i].lit != looks[i-1].lit:
			constants = 0
		case constants >= enough:
			looks[i].rate = looks[i-1].rate
		}
		constants += float64(slot.Time) / float64(kinetic.Tau(looks[i].rate))
	}
	if opening && (p.score.Pattern.Repeat == 1 || looks[last].lit == 0 && constants >= toOnePercent) {
		for i := 0; i < last && looks[i].lit == 0; i++ {
			looks[i].rate = looks[last].rate
		}
	}
	return looks
}

// firstFadeArrives reports whether the first slot's fade reaches its target before the rate changes.
func firstFadeArrives(score *chips.Score) bool {
	rate, elapsed := kinetic.Rate(score.Slots[0].Fade), time.Duration(0)
	for _, slot := range score.Slots {
		if kinetic.Rate(slot.Fade) != rate {
			return elapsed >= toOnePercent*kinetic.Tau(rate)
		}
		elapsed += slot.Time
	}
	return true
}

// dropIdleFades reports the fades that change nothing and so play at another rate.
// It removes them from the score, so that Compile does not also report them as rounded.
func dropIdleFades(score *chips.Score, played []chips.Timing) {
	var idle []int
	for i, slot := range score.Slots {
		if slot.Fade > 0 && played[i].Fade != kinetic.Tau(kinetic.Rate(slot.Fade)) {
			idle, score.Slots[i].Fade = append(idle, i+1), 0
		}
	}
	if idle != nil {
		score.ReportAs(ignoredFade, chips.Note, score.Place(0), "in %s the light has already arrived, so the fade is ignored", text.Numbered("slot", idle))
	}
}

// twoRates moves the rates as little as it can, until there are only two.
func twoRates(looks []look) (best []look) {
	least := math.MaxInt
	moved := slices.Clone(looks)
	for slow := range byte(kinetic.RateMask + 1) {
		for fast := range slow + 1 {
			cost := 0
			for i, l := range looks {
				moved[i].rate = fast
				if 2*l.rate > fast+slow {
					moved[i].rate = slow
				}
				by := int(l.rate) - int(moved[i].rate)
				cost += by * by
			}
			if cost < least {
				best, least = append(best[:0], moved...), cost
			}
		}
	}
	return best
}

// ignoredFade is the kind of note about a fade in a slot where the light does not change.
const ignoredFade chips.Kind = "ignored fade"
