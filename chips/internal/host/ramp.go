package host

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/internal/engine"
)

// Step is the time between two writes of a ramp.
const Step = engine.RampStep

// Ramper fades a row of chips that have no fade engine, by writing them again and again.
type Ramper struct {
	Job     *chips.Job
	Driving engine.Driving
	// Level converts a pin's current to the engine's level. The pins of all chips are numbered in one series.
	Level func(pin int, mA float64) uint16
	// Opening prepares every chip from any state, except for its codes and its enable register.
	// Rest is sent after the last fade to dark.
	Opening, Rest []chips.Write
	// Sleep is sent before each long dark rest, and Wake after it.
	Sleep, Wake []chips.Write
	// Offset is added to each code.
	Offset byte
	Smooth bool
}

// Transfers are writes without their times.
func Transfers(writes []chips.Write) (transfers []engine.Transfer) {
	for _, w := range writes {
		transfers = append(transfers, engine.Transfer{Address: w.Address, Bytes: w.Bytes(), MayNACK: w.MayNACK})
	}
	return transfers
}

// Play compiles a score, whose first ramps start from dark.
func (r Ramper) Play(score *chips.Score) chips.Pattern {
	timings := make([]chips.Timing, len(score.Slots))
	for i, slot := range score.Slots {
		timings[i] = chips.Timing{Time: slot.Time, Fade: length(slot.Fade)}
	}
	track := r.track(score, timings)
	track.Opening = Transfers(r.Opening)
	track.Rest = Transfers(r.rest(score))
	if !r.Driving.StaysAwake {
		r.sleepInRests(track)
	}
	e := expander{score: score, track: track, drive: hidden.Of(r.Job).Drive, left: new(limits.ProgramWrites)}
	budget := hidden.Of(r.Job).Budget
	if budget != nil {
		e.left = budget(score.Pattern.Name)
	}
	pattern, ok := e.expand()
	if !ok && budget == nil {
		score.Report(chips.Error, score.Place(0), "its ramps need over %d writes; shorten the fades, or split the pattern", limits.ProgramWrites)
	}
	pattern.Slots, hidden.Of(&pattern).Track, track.Unexpanded = timings, track, !ok
	return pattern
}

// rest follows a score that ends in the dark. Darkness that is held is a dark rest with no end, so the chips sleep in it.
func (r Ramper) rest(score *chips.Score) []chips.Write {
	if score.Pattern.Hold && !r.Driving.StaysAwake {
		return r.Sleep
	}
	return r.Rest
}

// sleepInRests has the chips sleep in each long dark rest, once the light is out.
func (r Ramper) sleepInRests(track *engine.Track) {
	var times []time.Duration
	var dark []bool
	for _, slot := range track.Slots {
		times = append(times, slot.Time)
		dark = append(dark, slices.Max(slot.Levels) == 0)
	}
	asleep := false
	for i, resting := range engine.Resting(times, dark, track.Repeat != 1) {
		slot := &track.Slots[i]
		asleep = resting && (asleep || slot.Fade < slot.Time)
		slot.Asleep = asleep
	}
	track.Wake = Transfers(r.Wake)
	track.Sleep = Transfers(r.Sleep)
	for i := range track.Sleep {
		track.Sleep[i].MayNACK = true // a rest that spans two cycles finds the chip asleep already
	}
}

// Trace makes a track for a score that the chip's timers play with the given timings.
// The engine follows that track, so that the next pattern can fade from the light that is there.
func (r Ramper) Trace(score *chips.Score, timings []chips.Timing) *engine.Track {
	if len(timings) != len(score.Slots) {
		return nil
	}
	track := r.track(score, timings)
	track.Traced = true
	if track.Hold { // any other state that ends has the engine put the chips to sleep
		track.Rest = Transfers(r.rest(score))
	}
	return track
}

func (r Ramper) track(score *chips.Score, timings []chips.Timing) *engine.Track {
	track := &engine.Track{Offset: r.Offset, Smooth: r.Smooth, Repeat: score.Pattern.Repeat, Hold: score.Pattern.Hold}
	var start time.Duration
	order := r.Driving.Order()
	for i, slot := range score.Slots {
		levels := make([]uint16, len(slot.MA))
		for k := range levels {
			pin := k - k%len(order) + order[k%len(order)]
			levels[k] = r.Level(pin, slot.MA[pin])
		}
		// Slots are cut at whole µs from the pattern's start, so that the rounding does not add up.
		end := start + timings[i].Time
		span := end.Truncate(time.Microsecond) - start.Truncate(time.Microsecond)
		fade := length(timings[i].Fade).Truncate(time.Microsecond)
		if timings[i].Fade == timings[i].Time {
			fade = length(span)
		}
		track.Slots, start = append(track.Slots, engine.Slot{Time: span, Fade: fade, Levels: levels}), end
	}
	return track
}

// length is the length of a fade's ramp. A fade shorter than one step is a jump.
func length(fade time.Duration) time.Duration {
	if fade < Step {
		return 0
	}
	return fade
}
