// Package check warns of what a design would do to a real board: to its LEDs,
// its supply, the chip's die and the bus.
package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/model"
)

// Report is all that there is to say about a design that compiles.
type Report struct {
	// Findings include the compiler's, and have the warnings first.
	Findings []chips.Finding
	// Ghosts are the colours that Pastel would mend.
	Ghosts []string
	// PeakMA is the most that all LEDs draw together in each pattern, at any temperature.
	PeakMA []float64
}

// Warnings counts the findings that are more than notes.
func (r Report) Warnings() int {
	if i := slices.IndexFunc(r.Findings, func(f chips.Finding) bool { return f.Severity == chips.Note }); i >= 0 {
		return i
	}
	return len(r.Findings)
}

type reviewer struct {
	Report
	design  model.Design
	program *chips.Program
	// set is the currents that the chip sets for each colour of the pattern in hand, and used those that some slot has.
	set  map[string]model.Currents
	used map[string]bool
}

// Review plays every pattern of a design's program.
func Review(design model.Design, program *chips.Program) Report {
	r := reviewer{design: design, program: program, set: map[string]model.Currents{}, used: map[string]bool{}}
	r.Findings = slices.Clone(program.Findings)
	for _, pattern := range program.Patterns {
		r.PeakMA = append(r.PeakMA, r.levels(pattern))
	}
	for _, color := range design.Palette {
		if r.used[color.Name] {
			r.rounding(color)
		}
	}
	slices.SortStableFunc(r.Findings, func(a, b chips.Finding) int { return int(b.Severity) - int(a.Severity) })
	return r.Report
}

// pattern reviews one pattern at one level, and returns its peak mA.
func (r *reviewer) pattern(pattern *chips.Pattern) float64 {
	source, palette := pattern.Source()
	for _, color := range palette {
		_, set := r.program.Round(color)
		for channel := range set {
			set[channel] *= source.Share()
		}
		r.set[color.Name] = set
	}
	lit, played := r.slots(source, pattern), measure(r.program, pattern)
	if lit && played.total == 0 {
		r.warn(model.Place{Pattern: pattern.Name}, "its colours never show: the chip's dimming or its fades leave the LEDs dark; brighten them, or dim less")
	} else if pattern.Raw && r.program.Spec.Multiplexed {
		r.rawGhosts(pattern, played)
	}
	r.electrical(source, played)
	r.slowFade(source, pattern, played)
	r.busLoad(pattern)
	return played.total
}

func (r *reviewer) warn(place model.Place, format string, args ...any) {
	r.Findings = append(r.Findings, chips.Finding{Problem: r.design.ProblemAt(place, format, args...), Severity: chips.Warning})
}

// The datasheet's example of ghosting is 24 mA, and its cure 16 mA with 1 mA of
// each other channel. Where "bright" begins is assumed.
const (
	brightMA = 12
	pastelMA = 16
	tintMA   = 1
)

func ghosts(mA model.Currents, gain float64) bool {
	return max(mA[model.Green], mA[model.Blue])*gain >= brightMA && max(mA[model.Red], min(mA[model.Green], mA[model.Blue])) < tintMA/2.0
}

// Pastel is a colour with the datasheet's cure for ghosting.
func Pastel(color model.Color, board model.Board) model.Color {
	color.MA, color.Hex = color.Currents(board, model.Channels("rgb")), ""
	for channel := range model.White {
		color.MA[channel] = min(max(color.MA[channel], tintMA), pastelMA)
	}
	return color
}

// slots notes the colours in use, and those that shine beside a dark LED of the same chip.
// It reports whether any is lit.
func (r *reviewer) slots(source model.Pattern, pattern *chips.Pattern) (lit bool) {
	for i, slot := range source.Slots {
		for k, name := range slot.LEDs {
			if k > 0 && name == slot.LEDs[k-1] && r.program.LEDs[k].Chip == r.program.LEDs[k-1].Chip {
				continue
			}
			r.used[name], lit = true, lit || r.set[name] != model.Currents{}
			if r.program.Spec.Multiplexed && ghosts(r.set[name], pattern.Gain) && !slices.Contains(r.Ghosts, name) && r.hasDark(slot, r.program.LEDs[k].Chip) {
				r.Ghosts = append(r.Ghosts, name)
				cure := Pastel(model.Color{MA: r.set[name]}, r.program.Board).MA
				r.warn(model.Place{Color: name}, "so bright and pure, it may make dark LEDs glow (ghosting), as in %s; use the pastel { r = %g, g = %g, b = %g }",
					model.Place{Pattern: source.Name, Slot: i + 1}, cure[0], cure[1], cure[2])
			}
		}
	}
	return lit
}

// rawGhosts has no slots to go by, so it looks for a bright LED beside one that is never lit.
func (r *reviewer) rawGhosts(pattern *chips.Pattern, p played) {
	for i, led := range r.program.LEDs {
		for k, other := range r.program.LEDs {
			if other.Chip == led.Chip && ghosts(p.most[i], 1) && p.most[k] == (model.Currents{}) {
				r.warn(model.Place{Pattern: pattern.Name}, "LED %d is so bright and pure that it may make the dark LED %d glow (ghosting); keep it to %d mA, with %d mA of the other colours",
					i+1, k+1, pastelMA, tintMA)
				return
			}
		}
	}
}

func (r *reviewer) hasDark(slot model.Slot, chip int) bool {
	for i, led := range r.program.LEDs {
		if led.Chip == chip && r.set[slot.ColorOf(i)] == (model.Currents{}) {
			return true
		}
	}
	return false
}

func (r *reviewer) rounding(color model.Color) {
	const visible = 5
	wanted, set := r.program.Round(color)
	at, board, channels := model.Place{Color: color.Name}, r.program.Board, r.program.Channels()
	advice := "brighten it, or use multiples of " + units.MA(r.program.Spec.StepMA)
	switch dark := (model.Currents{}); {
	case wanted == dark:
	case set == dark:
		r.warn(at, "it is too dim for the chip's steps, and turns dark; %s", advice)
	case colors.Distance(board, wanted, set, colors.Brightest(board, wanted)) > visible:
		r.warn(at, "the chip's steps shift it visibly, to %s mA; %s", colors.Spell(model.Color{MA: set}, channels), advice)
	}
}
