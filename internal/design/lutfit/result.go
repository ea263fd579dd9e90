package lutfit

import (
	"fmt"
	"math"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// Result is a fitted design, as the simulator finds it.
type Result struct {
	Design model.Design
	// Worst is the largest error at any table entry up to shutdown, in dB.
	Worst   model.Point
	Channel model.Channel
	// Notes explain a large error, and tell what happens between the entries.
	Notes []string
	// Overshoots says that the LED takes more than the derating allows at some temperature.
	Overshoots bool
	// Replaces warns of the hand-edited points that the fit does not keep. It is empty if there are none.
	Replaces string
}

func (r Result) String() string {
	breakpoint := "no doubling"
	from := r.Design.LUT.DoubleFrom
	if from != nil {
		breakpoint = fmt.Sprintf("doubling from %g °C", *from)
	}
	return fmt.Sprintf("worst error %.2f dB (%.1f %%), %s at %g °C, with %s",
		r.Worst.Value, 100*(units.Ratio(r.Worst.Value)-1), r.Channel, r.Worst.Celsius, breakpoint)
}

// measure simulates a fitted design, and compares it with what was aimed at.
func (p *plan) measure(design model.Design, program *chips.Program) Result {
	r, response := Result{Design: design}, thermal.Of(program, nil)
	last := min(p.shutdown(), response.Shutdown)
	rule := design.LUT.Derate
	if rule != nil { // above its start, the rule decides the light
		last = min(last, rule.From-program.Tables[0].Offset)
	}
	r.Worst, r.Channel = worst(response, p.aim, p.entries[0], last, p.spacing)
	if r.Worst.Value > thermal.RoundingDB {
		got, wanted := response.DB(r.Worst.Celsius)[r.Channel], units.Decibels(p.aim(r.Worst.Celsius)[r.Channel])
		side := "over"
		if got < wanted {
			side = "short"
		}
		r.note("%s at %g °C gets %+.2f dB for %+.2f, %.2f dB %s", r.Channel, r.Worst.Celsius, got, wanted, r.Worst.Value, side)
	}
	offset := program.Tables[0].Offset
	if offset != 0 {
		r.note("the sensor's offset of %+g °C moves the curves, and the shutdown to %g °C", offset, response.Shutdown)
	}
	if p.derating != nil {
		p.overshoot(&r, response, vendorLED(program))
		return r
	}
	between, channel := worst(response, p.aim, p.entries[0], last, 1)
	if between.Value > r.Worst.Value+0.005 {
		r.note("each entry holds for %g °C, so between them the error reaches %.2f dB, %s at %g °C", p.spacing, between.Value, channel, between.Celsius)
	}
	return r
}

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func worst(response *thermal.Response, aim gains, from, to, step float64) (worst model.Point, in model.Channel) {
	worst.Value = -1
	for celsius := from; celsius <= max(to, from); celsius += step {
		got := response.DB(celsius)
		for channel, gain := range aim(celsius) {
			off := math.Abs(got[channel] - units.Decibels(gain))
			if gain > 0 && off > worst.Value+1e-9 {
				worst, in = model.Point{Celsius: celsius, Value: off}, model.Channel(channel)
			}
		}
	}
	return worst, in
}

// overshoot tells where the LED's power is furthest above the derating's line.
func (p *plan) overshoot(r *Result, response *thermal.Response, led thermal.LED) {
	mA := p.derating.MA
	if mA == (model.Currents{}) {
		mA = model.Currents{1, 1, 1, 1} // without currents, the note can give only a percentage
	}
	for channel, gain := range p.line(model.Reference) {
		mA[channel] *= response.Dimming(model.Channel(channel)) * gain
	}
	var at, taken, allowed float64 = 0, 1, 1
	for celsius := math.Ceil(p.derating.From); celsius <= response.Shutdown; celsius++ {
		power := func(gain model.Currents) float64 {
			return currents.Sum(led.Power(currents.Times(mA, gain), celsius))
		}
		got, line := power(response.Gain(celsius)), power(p.line(min(celsius, p.shutdown())))
		if got/line > taken/allowed {
			at, taken, allowed = celsius, got, line
		}
	}
	over := 100 * (taken/allowed - 1)
	r.Overshoots = over >= 0.05
	switch {
	case !r.Overshoots:
		r.note("the LED stays under the derating's line, between the entries too")
	case p.derating.MA == (model.Currents{}):
		r.note("each entry holds for %g °C, so at %g °C the LED is %.1f %% over the derating's line", p.spacing, at, over)
	default:
		r.note("each entry holds for %g °C, so at %g °C the LED takes %.1f mW for %.1f, %.1f %% over the derating's line", p.spacing, at, taken, allowed, over)
	}
}
