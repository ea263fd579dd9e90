package check

import (
	"cmp"
	"fmt"
	"slices"

	"ledtui/chips"
)

// levels reviews a pattern at each level that firmware can give it, and returns the peak mA of all.
// Each kind of warning is given once, for the brightest level that has it.
func (r *reviewer) levels(pattern *chips.Pattern) (peak float64) {
	clear(r.said)
	var all []played
	names := map[*chips.Pattern]string{}
	for _, variant := range slices.Backward(pattern.Levels) {
		if names[variant.Pattern] == "" {
			all = append(all, r.measure(variant.Pattern))
			names[variant.Pattern] = fmt.Sprintf("at level %d, ", variant.To)
		}
	}
	if all == nil {
		all = []played{r.measure(pattern)}
	}
	slices.SortStableFunc(all, func(a, b played) int { return cmp.Compare(b.total, a.total) })
	for _, p := range all {
		r.level = names[p.pattern]
		r.pattern(p)
	}
	r.level = ""
	r.played = append(r.played, all...)
	return all[0].total
}
