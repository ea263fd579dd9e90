package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// ledSet has an entry for each LED that the engine can count.
type ledSet [256]bool

func (s *ledSet) union(other *ledSet) (both ledSet) {
	for led := range both {
		both[led] = s[led] || other[led]
	}
	return both
}

func (s *ledSet) covers(other *ledSet) bool { return s.union(other) == *s }

func (s *ledSet) meets(other *ledSet) bool {
	for led := range s {
		if s[led] && other[led] {
			return true
		}
	}
	return false
}

// shade is what a slot asks of one LED.
type shade struct {
	// most is its currents in the firmware's brightest colours, and fixed the part that firmware cannot change.
	most, fixed model.Currents
	// shares spells out how much it has of each firmware colour. It is empty if it has none.
	shares string
}

// picture has a shade for each LED of the board.
type picture []shade

// layer is a state as it lies over and under the others.
type layer struct {
	engine.State
	id      int
	pattern *chips.Pattern
	zone    ledSet
	// pictures are those of all its slots and levels. Only a design with a mixer has them.
	pictures []picture
}

func (l *layer) place() model.Place { return model.Place{Pattern: l.pattern.Name} }

// takesTurnsWith reports whether two states show one after the other, in place of one over the other.
func (l *layer) takesTurnsWith(other *layer) bool {
	return l.Turns && other.Turns && l.pattern.Priority == other.pattern.Priority
}

// showsBeside reports whether a lower state has some LED left while this one shows.
func (l *layer) showsBeside(lower *layer) bool {
	return !l.zone.covers(&lower.zone) && !l.takesTurnsWith(lower)
}

// layers are the states, the highest first.
func (r *reviewer) layers() (layers []*layer) {
	design := r.firmware.Design
	for _, id := range table.Ranked(r.program.Patterns) {
		l := &layer{State: design.States[id], id: id, pattern: r.program.Patterns[id]}
		for led := range design.LEDs {
			l.zone[led] = l.Zone == nil || slices.Contains(l.Zone, byte(led))
		}
		if r.firmware.Board != nil {
			seen := map[string]bool{}
			for _, variant := range table.Variants(l.pattern) {
				l.pictures = append(l.pictures, r.picturesOf(table.Brightest(variant), seen)...)
			}
		}
		layers = append(layers, l)
	}
	return layers
}

// picturesOf has the slots of a pattern, but for those that have been seen.
func (r *reviewer) picturesOf(pattern *chips.Pattern, seen map[string]bool) (pictures []picture) {
	source, _ := pattern.Source()
	shades := map[string]shade{}
	for _, slot := range source.SlotsOn(len(r.program.LEDs)) {
		key := strings.Join(slot.LEDs, " ")
		if seen[key] {
			continue
		}
		seen[key] = true
		drawn := make(picture, len(r.program.LEDs))
		for led := range drawn {
			name := slot.ColorOf(led)
			known, ok := shades[name]
			if !ok {
				known = r.shadeOf(pattern, name)
				shades[name] = known
			}
			drawn[led] = known
		}
		pictures = append(pictures, drawn)
	}
	return pictures
}

func (r *reviewer) shadeOf(pattern *chips.Pattern, name string) (s shade) {
	internals := hidden.Of(r.program)
	fixed, shares := internals.Recipe(pattern, name)
	most := fixed
	for index, share := range shares {
		if share == 0 {
			continue
		}
		s.shares += fmt.Sprintf("%d:%.4f ", index, share*pattern.Gain)
		_, brightest := internals.FirmwareColor(index)
		for channel, mA := range brightest {
			most[channel] += share * mA
		}
	}
	step := r.program.Spec.StepMA
	for _, channel := range r.program.Channels() {
		s.fixed[channel] = math.Round(fixed[channel]/step) * step * pattern.Gain
		s.most[channel] = math.Round(most[channel]/step) * step * pattern.Gain
	}
	return s
}

// shadesAtOnce is how many currents the lit LEDs of one chip can have at a time on a channel, or 0 for any number.
func (r *reviewer) shadesAtOnce() int {
	family, few := r.program.Part.Family.(feature.FewShades)
	if !few || r.firmware.Design.Drive.Share == 1 {
		return 0
	}
	return family.Shades()
}
