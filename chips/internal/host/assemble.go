// Package host builds the patterns that the processor plays write by write.
package host

import (
	"time"

	"ledtui/chips"
	"ledtui/model"
)

// Played has the writes of each slot in turn, from a pattern's first slot on through its repeats.
// Times count from each slot's start. The last len(score.Slots) entries leave the chips as they found them, so they can loop.
type Played [][]chips.Write

// Assemble makes a pattern of the played slots. ending(i) gives the writes that end
// the pattern, if entry i is its very last slot.
func Assemble(score *chips.Score, played Played, ending func(i int) chips.Sequence) chips.Pattern {
	n := len(score.Slots)
	join := func(from, to int) (s chips.Sequence) {
		count := 0
		for _, writes := range played[from:to] {
			count += len(writes)
		}
		s.Writes = make([]chips.Write, 0, count)
		for i := from; i < to; i++ {
			s = Follow(s, chips.Sequence{Writes: played[i], Length: score.Slots[i%n].Time})
		}
		return s
	}
	pattern := chips.Pattern{Engine: model.OnHost, Gain: 1}
	lead, total := max(len(played)-n, 1), score.Pattern.Repeat*n
	switch {
	case total == 0:
		pattern.Start, pattern.Loop, pattern.Passes = join(0, lead), join(lead, len(played)), chips.Forever
		if len(pattern.Loop.Writes) == 0 {
			pattern.Loop, pattern.Passes = chips.Sequence{}, 0
			pattern.Start.Length = lastAt(pattern.Start)
		}
	case total <= len(played):
		pattern.Start, pattern.End = join(0, total), ending(total-1)
	default:
		pattern.Start, pattern.Loop, pattern.Passes = join(0, lead), join(lead, lead+n), (total-lead)/n
		rest := (total - lead) % n
		pattern.End = Follow(join(lead, lead+rest), ending(lead+rest-1))
	}
	if pattern.Length() == 0 {
		pattern.Engine = model.OnChip
	}
	return pattern
}

// Follow returns s with next after it.
func Follow(s, next chips.Sequence) chips.Sequence {
	for _, w := range next.Writes {
		w.At += s.Length
		s.Writes = append(s.Writes, w)
	}
	s.Length += next.Length
	return s
}

// ToAll sets one register on every chip of a job's row.
func ToAll(job *chips.Job, register, value byte) (writes []chips.Write) {
	for _, address := range job.Addresses {
		writes = append(writes, chips.Write{Address: address, Register: register, Data: []byte{value}})
	}
	return writes
}

func lastAt(s chips.Sequence) time.Duration { return s.Writes[len(s.Writes)-1].At }

// Millis makes a list of times, for a chips.Spec.
func Millis(values ...float64) []time.Duration {
	times := make([]time.Duration, len(values))
	for i, ms := range values {
		times[i] = time.Duration(ms * float64(time.Millisecond))
	}
	return times
}

// Times are round slot times, for a chip that can play any time.
var Times = Millis(20, 40, 60, 80, 100, 120, 160, 200, 240, 300, 400, 500, 600, 800, 1000, 1500, 2000, 3000, 4000, 6000, 8000)
