package feature

import (
	"time"

	"ledtui/chips"
	"ledtui/model"
)

// Forecaster is a chips.Chip that can say how its light goes on without a write,
// so that peaks and means need no dense sampling.
type Forecaster interface {
	Forecast() Forecast
}

// Forecast describes the light up to a chip's next turning point: the end of a slot or a ramp.
// Until then each current only rises or only falls.
type Forecast struct {
	// Turn is the time to that point, or chips.Endless.
	Turn time.Duration
	// Tau is the time constant of all currents, or 0 if they move in straight lines.
	Tau time.Duration
	// Curved says that they do neither.
	Curved bool
	// Period is the cycle of the chip's own engine, which runs on for Lasts; 0 if none does.
	Period, Lasts time.Duration
	// OwnMA is the typical current of the chip itself.
	OwnMA float64
}

// Fader is a chips.Chip whose currents fade towards targets, which a short slot may not let them reach.
type Fader interface {
	// Targets gives the mA that each pin is heading for.
	Targets(mA []float64)
}

// FewShades is a chips.Family whose lit LEDs can have only so many currents at a time on a channel.
type FewShades interface{ Shades() int }

// Rated is a chips.Family that knows what its outputs need of a board.
type Rated interface {
	Ratings() Ratings
}

// Ratings are typical values from a datasheet.
type Ratings struct {
	// DropoutV is what an output needs beyond its LED's forward voltage.
	DropoutV float64
	// SwitchOhms is the switch that carries all the pulses of a multiplexed LED.
	SwitchOhms float64
	// PerBus is how many outputs in a row share their wires, and so can make each other glow.
	PerBus int
	// Pastel is the paler blue that the datasheet recommends against that ghosting.
	Pastel model.Currents
}

// RatingsOf is zero for a family that gives none.
func RatingsOf(part chips.Part) (r Ratings) {
	rated, ok := part.Family.(Rated)
	if ok {
		r = rated.Ratings()
	}
	return r
}
