package tweak

import (
	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Peak is the most mA that all LEDs draw together in a pattern with tweaks applied, at any temperature.
func Peak(program *chips.Program, played *chips.Pattern) (peak float64) {
	temperatures := []float64{model.Reference}
	if program.Spec.Corrects { // a tweak of a table or an offset may put the peak anywhere
		const entryStep = 5
		for celsius := units.Temperatures.Least; celsius <= units.Temperatures.Most; celsius += entryStep {
			temperatures = append(temperatures, celsius)
		}
	}
	var light []model.Currents
	walk.Play(program, played, func(s walk.Sample) {
		light = s.Targets(light[:0])
		peak = max(peak, currents.Total(light))
		for _, s.Celsius = range temperatures {
			light = s.Light(light[:0])
			peak = max(peak, currents.Total(light))
		}
	})
	return peak
}
