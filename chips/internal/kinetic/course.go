package kinetic

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Course is that of the fade engines. A chip that is switched off takes its
// full supply current until the last LED has faded out.
func Course(mA []float64, control, rate byte, shutdownMA float64) feature.Course {
	course := feature.Course{Turn: chips.Endless, Tau: Tau(rate), OwnMA: 1}
	if Gain(control) > 0 {
		return course
	}
	if left := slices.Max(mA) / (resolution / 2); left >= 1 {
		course.Turn = max(time.Duration(math.Log(left)*float64(course.Tau)), time.Microsecond)
	} else {
		course.OwnMA = shutdownMA
	}
	return course
}

// Ratings are the same in all the datasheets, but for the pastel.
func Ratings(pastel model.Currents) feature.Ratings {
	return feature.Ratings{DropoutV: 0.21, SwitchOhms: 1.3, PerBus: 4, Pastel: pastel}
}
