package engine

import (
	"math"
	"slices"
	"time"
)

// Level rounds an exact level to the nearest whole one that gives a certain code, on a curve with these Starts.
func Level(starts []uint16, exact float64, code int) uint16 {
	least := 0.0
	most := float64(math.MaxUint16)
	if code > 0 {
		least = float64(starts[code-1])
	}
	if code < len(starts) {
		most = float64(starts[code] - 1)
	}
	return uint16(min(max(math.Round(exact), least), most))
}

// Track is a pattern as ramps between levels.
type Track struct {
	// Traced says that the chip makes this light by itself, so the ramps only follow it.
	Traced bool
	// Opening prepares the chips from any state, but for their codes and their enable register.
	Opening []Transfer
	// Offset is added to each code of the curve.
	Offset byte
	Smooth bool
	Slots  []Slot
	// Repeat is 0 for ever. After the last, it fades out and sends Rest, unless it holds.
	Repeat int
	Hold   bool
	Rest   []Transfer
	// Sleep and Wake go around each long dark rest. Without them the chips stay awake.
	Sleep, Wake []Transfer
	// Unexpanded says that the ramps were not expanded into writes, since the Budget ran out. The pattern's sequences are then empty.
	Unexpanded bool
}

// Slot is a ramp to some levels, one for each pin of each chip. With no time, it is steady.
type Slot struct {
	Time, Fade time.Duration
	Levels     []uint16
	// Asleep says that the chips sleep from the end of its ramp, which leads to dark.
	Asleep bool
}

// Budget gives the count of writes that a pattern's ramps may still be expanded into. Patterns may share one count.
type Budget func(pattern string) *int

// Writes is a plain step for each transfer.
func Writes(list []Transfer) (steps []Step) {
	for _, transfer := range list {
		steps = append(steps, Step{Transfer: transfer})
	}
	return steps
}

// Head is the steps before the first slot.
func (t *Track) Head() []Step {
	ramps := Step{Op: OpRamps, Value: uint32(t.Offset)}
	if t.Smooth {
		ramps.Value |= 1 << 8
	}
	return append(Writes(t.Opening), ramps)
}

func rampTo(levels []uint16, length, fade time.Duration) Step {
	step := Timed(OpRamp, length)
	step.Fade, step.Levels = fade, levels
	return step
}

// Slot is the steps of one slot. A fade that outlasts the slot is cut short, unless finish is set.
func (t *Track) Slot(i int, finish bool) (steps []Step) {
	slot := t.Slots[i]
	length := min(slot.Time, slot.Fade)
	if slot.Time == 0 || finish {
		length = slot.Fade
	}
	before := t.Slots[(i+len(t.Slots)-1)%len(t.Slots)]
	if before.Asleep && !slot.Asleep && (i > 0 || t.Repeat != 1) {
		steps = Writes(t.Wake)
	}
	unchanged := i > 0 && before.Fade <= before.Time && slices.Equal(before.Levels, slot.Levels)
	if unchanged {
		length = 0
	} else {
		steps = append(steps, rampTo(slot.Levels, length, slot.Fade))
	}
	if slot.Asleep && (i == 0 || !before.Asleep) {
		steps = append(steps, Writes(t.Sleep)...)
	}
	return append(steps, Waits(slot.Time-length, false)...)
}

// Ending follows the last slot. Unless the track holds some light, it fades out at that slot's rate and rests.
func (t *Track) Ending() (steps []Step) {
	last := t.Slots[len(t.Slots)-1]
	lit := slices.Max(last.Levels) > 0 || last.Fade > last.Time
	if last.Asleep || (t.Hold && lit) {
		return nil
	}
	if lit {
		steps = append(steps, rampTo(make([]uint16, len(last.Levels)), last.Fade, last.Fade))
	}
	return append(steps, Writes(t.Rest)...)
}

// Steps is the whole track.
func (t *Track) Steps() []Step {
	var cycle time.Duration
	var pass []Step
	for i, slot := range t.Slots {
		cycle += slot.Time
		pass = append(pass, t.Slot(i, false)...)
	}
	last := t.Slots[len(t.Slots)-1]
	changes := slices.ContainsFunc(t.Slots, func(s Slot) bool { return !slices.Equal(s.Levels, last.Levels) })
	steady := !changes && t.Slots[0].Fade <= t.Slots[0].Time
	switch {
	case t.Repeat == 0 && (cycle == 0 || steady):
		return append(t.Head(), rampTo(last.Levels, t.Slots[0].Fade, t.Slots[0].Fade))
	case t.Repeat == 0:
		return append(t.Head(), Looped(pass, 0, cycle)...)
	}
	passes := func(n int) []Step {
		switch n {
		case 0:
			return nil
		case 1:
			return pass
		}
		return Looped(pass, n, cycle)
	}
	if !t.Hold || last.Fade <= last.Time {
		return slices.Concat(t.Head(), passes(t.Repeat), t.Ending())
	}
	steps := slices.Concat(t.Head(), passes(t.Repeat-1))
	for i := range t.Slots {
		steps = append(steps, t.Slot(i, i == len(t.Slots)-1)...)
	}
	return steps
}
