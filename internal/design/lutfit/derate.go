package lutfit

import (
	"cmp"
	"errors"
	"fmt"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// Derating is the vendor's method, which writes the derating into the curves. From a temperature on, the
// currents fall in a straight line until the shutdown. In contrast, model.Derating leaves the curves unchanged.
type Derating struct {
	From float64
	// At the shutdown temperature, one LED takes MW. If MW is 0, it takes Percent of its currents at From.
	MW, Percent float64
	// MA is the LED's currents at 25 °C, which MW needs.
	MA model.Currents
	// Under lowers each entry of the table enough to stay under the line until the next entry.
	// Without it, the entries lie on the line, as in the vendor's method.
	Under bool
}

// ParseTarget reads "45 mW" or "35 %".
func (d *Derating) ParseTarget(typed string) (err error) {
	d.MW, d.Percent, err = model.Derating{To: typed}.Target()
	return err
}

// vendorTempco is the mV/°C of the LED in the LDS8160's datasheet.
var vendorTempco = [4]float64{2, 1.5, 1.3, 1.3}

// vendorLED is a program's LED. The vendor's method takes the datasheet's coefficients where the design gives none.
func vendorLED(program *chips.Program) thermal.LED {
	led := thermal.LEDOf(program)
	for channel, tempco := range led.Tempco {
		led.Tempco[channel] = cmp.Or(tempco, vendorTempco[channel])
	}
	return led
}

// gains is what each channel's current is multiplied by at a temperature; 0 for a channel that is not fitted.
type gains func(celsius float64) model.Currents

// line gives the gains that keep the light level up to From, and that fall in a straight line from there.
func (d *Derating) line(level gains, led thermal.LED, shutdown float64) (gains, error) {
	if d.From < model.Reference || d.From >= shutdown {
		return nil, fmt.Errorf("derating cannot start at %g °C; start from 25 °C and below the shutdown, %g °C", d.From, shutdown)
	}
	factor, err := d.factor(currents.Sum(led.Power(currents.Times(d.MA, level(d.From)), shutdown)))
	return func(celsius float64) model.Currents {
		gain := level(min(celsius, d.From))
		for channel := range gain {
			gain[channel] *= 1 + (factor-1)*max(celsius-d.From, 0)/(shutdown-d.From)
		}
		return gain
	}, err
}

// factor is what the currents at From are multiplied by at shutdown, given the mW that they would make there.
func (d *Derating) factor(undiminished float64) (float64, error) {
	switch {
	case d.MW == 0:
		return d.Percent / 100, nil
	case undiminished == 0:
		return 0, errors.New("derating to a power needs the LED's currents at 25 °C; give them, or use a percentage")
	case d.MW > undiminished:
		return 0, fmt.Errorf("the LED takes only %.0f mW at shutdown without derating; use less than that", undiminished)
	}
	return d.MW / undiminished, nil
}

// under lowers a line, so that the table's entries never exceed the original line.
// It allows for rounding, and for each entry holding over step °C.
func (d *Derating) under(line gains, step, shutdown float64) gains {
	const rounding = 0.17 + simplifyDB + 0.005 // dB: half a doubled step, and the simplified curve's own
	return func(celsius float64) model.Currents {
		gain, last := line(celsius), min(celsius+step-1, shutdown) // the chip senses whole degrees
		if last < d.From || celsius == model.Reference {
			return gain
		}
		for channel, atLast := range line(last) {
			gain[channel] = min(gain[channel], atLast) / units.Ratio(rounding)
		}
		return gain
	}
}
