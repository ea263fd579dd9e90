package host

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/program/engine"
	"ledtui/model"
)

// speller turns a track into writes by playing it on the engine that the exported code has.
type speller struct {
	score *chips.Score
	track *engine.Track
	drive *engine.Drive
	left  *int // the writes that may still be made

	now     time.Duration
	writes  []chips.Write
	data    []byte // the block that the writes' data is cut from
	discard bool
}

// spell is not ok if it takes more writes than are left. A ramp that outlasts its
// slot hands on to the next, so it plays on until a pass repeats.
func (s *speller) spell() (pattern chips.Pattern, ok bool) {
	unspelled := chips.Pattern{Engine: model.OnHost, Gain: 1}
	if s.overflows() {
		return unspelled, false
	}
	n := len(s.track.Slots)
	mostSlots := max(32*n, 4096)
	player := engine.NewPlayer(s.drive, s.take)
	var played Played
	before := []*engine.Player{player.Clone()} // each slot
	for i := 0; ; i++ {
		played, before = append(played, s.slot(player, i)), append(before, player.Clone())
		if *s.left < 0 {
			return unspelled, false
		}
		length := s.track.Slots[i%n].Time
		if length == 0 || i+1 == s.track.Repeat*n || i >= n && player.Alike(before[i+1-n]) {
			break
		}
		if i >= mostSlots {
			s.now, s.writes, before[i+1] = length-time.Microsecond, played[i], before[i+1-n]
			player.Become(before[i+1])
			played[i] = s.writes
			s.score.Report(chips.Note, s.score.Place(0), "its fades far outlast their slots, so the loop starts before the light has settled")
			break
		}
	}
	return Assemble(s.score, played, func(i int) chips.Sequence { return s.ending(before[i], before[i+1]) }), true
}

// overflows counts a long first pass without keeping it, so that a refusal takes little memory.
func (s *speller) overflows() bool {
	steps := 0
	for _, slot := range s.track.Slots {
		steps += 1 + int(slot.Fade/Step)
	}
	const perChip = 5 // four codes and the enable register
	mostPerStep := perChip * len(s.drive.Addresses)
	if *s.left < limits.ProgramWrites || steps*mostPerStep <= *s.left {
		return false
	}
	trial := speller{track: s.track, left: new(*s.left), discard: true}
	player := engine.NewPlayer(s.drive, trial.take)
	for i := range s.track.Slots {
		trial.slot(player, i)
	}
	return *trial.left < 0
}

func (s *speller) take(address uint8, data []byte, mayNACK bool) bool {
	if *s.left--; s.discard {
		return true
	}
	if cap(s.data)-len(s.data) < len(data) {
		s.data = make([]byte, 0, 1024)
	}
	first := len(s.data)
	s.data = append(s.data, data[1:]...)
	s.writes = append(s.writes, chips.Write{At: s.now, Address: address, Register: data[0], Data: slices.Clip(s.data[first:]), MayNACK: mayNACK})
	return true
}

func (s *speller) run(player *engine.Player, steps []engine.Step, end time.Duration, limited bool) []chips.Write {
	s.writes = nil
	player.Run(engine.Encode(steps...), end, func(now time.Duration) bool {
		s.now = now
		return !limited || *s.left >= 0
	})
	return s.writes
}

// slot plays entry i, counting on through the repeats.
func (s *speller) slot(player *engine.Player, i int) []chips.Write {
	k := i % len(s.track.Slots)
	steps, end := s.track.Slot(k, false), s.track.Slots[k].Time
	if i == 0 {
		steps = append(s.track.Head(), steps...)
	}
	if end == 0 {
		end = engine.Never
	}
	return s.run(player, steps, end, true)
}

// ending fades out at the last slot's rate, or finishes its ramp and holds. It is given the players around that slot.
func (s *speller) ending(before, after *engine.Player) (end chips.Sequence) {
	last := len(s.track.Slots) - 1
	if slot := s.track.Slots[last]; s.track.Hold && slot.Fade > slot.Time {
		for _, w := range s.run(before.Clone(), append(s.track.Head(), s.track.Slot(last, true)...), engine.Never, false) {
			if w.At -= slot.Time; w.At >= 0 {
				end.Writes = append(end.Writes, w)
			}
		}
	} else {
		end.Writes = s.run(after.Clone(), s.track.Ending(), engine.Never, false)
	}
	if len(end.Writes) > 0 {
		end.Length = lastAt(end)
	}
	return end
}
