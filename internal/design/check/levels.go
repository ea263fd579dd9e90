package check

import (
	"fmt"
	"slices"

	"ledtui/chips"
)

// levels reviews a pattern at each level that firmware can give it, and returns the peak mA of all.
// Only the highest level that has warnings keeps them, since those below mostly repeat them.
func (r *reviewer) levels(pattern *chips.Pattern) (peak float64) {
	if pattern.Levels == nil {
		return r.pattern(pattern)
	}
	first := len(r.Findings)
	for _, variant := range slices.Backward(pattern.Levels) {
		before := len(r.Findings)
		if peak = max(peak, r.pattern(variant.Pattern)); before > first {
			r.Findings = r.Findings[:before]
		}
		for i := before; i < len(r.Findings); i++ {
			if f := &r.Findings[i]; f.Place.Pattern != "" {
				f.Message = fmt.Sprintf("at level %d, %s", variant.To, f.Message)
			}
		}
	}
	return peak
}
