// Package walk plays the whole of a pattern on the simulator in few samples.
//
// Between two writes or turning points of a chip, a current only rises or only falls, so
// its extremes are at the ends and its mean is a weighted sum of them. Cycles
// that are all alike are played once.
package walk

import (
	"cmp"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Phase is a part of a pattern's life.
type Phase int

const (
	// Playing lasts to the end of the last repeat, or of what raw writes set going.
	Playing Phase = iota
	// Settling leads from there to Lasting.
	Settling
	// Lasting is the light, or one cycle of it, that stays for ever.
	Lasting
)

// Sample is the simulator at one instant. A visitor may change only its Celsius.
type Sample struct {
	*chips.Simulator
	Phase Phase
	// Seconds is the time that it stands for in a mean.
	Seconds float64
	// OwnMA is what the chips take themselves.
	OwnMA float64

	program *chips.Program
}

// Targets appends the light that the chips' fades are heading for. A pattern that is started again and
// again, or from light that is already there, can get that far. On chips with no fade engine it is Light.
func (s Sample) Targets(light []model.Currents) []model.Currents {
	perChip := s.program.Spec.Pins()
	pins := make([]float64, perChip*len(s.program.Addresses))
	for i, address := range s.program.Addresses {
		fader, fades := s.Chip(address).(feature.Fader)
		if !fades {
			return s.Light(light)
		}
		fader.Targets(pins[i*perChip:][:perChip])
	}
	for _, led := range s.program.LEDs {
		var mA model.Currents
		for k, channel := range led.Channels {
			mA[channel] = pins[led.Pin+k]
		}
		light = append(light, mA)
	}
	return light
}

type walker struct {
	Sample
	visit func(Sample)

	// playing is what is left of a counted pattern, or chips.Endless.
	playing time.Duration
	// times is how many identical stretches the present one stands for in a mean.
	times float64
	// memory is how long the light can depend on what went before.
	memory    time.Duration
	stretches int
}

// Play visits samples that include the highest and lowest of every current, and of their sum.
func Play(program *chips.Program, pattern *chips.Pattern, visit func(Sample)) {
	afterInit := chips.NewPlayer(program, &chips.Pattern{Raw: pattern.Raw}).Simulator
	w := newWalker(program, afterInit, visit)
	w.playing = pattern.Duration
	w.sequence(pattern.Start)
	w.loop(pattern)
	if w.Phase != Lasting {
		w.sequence(pattern.End)
		w.leave()
	}
}

func newWalker(program *chips.Program, sim *chips.Simulator, visit func(Sample)) *walker {
	return &walker{Sample: Sample{Simulator: sim, program: program}, visit: visit, playing: chips.Endless, times: 1}
}

func (w *walker) sequence(s chips.Sequence) {
	var at time.Duration
	for _, write := range s.Writes {
		w.wait(write.At - at)
		at = write.At
		w.Chip(write.Address).Write(write.Register, write.Data)
	}
	w.wait(s.Length - at)
}

// loop plays passes until they are all alike, and then one for the rest.
func (w *walker) loop(pattern *chips.Pattern) {
	length := pattern.Loop.Length
	for pass := 0; length > 0 && pass != pattern.Passes; pass++ {
		if pass == 0 || time.Duration(pass)*length < w.memory {
			w.sequence(pattern.Loop)
			continue
		}
		if pattern.Passes == chips.Forever {
			w.Phase = Lasting
			w.sequence(pattern.Loop)
			return
		}
		left := pattern.Passes - pass
		w.times = float64(left)
		w.sequence(pattern.Loop)
		w.times = 1
		w.spend(time.Duration(left-1) * length)
		return
	}
}

// leave samples what the chips do by themselves after the last write.
func (w *walker) leave() {
	if w.playing != chips.Endless {
		w.wait(w.playing)
	}
	w.playOut()
	w.Phase = Settling
	w.wait(w.memory)
	w.Phase = Lasting
	w.lastingCycle()
}

// playOut waits until the chips' own engines have ended their counts.
func (w *walker) playOut() {
	for c := w.forecast(); c.Lasts != chips.Endless; c = w.forecast() {
		w.wait(max(c.Lasts, 1))
	}
}

// lastingCycle plays one cycle of the chips' own engines, or a second if none runs.
func (w *walker) lastingCycle() { w.run(cmp.Or(w.forecast().Period, time.Second)) }

// wait lets time pass, and plays only one of an engine's cycles once they are all alike.
func (w *walker) wait(d time.Duration) {
	for undisturbed := time.Duration(0); d > 0; {
		c := w.forecast()
		room := min(d, c.Lasts, w.untilSettling())
		if c.Period > 0 && room/c.Period > 1 && undisturbed >= w.memory {
			cycles := room / c.Period
			times := w.times
			w.times *= float64(cycles)
			w.run(c.Period)
			w.times = times
			w.Advance((cycles - 1) * c.Period)
			w.spend((cycles - 1) * c.Period)
			d -= cycles * c.Period
			undisturbed = 0
			continue
		}
		step := max(min(room, c.Turn), 1)
		w.stretch(step, c)
		d -= step
		undisturbed += step
		if step >= c.Lasts {
			undisturbed = 0
		}
	}
}

// run is wait with no skipping.
func (w *walker) run(d time.Duration) {
	for d > 0 {
		c := w.forecast()
		step := max(min(d, c.Turn), 1)
		w.stretch(step, c)
		d -= step
	}
}

func (w *walker) untilSettling() time.Duration {
	if w.Phase == Playing {
		return w.playing
	}
	return chips.Endless
}

// spend counts time off a counted pattern.
func (w *walker) spend(d time.Duration) {
	if w.untilSettling() == chips.Endless {
		return
	}
	w.playing = max(w.playing-d, 0)
	if w.playing == 0 {
		w.Phase = Settling
	}
}
