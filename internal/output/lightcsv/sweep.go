package lightcsv

import (
	"io"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Sweep gives a row for each temperature, of a simulator as it stands.
func Sweep(w io.Writer, program *chips.Program, sim *chips.Simulator) error {
	t := newTable(w, program, "temp_c")
	for celsius := thermal.Coldest; celsius <= thermal.Hottest; celsius += thermal.Step {
		sim.Celsius = float64(celsius)
		if err := t.add(strconv.Itoa(celsius), sim); err != nil {
			return err
		}
	}
	return t.Flush()
}

// Brightest is a simulator stopped at the first instant at which a pattern is at its brightest.
func Brightest(program *chips.Program, pattern *chips.Pattern) (brightest *chips.Simulator) {
	var light []model.Currents
	most := -1.0
	walk.Play(program, pattern, func(s walk.Sample) {
		sum := 0.0
		for _, s.Celsius = range []float64{thermal.Coldest, model.Reference} { // it may be shut down at 25 °C
			light = s.Light(light[:0])
			sum += currents.Total(light)
		}
		if sum > most {
			brightest, most = s.CloneFor(program), sum
		}
	})
	return brightest
}
