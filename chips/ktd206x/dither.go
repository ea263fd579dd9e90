package ktd206x

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/model/fade"
)

// pinDither chooses between the two levels for one pin.
type pinDither struct {
	steps                 []step
	decays                []float64
	chip, output, channel int
	high                  []bool // of each step
}

// codes are the two levels that the pin has in a step, and the code that is wanted of it.
func (d pinDither) codes(i int) (low, code, high byte) {
	s := &d.steps[i]
	return s.extremes[d.chip][0][d.channel], s.wanted[d.chip][d.output][d.channel], s.extremes[d.chip][1][d.channel]
}

// run chooses the levels by error diffusion. In each step it takes the level that leaves the fade engine
// nearest to where the wanted code would have taken it. It returns the deviation at the end, in codes.
func (d pinDither) run(from, to int, deviation float64) float64 {
	for i := from; i < to; i++ {
		low, code, high := d.codes(i)
		decay := d.decays[i]
		deviation, d.high[i] = deviation*decay, code > low
		if low < code && code < high {
			under, over := deviation-float64(code-low)*(1-decay), deviation+float64(high-code)*(1-decay)
			deviation, d.high[i] = under, -under > over
			if d.high[i] {
				deviation = over
			}
		}
	}
	return deviation
}

// worstDeviation is the largest deviation that the chosen levels ever cause, starting from a deviation of a or of b.
func (d pinDither) worstDeviation(from int, a, b float64) (most float64) {
	for i := from; i < len(d.steps); i++ {
		decay, pull := d.decays[i], 0.0
		low, code, high := d.codes(i)
		if low < code && code < high {
			pull = -float64(code - low)
			if d.high[i] {
				pull = float64(high - code)
			}
		}
		a, b = a*decay+pull*(1-decay), b*decay+pull*(1-decay)
		most = max(most, math.Abs(a), math.Abs(b))
	}
	return most
}

// loop chooses the levels of steps that repeat. The deviation that one pass leaves adds up over the passes.
// So it tries several starting deviations, and keeps the one that is best for both the first pass and the steady state.
func (d pinDither) loop(from int, deviation float64) {
	const tries = 8 // to either side
	if !slices.ContainsFunc(d.steps[from:], func(s step) bool { return s != d.steps[from] }) {
		d.spread(from)
		return
	}
	stride, passDecay := 0.0, 1.0
	for i := from; i < len(d.steps); i++ {
		low, code, high := d.codes(i)
		if low < code && code < high {
			stride = max(stride, float64(high-low)*(1-d.decays[i]))
		}
		passDecay *= d.decays[i]
	}
	best, least := deviation, math.Inf(1)
	for n := -tries; n <= tries && stride > 0; n++ {
		start := stride * 0.75 * float64(n) / tries
		settled := start + (d.run(from, len(d.steps), start)-start)/(1-passDecay)
		miss := d.worstDeviation(from, deviation, settled)
		if miss < least {
			best, least = start, miss
		}
	}
	d.run(from, len(d.steps), best)
}

// spread does loop's job for a still light. It spaces the nearest count of high steps evenly.
func (d pinDither) spread(from int) {
	n, count := len(d.steps)-from, 0
	low, code, high := d.codes(from)
	if code > low {
		gap := int(high - low)
		count = (int(code-low)*n + gap/2) / gap
	}
	for i := range n {
		d.high[from+i] = ((i+1)*count+n/2)/n > (i*count+n/2)/n
	}
}

// dither makes a frame for each step. The steps from the index loop on repeat.
func (b blender) dither(steps []step, loop int) kinetic.Frames {
	timed := chips.Score{Settings: b.score.Settings, Slots: make([]chips.ScoreSlot, len(steps))}
	d := pinDither{steps: steps, decays: make([]float64, len(steps)), high: make([]bool, len(steps))}
	for i, s := range steps {
		timed.Slots[i].Fade, d.decays[i] = s.Fade, fade.Decay(s.length, s.Fade)
	}
	frames, highs := b.NewFrames(&timed, b.frameSize()), make([][3]outputSet, len(steps))
	for d.chip = range b.Job.Addresses {
		clear(highs)
		for pin := range 3 * b.outputs {
			d.output, d.channel = pin/3, pin%3
			d.loop(loop, d.run(0, loop, 0))
			for i, high := range d.high {
				if high {
					highs[i][d.channel] |= 1 << d.output
				}
			}
		}
		previous := make([]byte, b.frameSize())
		var colors slotColors
		for i, s := range steps {
			if i == 0 || s.blendSlot != steps[i-1].blendSlot {
				colors = b.colors(&s.wanted[d.chip])
			}
			for k := range colors.channels {
				colors.channels[k].isHigh = highs[i][k]
			}
			colors.place(frames.At(i, d.chip), previous)
			previous = frames.At(i, d.chip)
		}
	}
	return frames
}
