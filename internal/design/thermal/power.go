package thermal

import (
	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// LED is what the power of an LED depends on, for each channel.
type LED struct {
	// Volts is the forward voltage at 25 °C, and Tempco the mV that each °C takes off it.
	Volts, Tempco [4]float64
}

// LEDOf is the LED of a program that has tables. A coefficient that the design does not give is 0.
func LEDOf(program *chips.Program) LED {
	led := LED{Volts: program.Board.ForwardV}
	for _, table := range program.Tables {
		led.Tempco[table.Channel] = hidden.Of(&table).Tempco
	}
	return led
}

// Power is the mW that some currents put into each channel.
func (led LED) Power(mA model.Currents, celsius float64) (mW model.Currents) {
	for channel, volts := range led.Volts {
		mW[channel] = mA[channel] * feature.ForwardV(volts, led.Tempco[channel], celsius)
	}
	return mW
}

// Limit is a design's [lut.derate], as the compiler applied it. Its temperatures are the LEDs' own.
type Limit struct {
	// From is the °C at which it starts.
	From float64

	line   model.Curve // against the temperature that the chip senses
	offset float64
	led    LED
	lut    model.LUT
	mA     model.Currents // of the brightest LED, before any correction
}

// LimitOf is nil if the program, which has tables, has no derating or lights nothing.
func LimitOf(program *chips.Program, lut model.LUT) *Limit {
	first := &program.Tables[0]
	line := hidden.Of(first).Limit
	if len(line) == 0 || line[0].Value == 0 {
		return nil
	}
	limit := &Limit{From: line[0].Celsius - first.Offset, line: line, offset: first.Offset, led: LEDOf(program), lut: lut}
	for _, table := range program.Tables {
		limit.mA[table.Channel] = max(limit.mA[table.Channel], hidden.Of(&table).LimitedMA)
	}
	return limit
}

// MW is the most power that an LED may take.
func (l *Limit) MW(celsius float64) float64 { return l.line.At(celsius + l.offset) }

// Share is that power as a multiple of what the brightest LED would take by the curves alone.
func (l *Limit) Share(celsius float64) float64 {
	mA := l.mA
	for channel := range mA {
		mA[channel] *= units.Ratio(l.lut.Wanted(model.Channel(channel)).At(celsius + l.offset))
	}
	return l.MW(celsius) / currents.Sum(l.led.Power(mA, celsius))
}
