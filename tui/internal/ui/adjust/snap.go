package adjust

import (
	"cmp"
	"math"
	"slices"
	"time"

	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// SnapEffect gives the chosen effect the nearest period with which the chip plays it by itself.
func SnapEffect(s *ui.Scene) ui.Intent {
	length := edit.Length(s.Pattern)
	if length == 0 {
		return ui.Say("A steady light has no time to snap.")
	}
	periods := []time.Duration{s.Pattern.Cycle}
	if s.Pattern.Engine != model.OnChip {
		periods = fitting(s, length)
	}
	for _, period := range periods {
		design := edit.Stretch(s.Design, s.Index, s.Pattern, float64(period)/float64(length))
		if program, err := s.Program.Recompile(design); err == nil && program.Patterns[s.Index].Engine == model.OnChip {
			period = program.Patterns[s.Index].Cycle
			design = edit.Stretch(s.Design, s.Index, s.Pattern, float64(period)/float64(length))
			return ui.Steps{ui.Edit{What: "snap", Design: design}, ui.Sayf("The period is now the chip's own %s.", units.Duration(period))}
		}
	}
	return ui.Sayf("No period would put it on the chip: %s.", s.Pattern.Why)
}

// fitting lists the periods that may fit the chip, the nearest to a length first.
func fitting(s *ui.Scene, length time.Duration) (periods []time.Duration) {
	if s.Pattern.Nearest == nil {
		return nil // more than its timing keeps it off the chip
	}
	for _, slot := range s.Program.Spec.Times {
		periods = append(periods, 4*slot, 6*slot, 8*slot)
	}
	ratio := func(period time.Duration) float64 { return math.Abs(math.Log(float64(period) / float64(length))) }
	slices.SortFunc(periods, func(a, b time.Duration) int { return cmp.Compare(ratio(a), ratio(b)) })
	return slices.Compact(periods)
}
