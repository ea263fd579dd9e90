// Package lutfit turns an LED's luminosity curves into a temperature correction.
package lutfit

import (
	"fmt"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/model"
)

// Fit gives a design the curves that keep the light level, and the breakpoint
// that suits them best. It keeps the design's shutdown and its [lut.derate]. Derating may be nil.
func Fit(part chips.Part, design model.Design, l Luminosity, derating *Derating) (Result, error) {
	old := design.LUT
	design.LUT = model.LUT{Shutdown: old.Shutdown}
	program, err := chips.Compile(part, design)
	if err != nil {
		return Result{}, err
	}
	if !l.suits(program) {
		return Result{}, l.mismatch(program)
	}
	design.LUT.Luminosity = l.Curves
	design.LUT.Derate = old.Derate
	var fitted []model.Channel
	for channel, curve := range l.Curves {
		if len(curve) > 0 {
			fitted = append(fitted, model.Channel(channel))
		}
	}
	if derating != nil { // every channel heats the LED
		fitted = append(fitted, program.Channels()...)
	}
	result, err := fit(program, design, fitted, derating)
	result.Replaces = replacedEdits(old, result.Design.LUT)
	return result, err
}

// plan is what a fit aims at.
type plan struct {
	// entries are the table's temperatures, up to the shutdown.
	entries  []float64
	spacing  float64
	derating *Derating
	// line is the ideal gains, and aim those for the entries.
	line, aim gains
}

func (p *plan) shutdown() float64 { return p.entries[len(p.entries)-1] }

func fit(program *chips.Program, design model.Design, channels []model.Channel, derating *Derating) (Result, error) {
	if len(program.Tables) == 0 {
		return Result{}, fmt.Errorf("the %s has no temperature correction", program.Part)
	}
	trial := standIn(design, program)
	trial.LUT = model.LUT{Shutdown: design.LUT.Shutdown}
	flat, err := chips.Compile(program.Part, trial)
	if err != nil {
		return Result{}, err
	}
	p, err := newPlan(flat, level(design.LUT, channels), derating)
	if err != nil {
		return Result{}, err
	}
	var exact [4]model.Curve
	for _, celsius := range p.entries {
		for channel, gain := range p.aim(celsius) {
			if gain > 0 {
				exact[channel] = append(exact[channel], model.Point{Celsius: celsius, Value: units.Decibels(gain)})
			}
		}
	}
	for channel, curve := range exact {
		trial.LUT.Correction[channel] = simplify(curve)
	}
	best, breakpoint, err := bestBreakpoint(program.Part, trial, p.entries, exact)
	if err != nil {
		return Result{}, err
	}
	design.LUT.Correction, design.LUT.DoubleFrom = trial.LUT.Correction, breakpoint
	return p.measure(design, best), nil
}

// standIn is a design with only its brightest colour. It gives the same tables, and compiles much faster.
// It drops board.max_ma, since the caller reports a lack of headroom.
func standIn(design model.Design, program *chips.Program) model.Design {
	_, brightest := hidden.Of(program).Probe(nil)
	design.Board.MaxMA = 0
	return Lit(design, brightest)
}

// level gives the gains that keep the light of some channels level.
func level(lut model.LUT, channels []model.Channel) gains {
	return func(celsius float64) (gain model.Currents) {
		light := thermal.Luminosity(lut, celsius)
		for _, channel := range channels {
			gain[channel] = 1 / light[channel]
		}
		return gain
	}
}

func newPlan(program *chips.Program, level gains, derating *Derating) (p *plan, err error) {
	table := program.Tables[0]
	p = &plan{spacing: table.Achieved[1].Celsius - table.Achieved[0].Celsius, derating: derating, line: level, aim: level}
	for _, point := range table.Achieved {
		if point.Celsius <= table.Shutdown {
			p.entries = append(p.entries, point.Celsius)
		}
	}
	if derating == nil {
		return p, nil
	}
	p.line, err = derating.line(level, vendorLED(program), p.shutdown())
	p.aim = p.line
	if derating.Under {
		p.aim = derating.under(p.line, p.spacing, p.shutdown())
	}
	return p, err
}

// bestBreakpoint finds the double_from whose tables are nearest to the exact curves. It need not simulate, since no
// breakpoint can mend a lack of headroom. Among equally good breakpoints the hottest wins, since single steps are finer.
func bestBreakpoint(part chips.Part, trial model.Design, entries []float64, exact [4]model.Curve) (best *chips.Program, from *float64, err error) {
	breakpoints := []*float64{nil}
	for _, celsius := range slices.Backward(entries) {
		breakpoints = append(breakpoints, &celsius)
	}
	least := math.Inf(1)
	for _, trial.LUT.DoubleFrom = range breakpoints {
		program, err := chips.Compile(part, trial)
		if err != nil {
			return nil, nil, err
		}
		off := 0.0
		for _, table := range program.Tables {
			for _, point := range exact[table.Channel] {
				off = max(off, math.Abs(table.Achieved.At(point.Celsius)-point.Value))
			}
		}
		if off < least-1e-6 {
			best, from, least = program, trial.LUT.DoubleFrom, off
		}
	}
	return best, from, nil
}

// simplifyDB is how far a simplified curve may be from the exact one: an eighth of a step.
const simplifyDB = 0.02

// simplify leaves out the points that a straight line passes closely, so that the curve is easy to edit.
func simplify(curve model.Curve) (simple model.Curve) {
	from := 0
	for i, point := range curve {
		if i > 0 && i < len(curve)-1 && point.Celsius != model.Reference {
			line := model.Curve{curve[from], curve[i+1]}
			if !slices.ContainsFunc(curve[from:i+1], func(p model.Point) bool { return math.Abs(line.At(p.Celsius)-p.Value) > simplifyDB }) {
				continue
			}
		}
		simple, from = append(simple, model.Point{Celsius: point.Celsius, Value: math.Round(point.Value*100) / 100}), i
	}
	return simple
}
