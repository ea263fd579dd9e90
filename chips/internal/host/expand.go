package host

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/engine"
	"ledtui/model"
)

// expander turns a track into writes by playing it on the engine that the exported code has.
type expander struct {
	score *chips.Score
	track *engine.Track
	drive *engine.Drive
	left  *int // the writes that may still be made

	now     time.Duration
	writes  []chips.Write
	data    []byte // the block that the writes' data is cut from
	discard bool
}

// expand plays the track until a pass is like the pass before it. That can take several passes, because
// a ramp that outlasts its slot affects the next slot. It fails if it needs more writes than are left.
func (e *expander) expand() (pattern chips.Pattern, ok bool) {
	unexpanded := chips.Pattern{Engine: model.OnHost, Gain: 1}
	if e.overflows() {
		return unexpanded, false
	}
	n := len(e.track.Slots)
	mostSlots := max(32*n, 4096)
	player := engine.NewPlayer(e.drive, e.take)
	var played Played
	before := []*engine.Player{player.Clone()} // the player's state before each slot
	for i := 0; ; i++ {
		played, before = append(played, e.slot(player, i)), append(before, player.Clone())
		if *e.left < 0 {
			return unexpanded, false
		}
		length := e.track.Slots[i%n].Time
		if length == 0 || i+1 == e.track.Repeat*n || i >= n && player.Alike(before[i+1-n]) {
			break
		}
		if i >= mostSlots {
			e.now, e.writes, before[i+1] = length-time.Microsecond, played[i], before[i+1-n]
			player.Become(before[i+1])
			played[i] = e.writes
			e.score.Report(chips.Note, e.score.Place(0), "its fades far outlast their slots, so the loop starts before the light has settled")
			break
		}
	}
	return Assemble(e.score, played, func(i int) chips.Sequence { return e.ending(before[i], before[i+1]) }), true
}

// overflows reports whether the first pass alone needs too many writes.
// It counts them without keeping them, so that a refusal takes little memory.
func (e *expander) overflows() bool {
	steps := 0
	for _, slot := range e.track.Slots {
		steps += 1 + int(slot.Fade/Step)
	}
	const perChip = 5 // four codes and the enable register
	mostPerStep := perChip * len(e.drive.Addresses)
	if *e.left < limits.ProgramWrites || steps*mostPerStep <= *e.left {
		return false
	}
	trial := expander{track: e.track, left: new(*e.left), discard: true}
	player := engine.NewPlayer(e.drive, trial.take)
	for i := range e.track.Slots {
		trial.slot(player, i)
	}
	return *trial.left < 0
}

func (e *expander) take(address uint8, data []byte, mayNACK bool) bool {
	*e.left--
	if e.discard {
		return true
	}
	if cap(e.data)-len(e.data) < len(data) {
		e.data = make([]byte, 0, 1024)
	}
	first := len(e.data)
	e.data = append(e.data, data[1:]...)
	e.writes = append(e.writes, chips.Write{At: e.now, Address: address, Register: data[0], Data: slices.Clip(e.data[first:]), MayNACK: mayNACK})
	return true
}

func (e *expander) run(player *engine.Player, steps []engine.Step, end time.Duration, limited bool) []chips.Write {
	e.writes = nil
	player.Run(engine.Encode(steps...), end, func(now time.Duration) bool {
		e.now = now
		return !limited || *e.left >= 0
	})
	return e.writes
}

// slot plays slot i, where the slots of all repeats are numbered in one series.
func (e *expander) slot(player *engine.Player, i int) []chips.Write {
	k := i % len(e.track.Slots)
	steps, end := e.track.Slot(k, false), e.track.Slots[k].Time
	if i == 0 {
		steps = append(e.track.Head(), steps...)
	}
	if end == 0 {
		end = engine.Never
	}
	return e.run(player, steps, end, true)
}

// ending fades out at the last slot's rate. For a pattern that holds, it finishes the last ramp instead.
// The two players are the states before and after the last slot.
func (e *expander) ending(before, after *engine.Player) (end chips.Sequence) {
	last := len(e.track.Slots) - 1
	slot := e.track.Slots[last]
	if e.track.Hold && slot.Fade > slot.Time {
		for _, w := range e.run(before.Clone(), append(e.track.Head(), e.track.Slot(last, true)...), engine.Never, false) {
			w.At -= slot.Time
			if w.At >= 0 {
				end.Writes = append(end.Writes, w)
			}
		}
	} else {
		end.Writes = e.run(after.Clone(), e.track.Ending(), engine.Never, false)
	}
	if len(end.Writes) > 0 {
		end.Length = lastAt(end)
	}
	return end
}
