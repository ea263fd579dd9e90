// Package thermal measures, on the simulator, what temperature does to an LED
// on a chip that corrects for it.
package thermal

import (
	"cmp"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// The temperatures that the LDS8160's tables cover, in °C, and the step between two entries.
const (
	Coldest = -35
	Hottest = 120
	Step    = 5
)

// DarkDB stands for no light at all: it is the least duty of any PWM.
const DarkDB = -72

// RoundingDB is the most error that the steps of a table explain.
const RoundingDB = 0.2

// Response is a design's brightest LED against its temperature, with the chip's
// saturation, offsets and dimming. It is not safe for concurrent use.
type Response struct {
	// Asked is what the palette asks of each channel; 0 for one that no pattern lights.
	Asked model.Currents
	// Shutdown is the LEDs' temperature above which they are dark.
	Shutdown float64

	player      *chips.Player
	led         LED
	uncorrected model.Currents
}

// Of measures a program that has tables, in one pattern or, with nil, in the brightest colours of all.
func Of(program *chips.Program, pattern *chips.Pattern) *Response {
	probe, asked := hidden.Of(program).Probe(pattern)
	table := program.Tables[0]
	r := &Response{Asked: asked, Shutdown: table.Shutdown - table.Offset, player: chips.NewPlayer(probe, probe.Patterns[0]), led: LEDOf(program)}
	r.player.Seek(time.Minute) // past any soft start
	// The tables hold 0 dB where the chip senses 25 °C, unless it is dark there.
	sensed := min(model.Reference, table.Shutdown)
	r.uncorrected = r.simulate(sensed - table.Offset)
	for channel := range r.uncorrected {
		for _, table := range program.Tables {
			if table.Channel == model.Channel(channel) {
				r.uncorrected[channel] /= units.Ratio(table.Achieved.At(sensed))
				break
			}
		}
	}
	return r
}

func (r *Response) simulate(celsius float64) model.Currents {
	r.player.Celsius = celsius
	var buffer [8]model.Currents
	return currents.Highest(r.player.Light(buffer[:0]))
}

// MA is the LED's currents.
func (r *Response) MA(celsius float64) model.Currents {
	mA := r.simulate(celsius)
	for channel, asked := range r.Asked {
		if asked == 0 {
			mA[channel] = 0
		}
	}
	return mA
}

// Gain is each current as a multiple of what it is before any correction.
func (r *Response) Gain(celsius float64) model.Currents {
	gain := r.simulate(celsius)
	for channel, mA := range r.uncorrected {
		gain[channel] /= cmp.Or(mA, 1)
	}
	return gain
}

// DB is Gain in dB.
func (r *Response) DB(celsius float64) model.Currents {
	dB := r.Gain(celsius)
	for channel, gain := range dB {
		dB[channel] = max(units.Decibels(gain), DarkDB)
	}
	return dB
}

// Dimming is the share of a channel's asked current that the chip gives before any correction.
func (r *Response) Dimming(channel model.Channel) float64 {
	if r.Asked[channel] == 0 {
		return 1
	}
	return r.uncorrected[channel] / r.Asked[channel]
}

// MW is the power in each channel of the LED.
func (r *Response) MW(celsius float64) model.Currents { return r.led.Power(r.MA(celsius), celsius) }

// Luminosity is each channel's light at a fixed current, as a multiple of that at 25 °C.
// It is 1 for a channel with no curve.
func Luminosity(lut model.LUT, celsius float64) (light model.Currents) {
	for channel, curve := range lut.Luminosity {
		light[channel] = 1
		if len(curve) > 0 {
			light[channel] = curve.At(celsius) / curve.At(model.Reference)
		}
	}
	return light
}
