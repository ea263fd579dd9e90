package ktd2052

import (
	"math"
	"slices"
	"time"

	"ledtui/chips/internal/fit"
)

const mostSlots = 8

// look is what one slot of the generator shows: which LEDs are lit, and at which fade rate.
type look struct {
	lit  byte // a bit for each output
	rate byte
}

// timeline is the light to be made: runs of one look each, repeated, and then dark.
type timeline struct {
	runs    []fit.Run
	looks   []look // of each run
	repeats int    // 0 is for ever
	endRate byte
}

// grid is a timeline laid over the generator's equal slots.
type grid struct {
	mode, timeCode, count byte
	slots                 []look
	lengths               []time.Duration // of each run
	cost                  float64
}

// tail is the dark that follows the last repeat.
func (t timeline) tail() look { return look{rate: t.endRate} }

// timed are the runs whose length the eye can see. That leaves out only the final dark of a pattern that plays once.
func (t timeline) timed() []fit.Run {
	last := len(t.runs) - 1
	if t.repeats == 1 && last > 0 && t.looks[last] == t.tail() {
		return t.runs[:last]
	}
	return t.runs
}

// opening is the first looks that the light goes through.
func (t timeline) opening() (looks []look) {
	for pass := 0; len(looks) < mostSlots && pass < mostSlots && (t.repeats == 0 || pass < t.repeats); pass++ {
		looks = slices.Compact(append(looks, t.looks[:min(len(t.looks), mostSlots)]...))
	}
	if t.repeats > 0 {
		looks = slices.Compact(append(looks, t.tail()))
	}
	return looks
}

// bestGrid tries every way to divide the generator's slots among the opening looks.
// Among grids of equal cost it takes the fewest slots, and then the shortest slots. If no grid works, the cost is infinite.
func (t timeline) bestGrid(cost func([]fit.Run, []time.Duration) float64) grid {
	best := grid{cost: math.Inf(1)}
	opening, timed := t.opening(), t.timed()
	slots, spans, lengths := make([]look, 0, mostSlots), make([]int, len(t.runs)), make([]time.Duration, len(t.runs))
	for mode := 1; mode < len(slotCounts); mode++ {
		for changes := range 1 << (slotCounts[mode] - 1) {
			slots = fill(slots[:0], opening, changes, slotCounts[mode])
			if len(slots) < slotCounts[mode] {
				continue
			}
			count, ok := t.match(slots, spans)
			lone := changes == 0 && len(timed) == 1 && t.repeats > 0
			for code := 0; (ok || lone) && code < len(slotTimes); code++ {
				for i, run := range t.runs {
					lengths[i] = time.Duration(spans[i]) * slotTimes[code]
					if i >= len(timed) {
						lengths[i] = run.Time
					}
				}
				if lone {
					count, lengths[0] = t.spread(time.Duration(len(slots)) * slotTimes[code])
				}
				c := cost(timed, lengths)
				if c < best.cost-1e-9 || c < best.cost+1e-9 && mode == int(best.mode) && code < int(best.timeCode) {
					best = grid{byte(mode), byte(code), count, slices.Clone(slots), slices.Clone(lengths), c}
				}
			}
		}
	}
	return best
}

// fill appends looks to slots until there are count. It moves to the next look after each slot whose bit is set in changes.
// It stops early if the looks run out.
func fill(slots, looks []look, changes, count int) []look {
	for ; len(slots) < count && len(looks) > 0; changes >>= 1 {
		slots, looks = append(slots, looks[0]), looks[changes&1:]
	}
	return slots
}

// spread is for a single light that lasts several cycles of the generator, which then acts only as a timer.
// It returns the count of cycles, and the length of one repeat.
func (t timeline) spread(cycle time.Duration) (count byte, length time.Duration) {
	cycles := min(max(math.Round(float64(t.runs[0].Time)*float64(t.repeats)/float64(cycle)), 1), mostCycles)
	return byte(cycles), time.Duration(cycles) * cycle / time.Duration(t.repeats)
}

// match reports whether a generator with the given slots makes the timeline's looks, the same in every repeat.
// If so, it sets how many slots each run spans, and returns the count for PG_WD.
func (t timeline) match(slots []look, spans []int) (count byte, ok bool) {
	// runLength is how many slots in a row have a given look, starting at a given slot.
	runLength := func(from int, l look) (n int) {
		for n < len(slots) && slots[(from+n)%len(slots)] == l {
			n++
		}
		return n
	}
	pass, last := 0, len(t.runs)-1
	for i, l := range t.looks {
		spans[i] = runLength(pass, l)
		switch {
		case spans[i] == len(slots):
			return 0, false
		case i == len(t.timed()):
			spans[i] = 0
			continue
		case i == len(t.timed())-1 && t.repeats == 1:
			spans[i] = min(spans[i], len(slots)-pass%len(slots)) // the count runs out
		case i == last && l == t.looks[0]:
			spans[i] -= spans[0] // the rest begins the next repeat
		}
		if spans[i] < 1 {
			return 0, false
		}
		pass += spans[i]
	}
	end := t.repeats * pass
	if t.looks[last] == t.tail() {
		end -= spans[last]
	}
	// Every later repeat starts at the same slot as one of the first few, so only those need checking.
	for repeat, at := 1, pass; repeat < len(slots) && repeat != t.repeats; repeat++ {
		for i, l := range t.looks {
			if (t.repeats == 0 || at < end) && runLength(at, l) < spans[i] {
				return 0, false
			}
			at += spans[i]
		}
	}
	if t.repeats == 0 {
		return forever, true
	}
	cycles := (end + len(slots) - 1) / len(slots)
	return byte(cycles), cycles <= mostCycles && runLength(end, t.tail()) >= cycles*len(slots)-end
}
