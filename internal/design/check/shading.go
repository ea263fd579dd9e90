package check

import (
	"fmt"
	"slices"

	"ledtui/internal/engine"
	"ledtui/model"
)

// shading finds where states ask for more currents at a time than the pins that share registers can have.
type shading struct {
	// groups are the pins that share, and atOnce is how many currents each group can have. It is 0 for any number.
	groups [][]engine.Wire
	atOnce int
	// zeroCounts says that a lit LED uses one of those up even for a channel that it leaves dark.
	zeroCounts bool
	reason     string

	known map[partOfLayer][][][]current
}

// partOfLayer is what shows of a state when some LEDs are covered.
type partOfLayer struct {
	id      int
	covered ledSet
}

// current is what a shade asks of one pin. Two that are equal stay so in any colour and at any brightness.
type current struct {
	fixed         float64
	shares        string
	minBrightness byte
}

func (r *reviewer) newShading() *shading {
	s := &shading{atOnce: r.shadesAtOnce(), zeroCounts: r.program.Spec.Exponential, known: map[partOfLayer][][][]current{}}
	wiring := r.firmware.Board.Wiring
	switch {
	case s.atOnce == 0:
	case s.zeroCounts:
		s.reason = fmt.Sprintf("the lit LEDs have only %d levels of each channel", s.atOnce)
		for pins := range slices.Chunk(wiring, r.program.Spec.Pins()) {
			s.groups = append(s.groups, byChannel(pins)...)
		}
	default:
		s.reason = "LEDs that share a PWM code have the same current"
		s.groups = slices.Collect(slices.Chunk(wiring, int(r.firmware.Design.Drive.Share)))
	}
	return s
}

func byChannel(pins []engine.Wire) [][]engine.Wire {
	groups := make([][]engine.Wire, len(model.Currents{}))
	for _, pin := range pins {
		groups[pin.Channel] = append(groups[pin.Channel], pin)
	}
	return groups
}

// asked has, for each group, the different sets of currents that a state's pictures ask for on the LEDs that are not covered.
func (s *shading) asked(l *layer, covered ledSet) [][][]current {
	part := partOfLayer{l.id, covered}
	if s.known[part] != nil {
		return s.known[part]
	}
	all := make([][][]current, len(s.groups))
	for g, pins := range s.groups {
		for _, drawn := range l.pictures {
			set := s.currentsOf(l, drawn, pins, &covered)
			isSame := func(other []current) bool { return slices.Equal(set, other) }
			if set != nil && !slices.ContainsFunc(all[g], isSame) {
				all[g] = append(all[g], set)
			}
		}
	}
	s.known[part] = all
	return all
}

func (s *shading) currentsOf(l *layer, drawn picture, pins []engine.Wire, covered *ledSet) (set []current) {
	for _, pin := range pins {
		if pin.LED == engine.NoLED || covered[pin.LED] || drawn[pin.LED].most == (model.Currents{}) {
			continue
		}
		shade := drawn[pin.LED]
		var asked current
		if shade.most[pin.Channel] > 0 {
			asked = current{shade.fixed[pin.Channel], shade.shares, l.MinBrightness}
		}
		if (asked != current{} || s.zeroCounts) && !slices.Contains(set, asked) {
			set = append(set, asked)
		}
	}
	return set
}

// clash reports whether some slots of two states ask one group for too many currents.
func (s *shading) clash(higher, lower *layer) bool {
	below := s.asked(lower, higher.zone)
	for g, sets := range s.asked(higher, ledSet{}) {
		for _, high := range sets {
			if slices.ContainsFunc(below[g], func(low []current) bool { return countOfBoth(high, low) > s.atOnce }) {
				return true
			}
		}
	}
	return false
}

// clashesAlone reports whether one state by itself, in some slot, asks a group of pins for too many currents.
func (s *shading) clashesAlone(l *layer) bool {
	return slices.ContainsFunc(slices.Concat(s.asked(l, ledSet{})...), func(set []current) bool { return len(set) > s.atOnce })
}

func countOfBoth(a, b []current) int {
	count := len(a)
	for _, each := range b {
		if !slices.Contains(a, each) {
			count++
		}
	}
	return count
}
