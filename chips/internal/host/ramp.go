package host

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/model/fade"
)

// Step is the time between two writes of a ramp.
const Step = 20 * time.Millisecond

// Frame is the registers that make the light of a chip with no fade engine.
type Frame struct {
	Codes  [4]byte
	Enable byte
}

// Ramper fades such a chip by writing it again and again.
type Ramper struct {
	Shape fade.Ramp
	// Frame is the registers for some currents. A dark pin keeps its previous code.
	Frame func(previous Frame, mA []float64) Frame
	// Start reaches a frame from any state, and Move from the previous frame.
	Start func(Frame) []chips.Write
	Move  func(previous, next Frame) []chips.Write
	// Rest follows the last fade to dark.
	Rest []chips.Write
}

// state is where a ramp has got to.
type state struct {
	mA    []float64
	frame Frame
}

func (s state) near(other state) bool {
	const unseen = 0.004 // mA
	return s.frame == other.frame && slices.EqualFunc(s.mA, other.mA, func(a, b float64) bool { return math.Abs(a-b) < unseen })
}

// Play compiles a score. The first ramps start from dark, and one that outlasts
// its slot hands on to the next, so it plays on until a pass repeats.
func (r Ramper) Play(score *chips.Score) chips.Pattern {
	if r.overflows(score) {
		return refuse(score)
	}
	n := len(score.Slots)
	mostSlots := max(32*n, 4096)
	now := state{mA: make([]float64, len(score.Slots[0].MA))}
	var played Played
	var after []state
	for count := 0; ; {
		i := len(played)
		slot := score.Slots[i%n]
		var writes []chips.Write
		writes, now = r.ramp(now, slot.MA, 0, slot.Time, length(slot), i == 0)
		played, after = append(played, writes), append(after, now)
		if count += len(writes); count > limits.ProgramWrites {
			return refuse(score)
		}
		if slot.Time == 0 || i+1 == score.Pattern.Repeat*n || i >= n && now.near(after[i-n]) {
			break
		}
		if i >= mostSlots {
			played[i] = append(writes, at(slot.Time-time.Microsecond, r.Move(now.frame, after[i-n].frame))...)
			after[i] = after[i-n]
			score.Report(chips.Note, score.Place(0), "its fades far outlast their slots, so the loop starts before the light has settled")
			break
		}
	}
	pattern := Assemble(score, played, func(i int) chips.Sequence {
		before := state{mA: make([]float64, len(now.mA))}
		if i > 0 {
			before = after[i-1]
		}
		return r.ending(score, before, after[i])
	})
	for _, slot := range score.Slots {
		pattern.Slots = append(pattern.Slots, chips.Timing{Time: slot.Time, Fade: length(slot)})
	}
	return pattern
}

// overflows counts a long first pass without keeping it, so that a refusal takes little memory.
func (r Ramper) overflows(score *chips.Score) bool {
	steps := 0
	for _, slot := range score.Slots {
		steps += 1 + int(length(slot)/Step)
	}
	if mostPerStep := len(Frame{}.Codes) + 1; steps*mostPerStep <= limits.ProgramWrites {
		return false
	}
	now, count := state{mA: make([]float64, len(score.Slots[0].MA))}, 0
	for i, slot := range score.Slots {
		var writes []chips.Write
		writes, now = r.ramp(now, slot.MA, 0, slot.Time, length(slot), i == 0)
		if count += len(writes); count > limits.ProgramWrites {
			return true
		}
	}
	return false
}

func refuse(score *chips.Score) chips.Pattern {
	score.Report(chips.Error, score.Place(0), "its ramps need over %d writes; shorten the fades, or split the pattern", limits.ProgramWrites)
	return chips.Pattern{}
}

// length is a slot's ramp. One shorter than a step is a jump.
func length(slot chips.ScoreSlot) time.Duration {
	if slot.Fade < Step {
		return 0
	}
	return slot.Fade
}

// ramp makes the writes between two times of a ramp, timed from the first. With
// no end, it runs to the ramp's.
func (r Ramper) ramp(from state, to []float64, start, end, length time.Duration, first bool) ([]chips.Write, state) {
	if end == 0 {
		end = chips.Endless
	}
	now := state{make([]float64, len(to)), from.frame}
	moveTo := func(t time.Duration) {
		share := r.Shape(t, length)
		for pin := range to {
			now.mA[pin] = from.mA[pin] + (to[pin]-from.mA[pin])*share
		}
	}
	var writes []chips.Write
	for t := start; t < end; t = min(t+Step, length) {
		moveTo(t)
		frame := r.Frame(now.frame, now.mA)
		if first && t == 0 {
			writes = r.Start(frame)
		} else if frame != now.frame {
			writes = append(writes, at(t-start, r.Move(now.frame, frame))...)
		}
		if now.frame = frame; t >= length || slices.Equal(from.mA, to) {
			break
		}
	}
	moveTo(end)
	return writes, now
}

// ending fades out at the last slot's rate, or finishes its ramp and holds.
func (r Ramper) ending(score *chips.Score, before, now state) (s chips.Sequence) {
	last := score.Slots[len(score.Slots)-1]
	if score.Pattern.Hold {
		s.Writes, _ = r.ramp(state{before.mA, now.frame}, last.MA, last.Time, 0, length(last), false)
	} else {
		s.Writes, _ = r.ramp(now, make([]float64, len(now.mA)), 0, 0, length(last), false)
	}
	if len(s.Writes) > 0 {
		s.Length = lastAt(s)
	}
	if !score.Pattern.Hold {
		s = follow(s, chips.Sequence{Writes: r.Rest})
	}
	return s
}

func at(t time.Duration, writes []chips.Write) []chips.Write {
	for i := range writes {
		writes[i].At = t
	}
	return writes
}
