package kinetic

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Forecast is where the fade engines are heading. A chip that is switched off takes its
// full supply current until the last LED has faded out.
func Forecast(mA []float64, control, rate byte, shutdownMA float64) feature.Forecast {
	forecast := feature.Forecast{Turn: chips.Endless, Tau: Tau(rate), OwnMA: 1}
	if Gain(control) > 0 {
		return forecast
	}
	left := slices.Max(mA) / (resolution / 2)
	if left >= 1 {
		forecast.Turn = max(time.Duration(math.Log(left)*float64(forecast.Tau)), time.Microsecond)
	} else {
		forecast.OwnMA = shutdownMA
	}
	return forecast
}

// Ratings are the same in all the datasheets, except for the pastel colour.
func Ratings(pastel model.Currents) feature.Ratings {
	return feature.Ratings{DropoutV: 0.21, SwitchOhms: 1.3, PerBus: 4, Pastel: pastel}
}
