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
	steps           []step
	decays          []float64
	chip, output, k int
	high            []bool // of each step
}

// run takes, in each of some steps, the level that leaves the fade engine nearest
// to where the wanted code would have it. It returns how far off that ends, in codes.
func (d pinDither) run(from, to int, off float64) float64 {
	for i := from; i < to; i++ {
		s, decay := d.steps[i], d.decays[i]
		wanted, p := s.wanted[d.chip][d.output], s.extremes[d.chip]
		low, high, code := p[0][d.k], p[1][d.k], wanted[d.k]
		off, d.high[i] = off*decay, code > low
		if low < code && code < high {
			under, over := off-float64(code-low)*(1-decay), off+float64(high-code)*(1-decay)
			if off, d.high[i] = under, -under > over; d.high[i] {
				off = over
			}
		}
	}
	return off
}

// furthest is how far off the levels that were taken ever leave the fade engine, from either of two starts.
func (d pinDither) furthest(from int, a, b float64) (most float64) {
	for i := from; i < len(d.steps); i++ {
		s, decay := d.steps[i], d.decays[i]
		p, code, pull := s.extremes[d.chip], s.wanted[d.chip][d.output][d.k], 0.0
		if low, high := p[0][d.k], p[1][d.k]; low < code && code < high {
			if pull = -float64(code - low); d.high[i] {
				pull = float64(high - code)
			}
		}
		a, b = a*decay+pull*(1-decay), b*decay+pull*(1-decay)
		most = max(most, math.Abs(a), math.Abs(b))
	}
	return most
}

// loop is run for steps that repeat, entered some way off. What a pass leaves over adds
// up, so it tries several starts for the one that stays nearest, in the first pass and for good.
func (d pinDither) loop(from int, off float64) {
	const tries = 8 // to either side
	if !slices.ContainsFunc(d.steps[from:], func(s step) bool { return s != d.steps[from] }) {
		d.spread(from)
		return
	}
	stride, kept := 0.0, 1.0
	for i := from; i < len(d.steps); i++ {
		s := d.steps[i]
		if p, code := s.extremes[d.chip], s.wanted[d.chip][d.output][d.k]; p[0][d.k] < code && code < p[1][d.k] {
			stride = max(stride, float64(p[1][d.k]-p[0][d.k])*(1-d.decays[i]))
		}
		kept *= d.decays[i]
	}
	best, least := off, math.Inf(1)
	for n := -tries; n <= tries && stride > 0; n++ {
		start := stride * 0.75 * float64(n) / tries
		settled := start + (d.run(from, len(d.steps), start)-start)/(1-kept)
		if miss := d.furthest(from, off, settled); miss < least {
			best, least = start, miss
		}
	}
	d.run(from, len(d.steps), best)
}

// spread is loop for a still light: the nearest count of high steps, evenly spaced.
func (d pinDither) spread(from int) {
	s, n := d.steps[from], len(d.steps)-from
	p, count := s.extremes[d.chip], 0
	if low, high, code := int(p[0][d.k]), int(p[1][d.k]), int(s.wanted[d.chip][d.output][d.k]); code > low {
		count = ((code-low)*n + (high-low)/2) / (high - low)
	}
	for i := range n {
		d.high[from+i] = ((i+1)*count+n/2)/n > (i*count+n/2)/n
	}
}

// dither makes a frame for each step. Those from loop on repeat.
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
			d.output, d.k = pin/3, pin%3
			d.loop(loop, d.run(0, loop, 0))
			for i, high := range d.high {
				if high {
					highs[i][d.k] |= 1 << d.output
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
