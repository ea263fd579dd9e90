package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/engine"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// Peak is the most that all LEDs can draw together.
type Peak struct {
	MA float64
	// With says what it takes to draw more than any one pattern does. It is empty if nothing does.
	With string
}

// weight is what the currents of one LED add to some total, such as the supply's current or a chip's heat.
type weight func(led int, mA model.Currents) float64

func supplied(_ int, mA model.Currents) float64 { return currents.Sum(mA) }

// together finds the peak and the heat of any story, and warns of them unless one pattern alone is over already.
func (r *reviewer) together(layers []*layer) {
	clear(r.said)
	for _, l := range layers {
		if r.program.Spec.Exponential { // the mixer may round a pattern's shades otherwise than its table does
			r.PeakMA[l.id] = max(r.PeakMA[l.id], r.heaviestStack([]*layer{l}, supplied).total)
		}
		r.Peak.MA = max(r.Peak.MA, r.PeakMA[l.id])
	}
	mA, with := r.heaviest(layers, supplied)
	if mA > r.Peak.MA+slack {
		r.Peak = Peak{MA: mA, With: with}
	}
	if !r.overSupply {
		r.supply(model.Place{Key: "board.supply_ma"}, with+", ", mA)
	}
	for chip := 0; chip < len(r.program.Addresses) && !r.overheats; chip++ {
		mW, with := r.heaviest(layers, func(led int, mA model.Currents) float64 {
			if r.program.LEDs[led].Chip != chip {
				return 0
			}
			return heatOf(&r.program.Board, mA)
		})
		r.die(model.Place{}, with+", ", &r.program.Spec, mW)
	}
}

// heaviest bounds a total in the light that no pattern makes alone, and says how that light comes about.
func (r *reviewer) heaviest(layers []*layer, weigh weight) (total float64, with string) {
	if r.program.Spec.Exponential {
		// All LEDs fade at one rate, so the total never passes the greatest total of their targets.
		best := r.heaviestStack(layers, weigh)
		return best.total, "with " + quoted(best.names) + " on"
	}
	if r.hasZones() {
		return r.eachAtItsMost(weigh), "with each LED in its brightest state"
	}
	uneven := slices.ContainsFunc(r.played, func(p played) bool { return p.uneven })
	fades := slices.ContainsFunc(r.played, func(p played) bool { return p.fades() })
	if !uneven || !fades || r.shadesAtOnce() == 0 {
		return 0, ""
	}
	// Of the pins that share a code, those that ask for half of the brightest get all of it.
	pins := float64(r.firmware.Design.Drive.Share)
	inFade := 2 * pins / (pins + 1) * slices.Max(r.PeakMA)
	reached := min(inFade/r.eachAtItsMost(supplied), 1)
	return reached * r.eachAtItsMost(weigh), "in a fade between LEDs that share a PWM code"
}

func (r *reviewer) hasZones() bool {
	return slices.ContainsFunc(r.firmware.Design.States, func(s engine.State) bool { return s.Zone != nil })
}

func (p played) fades() bool {
	return slices.ContainsFunc(p.pattern.Slots, func(t chips.Timing) bool { return t.Fade > 0 })
}

// eachAtItsMost is the bound for LEDs that ramp each by itself, and so may each be at its brightest at one time.
func (r *reviewer) eachAtItsMost(weigh weight) (total float64) {
	var highest model.Currents
	for _, p := range r.played {
		highest = currents.Highest(append([]model.Currents{highest}, p.highest...))
	}
	for led := range r.program.LEDs {
		most := 0.0
		for _, p := range r.played {
			most = max(most, weigh(led, p.fullest[led]))
		}
		if r.shadesAtOnce() > 0 {
			most = raised(most, weigh(led, highest))
		}
		total += most
	}
	return total
}

// raised is an upper bound for an LED that shares registers, and so may get another LED's current.
// It never gets more than twice what it asks for, nor more than the highest current of any LED.
func raised(asked, highest float64) float64 { return min(2*asked, highest) }

// stack is some states that are on, and the most that they can draw.
type stack struct {
	covered ledSet
	// shades is how many different lit shades they can show at a time.
	shades int
	total  float64
	names  []string
}

// mostStacks bounds the work for a design of very many zones.
const mostStacks = 64

// heaviestStack tries each state on and off, from the highest down. Of the stacks that cover the same LEDs, only the heaviest matters.
func (r *reviewer) heaviestStack(layers []*layer, weigh weight) stack {
	var highest model.Currents
	for _, l := range layers {
		for _, drawn := range l.pictures {
			for _, s := range drawn {
				highest = currents.Highest([]model.Currents{highest, s.most})
			}
		}
	}
	stacks := []stack{{}}
	for i, l := range layers {
		kept := r.keptByFinishing(layers[i:], weigh)
		for _, above := range slices.Clone(stacks) {
			if l.pictures != nil && !above.covered.covers(&l.zone) {
				stacks = withStack(stacks, r.laidUnder(above, l, weigh, highest, kept))
			}
		}
	}
	best := stacks[0]
	for _, s := range stacks {
		if s.total > best.total+slack {
			best = s
		}
	}
	return best
}

// keptByFinishing is the weight that each LED can keep, from a lower state that holds on to it to finish a cycle.
func (r *reviewer) keptByFinishing(layers []*layer, weigh weight) []float64 {
	kept := make([]float64, len(r.program.LEDs))
	for _, lower := range layers[1:] {
		if !lower.Finish || !r.hasZones() {
			continue
		}
		for _, drawn := range lower.pictures {
			for led, s := range drawn {
				kept[led] = max(kept[led], weigh(led, s.most))
			}
		}
	}
	return kept
}

// laidUnder adds a state's heaviest picture to a stack, on the LEDs that the stack leaves.
func (r *reviewer) laidUnder(above stack, l *layer, weigh weight, highest model.Currents, kept []float64) stack {
	result := stack{covered: above.covered.union(&l.zone), names: append(slices.Clip(above.names), l.pattern.Name)}
	atOnce := r.shadesAtOnce()
	for _, drawn := range l.pictures {
		shades := 0
		if atOnce > 0 {
			shades = min(above.shades+litShades(drawn, atOnce+1), atOnce+1)
		}
		total := above.total
		for led, s := range drawn {
			if !l.zone[led] || above.covered[led] {
				continue
			}
			asked := max(weigh(led, s.most), kept[led])
			if shades > atOnce {
				asked = raised(asked, weigh(led, highest))
			}
			total += asked
		}
		result.total = max(result.total, total)
		result.shades = max(result.shades, shades)
	}
	return result
}

// litShades counts a picture's different lit shades, up to some number.
func litShades(drawn picture, upTo int) int {
	var lit []shade
	for _, s := range drawn {
		if len(lit) < upTo && s.most != (model.Currents{}) && !slices.Contains(lit, s) {
			lit = append(lit, s)
		}
	}
	return len(lit)
}

// withStack adds a stack to a list. If the list is full, the stack is merged with the last into one that bounds both.
func withStack(stacks []stack, added stack) []stack {
	i := slices.IndexFunc(stacks, func(s stack) bool { return s.covered == added.covered && s.shades == added.shades })
	if i < 0 && len(stacks) < mostStacks {
		return append(stacks, added)
	}
	if i < 0 {
		i = len(stacks) - 1
	}
	merged := &stacks[i]
	for led := range merged.covered {
		merged.covered[led] = merged.covered[led] && added.covered[led]
	}
	merged.shades = max(merged.shades, added.shades)
	if added.total > merged.total {
		merged.total = added.total
		merged.names = added.names
	}
	return stacks
}
