package table

import (
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/model"
)

// CompileToExport is chips.Compile in bounded time and memory. It expands the ramps of the
// chosen patterns, or of all if none is named, only until they are more writes than an export
// may have. The rest have their tables and timings, but are not Expanded.
func CompileToExport(part chips.Part, design model.Design, chosen []string) (*chips.Program, error) {
	const oneInstant = 100 // so that a pattern that needs no host is always known as such
	wanted, others := limits.ExportWrites, limits.ExportWrites
	hidden.Of(&part).Budget = func(pattern string) *int {
		left := &wanted
		if !Chosen(chosen, pattern) {
			left = &others
		}
		if *left < oneInstant {
			return new(oneInstant)
		}
		return left
	}
	return chips.Compile(part, design)
}

// Chosen reports whether a pattern is among some names. An empty list chooses every pattern.
func Chosen(names []string, pattern string) bool {
	return len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, pattern) })
}

// Choose finds the named patterns, or all if there are no names. It keeps the design's order, which settles equal priorities.
func Choose(program *chips.Program, names []string) ([]*chips.Pattern, error) {
	wanted := map[*chips.Pattern]bool{}
	for _, name := range names {
		pattern, err := program.Pattern(name)
		if err != nil {
			return nil, err
		}
		wanted[pattern] = true
	}
	return slices.DeleteFunc(slices.Clone(program.Patterns), func(p *chips.Pattern) bool { return len(names) > 0 && !wanted[p] }), nil
}

// Expanded reports whether some patterns have all their writes, at every level.
func Expanded(patterns ...*chips.Pattern) bool {
	for _, pattern := range patterns {
		if slices.ContainsFunc(Variants(pattern), func(v *chips.Pattern) bool { return Track(v) != nil && Track(v).Unexpanded }) {
			return false
		}
	}
	return true
}
