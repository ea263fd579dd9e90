// Package check warns of what a design would do to a real board: to its LEDs,
// its supply, the chip's die and the bus.
package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// Report is all that there is to say about a design that compiles.
type Report struct {
	// Findings include the compiler's, and have the warnings first.
	Findings []chips.Finding
	// Ghosts are the colours that Pastel would mend.
	Ghosts []string
	// States has each pattern as it plays as a state.
	States []State
	// PeakMA is the most that all LEDs draw together in each pattern: at any level and
	// temperature, in any firmware colour, and however often it is started again.
	PeakMA []float64
	// Peak is the most that they draw in any story.
	Peak Peak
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
	// firmware is the data that the engine plays.
	firmware *table.Firmware
	// played has every level of the patterns so far.
	played []played
	// These record that one pattern has had the warning, so that it is not repeated for the states together.
	overSupply, overheats, firmwareGhosted bool
	// set is the currents that the chip sets for each colour of the current pattern.
	set map[string]model.Currents
	// used are the colours that some slot has, and undimmed those that show at their full currents.
	used, undimmed map[string]bool
	// drifts are the colours that temperature spoils.
	drifts []drift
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
	opened := states.NewPlayer(program, nil)
	r.firmware = opened.Firmware()
	r.Findings = slices.Clone(program.Findings)
	for _, pattern := range program.Patterns {
		r.PeakMA = append(r.PeakMA, r.levels(pattern))
	}
	for _, color := range design.Palette {
		if r.used[color.Name] {
			r.rounding(color)
		}
	}
	r.warnOfDrifts()
	r.eachState(opened)
	layers := r.layers()
	r.together(layers)
	r.pairs(layers)
	r.rules(layers)
	r.stories()
	r.lookAlikes()
	slices.SortStableFunc(r.Findings, func(a, b chips.Finding) int { return int(b.Severity) - int(a.Severity) })
	return r.Report
}

// Costed is Review with the costs of each pattern.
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
	shown := colorsIn(source)
	lit := false
	for name := range shown {
		r.used[name] = true
		r.undimmed[name] = r.undimmed[name] || p.pattern.Gain == 1
		lit = lit || r.set[name] != model.Currents{}
	}
	if lit && !p.lit {
		r.warn(model.Place{Pattern: source.Name}, "its colours never show: the chip's dimming or its fades leave the LEDs dark; brighten them, or dim less")
	} else {
		r.dimmed(p.pattern, shown)
		r.shiftedHues(p.pattern)
		r.findDrifts(p.pattern, shown)
	}
	r.slotGhosts(source, p.pattern)
	r.firmwareGhosts(p.pattern)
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

// add gives a finding of a kind, however many of that kind there are already.
func (r *reviewer) add(kind chips.Kind, severity chips.Severity, place model.Place, format string, args ...any) {
	r.Findings = append(r.Findings, chips.Finding{Problem: r.design.ProblemAt(place, format, args...), Severity: severity, Kind: kind})
}

// quoted lists some names, or the first few and a count of the rest.
func quoted(names []string) string {
	const most = 5
	if len(names) <= most {
		return quotedAll(names, "and")
	}
	const named = most - 1
	return text.List(append(quote(names[:named]), text.Count(len(names)-named, "other")), "and")
}

func quotedAll(names []string, joiner string) string { return text.List(quote(names), joiner) }

func quote(names []string) (words []string) {
	for _, name := range names {
		words = append(words, text.Quote(name))
	}
	return words
}
