package model

import (
	"fmt"
	"math"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model/internal/tomldoc"
)

// Derating limits an LED's power when it is hot. The limit is a straight line.
// It starts at the power that the curves give at From, and ends at the target at the shutdown temperature.
// Compiling applies it on top of the curves, which are not changed.
type Derating struct {
	// From is the °C at which the limit starts.
	From float64
	// To is the target: a power such as "45mW", or a share of the power at From such as "50%".
	To string
}

// Target reads To. One of the two figures is 0.
func (d Derating) Target() (mW, percent float64, err error) {
	isPower := strings.ContainsAny(d.To, "wW")
	if isPower {
		mW, err = units.ParseNumber(d.To, "mW")
	} else if strings.Contains(d.To, "%") {
		percent, err = units.ParseNumber(d.To, "%")
	}
	if err != nil || mW+percent <= 0 {
		return 0, 0, fmt.Errorf(`%s is not a power or a percentage above 0; write one such as "45mW" or "35%%"`, text.Quote(d.To))
	}
	if percent > 100 {
		return 0, 0, fmt.Errorf("%g %% would raise the currents; use 100 %% or less", percent)
	}
	return mW, percent, nil
}

func (r *reader) derating(f field) *Derating {
	if !r.table(f, "[lut.derate]", "from", "to") {
		return nil
	}
	from, to := f.child("from"), f.child("to")
	if from.Node == nil || to.Node == nil {
		r.fail(f, `it needs a start in °C and a target; write both, such as from = 50 and to = "45mW"`)
		return nil
	}
	celsius, hasFrom := r.number(from, "°C")
	hasTo := r.is(to, `a power or a share with its unit, such as "45mW" or "50%"`, tomldoc.String)
	if !hasFrom || !hasTo {
		return nil
	}
	return &Derating{From: celsius, To: to.Text}
}

func (d *Derating) tree() *value {
	if d == nil {
		return nil
	}
	return section("derate", number("from", d.From), quoted("to", d.To))
}

func (v *validator) derating() {
	rule := v.LUT.Derate
	if rule == nil {
		return
	}
	if math.IsNaN(rule.From) || math.IsInf(rule.From, 0) { // only the compiler knows the range, which ends at the shutdown
		v.fail(Place{Key: "lut.derate.from"}, "%g is not a temperature; write one such as 50", rule.From)
	}
	if _, _, err := rule.Target(); err != nil {
		v.fail(Place{Key: "lut.derate.to"}, "%v", err)
	}
}
