// Package check warns of what a design would do to a real board: to its LEDs,
// its supply, the chip's die and the bus.
package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Report is all that there is to say about a design that compiles.
type Report struct {
	// Findings include the compiler's, and have the warnings first.
	Findings []chips.Finding
	// Ghosts are the colours that Pastel would mend.
	Ghosts []string
	// PeakMA is the most that all LEDs draw together in each pattern, at any level and temperature.
	PeakMA []float64
	// Costs has one for each pattern, in a report from Costed.
	Costs []cost.Cost
}

// Warnings counts the findings that are more than notes.
func (r Report) Warnings() int {
	i := slices.IndexFunc(r.Findings, func(f chips.Finding) bool { return f.Severity == chips.Note })
	if i >= 0 {
		return i
	}
	return len(r.Findings)
}

type reviewer struct {
	Report
	design  model.Design
	program *chips.Program
	ratings feature.Ratings
	// set is the currents that the chip sets for each colour of the current pattern.
	set map[string]model.Currents
	// used are the colours that some slot has, and undimmed those that show at their full currents.
	used, undimmed map[string]bool
	// said holds the warnings that the current pattern has had.
	said map[warning]bool
	// level starts each of its warnings, as in "at level 50, ". It is empty if the pattern takes no level.
	level string
}

// warning identifies a warning, whatever figures it has.
type warning struct{ format, color string }

// Review plays every pattern of a design's program.
func Review(design model.Design, program *chips.Program) Report {
	r := reviewer{
		design: design, program: program, ratings: feature.RatingsOf(program.Part),
		set: map[string]model.Currents{}, used: map[string]bool{}, undimmed: map[string]bool{}, said: map[warning]bool{},
	}
	r.Findings = slices.Clone(program.Findings)
	for _, pattern := range program.Patterns {
		r.PeakMA = append(r.PeakMA, r.levels(pattern))
	}
	for _, color := range design.Palette {
		if r.used[color.Name] {
			r.rounding(color)
		}
	}
	r.lookAlikes()
	slices.SortStableFunc(r.Findings, func(a, b chips.Finding) int { return int(b.Severity) - int(a.Severity) })
	return r.Report
}

// Costed is Review with the costs, which take as long again.
func Costed(design model.Design, program *chips.Program) Report {
	report := Review(design, program)
	report.Costs = cost.All(program)
	return report
}

// pattern reviews one pattern at one level.
func (r *reviewer) pattern(p played) {
	source, palette := p.pattern.Source()
	source.Slots = source.SlotsOn(len(r.program.LEDs))
	for _, color := range palette {
		_, set := r.program.Round(color)
		r.set[color.Name] = currents.Scaled(set, source.Share())
	}
	shown, lit := colorsIn(source), false
	for name := range shown {
		r.used[name], r.undimmed[name] = true, r.undimmed[name] || p.pattern.Gain == 1
		lit = lit || r.set[name] != model.Currents{}
	}
	if lit && p.total == 0 {
		r.warn(model.Place{Pattern: source.Name}, "its colours never show: the chip's dimming or its fades leave the LEDs dark; brighten them, or dim less")
	} else {
		r.dimmed(p.pattern, shown)
		r.shiftedHues(p.pattern)
	}
	r.slotGhosts(source, p.pattern)
	r.rawGhosts(p)
	r.electrical(source, p)
	r.slowFade(source, p)
	r.busLoad(p.pattern)
}

func colorsIn(source model.Pattern) map[string]bool {
	names := map[string]bool{}
	for _, slot := range source.Slots {
		for k, name := range slot.LEDs {
			if k == 0 || name != slot.LEDs[k-1] {
				names[name] = true
			}
		}
	}
	return names
}

func (r *reviewer) warn(place model.Place, format string, args ...any) {
	if r.said[warning{format, place.Color}] {
		return
	}
	r.said[warning{format, place.Color}] = true
	problem := r.design.ProblemAt(place, format, args...)
	if place.Pattern != "" {
		problem.Message = r.level + problem.Message
	}
	r.Findings = append(r.Findings, chips.Finding{Problem: problem, Severity: chips.Warning})
}
