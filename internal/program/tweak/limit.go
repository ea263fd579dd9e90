package tweak

import (
	"fmt"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Check refuses tweaks that would take a pattern over the board's max_ma: by a current's
// code, or by lighting an LED whose code is over it already.
func Check(program *chips.Program, pattern *chips.Pattern, tweaks []Tweak) error {
	limit := program.Board.MaxMA
	for _, t := range tweaks {
		r := program.Spec.Register(t.Register)
		switch {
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
	for led := range after {
		for channel, mA := range after[led] {
			if mA > max(limit, before[led][channel])+1e-9 {
				return fmt.Errorf("that would light LED %d at %s, above board.max_ma, %s; lower its %s current first",
					led+1, units.MA(mA), units.MA(limit), model.Channel(channel))
			}
		}
	}
	return nil
}

// highest is the most current that each LED's channels carry. On a chip that dims
// by PWM that is the current of the pulses, however short they are.
func highest(program *chips.Program, pattern *chips.Pattern) []model.Currents {
	most := make([]model.Currents, len(program.LEDs))
	walk.Play(program, pattern, func(s walk.Sample) {
		light := s.Light(nil)
		for i, led := range program.LEDs {
			pulsed, dimsByPWM := s.Chip(program.Addresses[led.Chip]).(feature.Pulsed)
			for k, channel := range led.Channels {
				mA := light[i][channel]
				if dimsByPWM && mA > 0 {
					mA = pulsed.PulseMA((led.Pin + k) % program.Spec.Pins())
				}
				most[i][channel] = max(most[i][channel], mA)
			}
		}
	})
	return most
}
