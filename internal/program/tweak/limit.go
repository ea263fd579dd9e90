package tweak

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/walk"
)

// Check refuses tweaks that would take a pattern over the board's max_ma: by a current's
// code, or by lighting an LED whose code is over it already.
func Check(program *chips.Program, pattern *chips.Pattern, tweaks []Tweak) error {
	limit := program.Board.MaxMA
	for _, t := range tweaks {
		switch r := program.Spec.Register(t.Register); {
		case r.ReadOnly:
			return fmt.Errorf("%s is read-only", r.Name)
		case r.MA != nil && r.MA(t.Value) > limit:
			return fmt.Errorf("%s = %02x is %s, above board.max_ma, %s; lower the code", r.Name, t.Value, units.MA(r.MA(t.Value)), units.MA(limit))
		}
	}
	if len(tweaks) == 0 || limit >= program.Spec.MaxMA {
		return nil
	}
	before, after := highest(program, pattern), highest(program, Apply(program, pattern, tweaks))
	for led, mA := range after {
		if mA > max(limit, before[led])+1e-9 {
			return fmt.Errorf("that would light LED %d at %s, above board.max_ma, %s; lower its currents first", led+1, units.MA(mA), units.MA(limit))
		}
	}
	return nil
}

// highest is the most current on any channel of each LED.
func highest(program *chips.Program, pattern *chips.Pattern) []float64 {
	most := make([]float64, len(program.LEDs))
	walk.Play(program, pattern, func(s walk.Sample) {
		for led, mA := range s.Light(nil) {
			most[led] = max(most[led], slices.Max(mA[:]))
		}
	})
	return most
}
