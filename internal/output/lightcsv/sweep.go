package lightcsv

import (
	"io"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// The temperatures of a sweep, in °C: those of the LDS8160's tables.
const coldest, hottest, degrees = -35, 120, 5

// Sweep gives a row for each temperature, of a simulator as it stands.
func Sweep(w io.Writer, program *chips.Program, sim *chips.Simulator) error {
	t := newTable(w, program, "temp_c")
	for celsius := coldest; celsius <= hottest; celsius += degrees {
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
		for _, s.Celsius = range []float64{coldest, model.Reference} { // it may be shut down at 25 °C
			light = s.Light(light[:0])
			for _, led := range light {
				sum += led[0] + led[1] + led[2] + led[3]
			}
		}
		if sum > most {
			brightest, most = s.For(program), sum
		}
	})
	return brightest
}
