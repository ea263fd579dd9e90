// Package lutfit turns an LED's luminosity curves into a temperature correction.
package lutfit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Derating lowers the currents from a temperature on, in a line straight in mA up to shutdown.
type Derating struct {
	From float64
	// At shutdown one LED takes MW or, if that is 0, Percent of its currents at From.
	MW, Percent float64
	// MA is the LED's currents at 25 °C, which MW needs.
	MA model.Currents
}

// ParseTarget reads "45 mW" or "35 %".
func (d *Derating) ParseTarget(typed string) error {
	into, unit := &d.Percent, "%"
	if strings.Contains(strings.ToLower(typed), "w") {
		into, unit = &d.MW, "mW"
	}
	value, err := units.ParseNumber(typed, unit)
	if *into = value; err != nil || value <= 0 || !strings.ContainsAny(typed, "%wW") {
		return fmt.Errorf(`%s is not a power or a percentage above 0; write one such as "45mW" or "35%%"`, text.Quote(typed))
	}
	return nil
}

// The vendor's LED: its forward voltage at 25 °C, and what each degree takes off.
var (
	volts          = model.Currents{2.1, 3.2, 3.2, 3.2}
	voltsPerDegree = model.Currents{0.002, 0.0015, 0.0013, 0.0013}
)

// Result is a fitted design.
type Result struct {
	Design model.Design
	// Worst is the largest error of any table entry up to shutdown, in dB.
	Worst   model.Point
	Channel model.Channel
}

func (r Result) String() string {
	breakpoint := "no doubling"
	if from := r.Design.LUT.DoubleFrom; from != nil {
		breakpoint = fmt.Sprintf("doubling from %g °C", *from)
	}
	return fmt.Sprintf("worst error %.2f dB (%.1f %%), %s at %g °C, with %s",
		r.Worst.Value, 100*(units.Ratio(r.Worst.Value)-1), r.Channel, r.Worst.Celsius, breakpoint)
}

// Fit gives a design the curves that keep the light level, and the breakpoint
// that suits them best. It keeps the design's shutdown. Derating may be nil.
func Fit(part chips.Part, design model.Design, l Luminosity, derating *Derating) (best Result, err error) {
	design.LUT = model.LUT{Shutdown: design.LUT.Shutdown, Luminosity: l.Curves}
	// A lack of headroom is for the caller to report, and must not stop the search.
	trial := design
	trial.Board.MaxMA = 0
	flat, err := chips.Compile(part, trial)
	if err != nil {
		return best, err
	} else if len(flat.Tables) == 0 {
		return best, fmt.Errorf("the %s has no temperature correction", part)
	}
	var entries []float64
	for _, point := range flat.Tables[0].Achieved {
		if point.Celsius <= flat.Tables[0].Shutdown {
			entries = append(entries, point.Celsius)
		}
	}
	exact, err := wanted(l, entries, derating)
	if err != nil {
		return best, err
	}
	for channel, curve := range exact {
		design.LUT.Correction[channel] = simplify(curve)
	}
	// Finer steps are better, so of equals the latest breakpoint wins.
	breakpoints := []*float64{nil}
	for _, celsius := range slices.Backward(entries) {
		breakpoints = append(breakpoints, &celsius)
	}
	for i, breakpoint := range breakpoints {
		design.LUT.DoubleFrom = breakpoint
		trial.LUT = design.LUT
		program, err := chips.Compile(part, trial)
		if err != nil {
			return best, err
		}
		if r := judge(design, program, exact); i == 0 || r.Worst.Value < best.Worst.Value-1e-6 {
			best = r
		}
	}
	return best, nil
}

func judge(design model.Design, program *chips.Program, exact [4]model.Curve) Result {
	r := Result{Design: design, Worst: model.Point{Value: -1}}
	for _, table := range program.Tables {
		for _, point := range exact[table.Channel] {
			if off := math.Abs(table.Achieved.At(point.Celsius) - point.Value); off > r.Worst.Value {
				r.Worst, r.Channel = model.Point{Celsius: point.Celsius, Value: off}, table.Channel
			}
		}
	}
	return r
}

// wanted is the correction in dB at each entry, of which the last is the shutdown.
func wanted(l Luminosity, entries []float64, d *Derating) (curves [4]model.Curve, err error) {
	shutdown, factor := entries[len(entries)-1], 1.0
	if d != nil {
		if factor, err = d.factor(l, shutdown); err != nil {
			return curves, err
		}
	}
	for channel, luminosity := range l.Curves {
		for _, celsius := range entries {
			if len(luminosity) == 0 {
				break
			}
			gain := luminosity.At(model.Reference) / luminosity.At(celsius)
			if d != nil && celsius > d.From {
				gain = (1 + (factor-1)*(celsius-d.From)/(shutdown-d.From)) / luminosity.At(d.From)
			}
			curves[channel] = append(curves[channel], model.Point{Celsius: celsius, Value: units.Decibels(gain)})
		}
	}
	return curves, nil
}

// factor is what the currents at From are multiplied by at shutdown.
func (d *Derating) factor(l Luminosity, shutdown float64) (float64, error) {
	if d.From < model.Reference || d.From >= shutdown {
		return 0, fmt.Errorf("derating cannot start at %g °C; start from 25 °C and below the shutdown, %g °C", d.From, shutdown)
	}
	undiminished := 0.0 // mW
	for channel, luminosity := range l.Curves {
		if len(luminosity) > 0 {
			undiminished += d.MA[channel] / luminosity.At(d.From) * (volts[channel] - voltsPerDegree[channel]*(shutdown-model.Reference))
		}
	}
	switch {
	case d.MW == 0 && d.Percent > 100:
		return 0, fmt.Errorf("%g %% would raise the currents; use 100 %% or less", d.Percent)
	case d.MW == 0:
		return d.Percent / 100, nil
	case undiminished == 0:
		return 0, errors.New("derating to a power needs the LED's currents at 25 °C; give them, or use a percentage")
	case d.MW > undiminished:
		return 0, fmt.Errorf("the LED takes only %.0f mW at shutdown without derating; use less than that", undiminished)
	}
	return d.MW / undiminished, nil
}

// simplify leaves out the points that a straight line passes closely, so that the curve is easy to edit.
func simplify(curve model.Curve) (simple model.Curve) {
	const closely = 0.02 // dB: an eighth of a step
	from := 0
	for i, point := range curve {
		if i > 0 && i < len(curve)-1 && point.Celsius != model.Reference {
			line := model.Curve{curve[from], curve[i+1]}
			if !slices.ContainsFunc(curve[from:i+1], func(p model.Point) bool { return math.Abs(line.At(p.Celsius)-p.Value) > closely }) {
				continue
			}
		}
		simple, from = append(simple, model.Point{Celsius: point.Celsius, Value: math.Round(point.Value*100) / 100}), i
	}
	return simple
}
