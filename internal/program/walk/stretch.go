package walk

import (
	"math"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

// forecast is that of all chips together. Its Lasts ends when any chip stops doing what it does.
type forecast struct {
	feature.Forecast
	// mixed says that the chips fade at different rates, so that their sum can peak between turns.
	mixed bool
}

// Chips whose engines differ in period are followed until they are in step again,
// within these bounds. Past them, the longest period stands for all.
const (
	longestInStep = time.Hour
	mostStretches = 1 << 20
)

func (w *walker) forecast() forecast {
	all := forecast{Forecast: feature.Forecast{Turn: chips.Endless, Lasts: chips.Endless}}
	var longest time.Duration
	moving := false
	for _, address := range w.program.Addresses {
		chip := w.Chip(address)
		c := forecastOf(chip)
		if c.Period == 0 {
			c.Lasts = c.Turn
			if c.Turn != chips.Endless { // such as a soft start, which may outlast many passes
				w.memory = max(w.memory, c.Turn)
			}
		} else {
			longest = max(longest, c.Period)
			all.Period = min(CommonPeriod(all.Period, c.Period), longestInStep)
		}
		all.Turn = min(all.Turn, c.Turn)
		all.Lasts = min(all.Lasts, c.Lasts)
		all.OwnMA += c.OwnMA
		all.Curved = all.Curved || c.Curved
		w.memory = max(w.memory, 16*c.Tau, c.Period) // e^-16 of full scale is a thousandth of a step
		if c.Tau != all.Tau && (!moving || !chip.Steady()) {
			all.mixed = all.mixed || moving
			all.Tau = c.Tau
		}
		moving = moving || len(w.program.Addresses) > 1 && !chip.Steady()
	}
	if w.stretches > mostStretches {
		all.Period = longest
	}
	return all
}

// forecastOf has a chip that is no Forecaster sampled at a fixed rate, for a minute.
func forecastOf(chip chips.Chip) feature.Forecast {
	forecaster, ok := chip.(feature.Forecaster)
	if ok {
		return forecaster.Forecast()
	} else if chip.Steady() {
		return feature.Forecast{Turn: chips.Endless}
	}
	return feature.Forecast{Turn: 10 * time.Millisecond, Period: time.Minute, Lasts: chips.Endless}
}

// CommonPeriod is the least multiple of two periods, of which the first may be 0 for none.
// It is chips.Endless if it would be longer.
func CommonPeriod(a, b time.Duration) time.Duration {
	if a == 0 {
		return b
	}
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	if a/divisor > chips.Endless/b {
		return chips.Endless
	}
	return a / divisor * b
}

// stretch plays up to the next turn at most.
func (w *walker) stretch(d time.Duration, c forecast) {
	w.OwnMA = c.OwnMA
	switch {
	case c.Curved:
		const pieces = 64
		for i := range time.Duration(pieces) {
			w.piece(d*(i+1)/pieces-d*i/pieces, 0.5)
		}
	case c.mixed:
		for done := time.Duration(0); done < d; {
			step := min(max(done/24, time.Millisecond), d-done)
			w.piece(step, 0.5)
			done += step
		}
	case c.Tau > 0:
		w.piece(d, startWeight(d, c.Tau))
	case c.Turn == chips.Endless: // nothing moves
		w.piece(d, 1)
	default:
		w.piece(d, 0.5)
	}
	w.spend(d)
}

// startWeight is the weight of the first value in the mean of an exponential fade. The last value has the rest.
func startWeight(d, tau time.Duration) float64 {
	x := float64(d) / float64(tau)
	return 1/x - 1/math.Expm1(x)
}

// piece samples its start, and the last instant before a jump at its end.
func (w *walker) piece(d time.Duration, startWeight float64) {
	if d == 0 {
		return
	}
	w.stretches++
	seconds := d.Seconds() * w.times
	w.Seconds = seconds * startWeight
	w.visit(w.Sample)
	if startWeight < 1 {
		w.Advance(d - 1)
		w.Seconds = seconds - w.Seconds
		d = 1
		w.visit(w.Sample)
	}
	w.Advance(d)
}
