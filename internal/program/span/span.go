// Package span finds the stretch of time that shows the whole of a pattern.
package span

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
)

// Span says when a pattern's light becomes periodic, and when it stops changing.
type Span struct {
	// Cycle is the period of the light from From on, or 0 if it has none.
	From, Cycle time.Duration
	// End is when the light has stopped changing, or chips.Endless.
	End time.Duration
}

// settling is longer than any fade that a chip can make.
const settling = 64 * time.Second

// arrival is how many time constants a blend's fade takes to get within its ripple.
const arrival = 6

// Of finds a pattern's span. For raw writes it asks the chip what it is left playing.
func Of(program *chips.Program, pattern *chips.Pattern) Span {
	s := Span{Cycle: pattern.Cycle, End: chips.Endless}
	player := chips.NewPlayer(program, pattern)
	last := pattern.Duration
	switch {
	case pattern.Raw:
		s.From = pattern.Length()
		player.Seek(s.From)
		var repeat int
		s.Cycle, repeat = leftPlaying(player.Chip(program.Addresses[0]))
		last = s.From + time.Duration(repeat)*s.Cycle
		if repeat == 0 && s.Cycle > 0 {
			return s
		}
	case pattern.Cycle == 0:
		last = 0
	case last == chips.Endless:
		return s
	}
	if pattern.Passes == chips.Forever { // a blend: the writes go on, but the light stands still
		s.End = last + arrival*pattern.Slots[len(pattern.Slots)-1].Fade
		return s
	}
	s.End = settles(player, last)
	return s
}

func leftPlaying(chip chips.Chip) (cycle time.Duration, repeat int) {
	decompiler, ok := chip.(feature.Decompiler)
	if !ok {
		return 0, 0
	}
	design, _ := decompiler.Decompile() // the times hold even where slots would not make the same light
	for _, slot := range design.Slots {
		cycle += slot.Time
	}
	return cycle, design.Repeat
}

// settles is the first time from last on, to 10 ms, at which the player is done.
func settles(player *chips.Player, last time.Duration) time.Duration {
	t := last
	for step := 10 * time.Millisecond; t < last+settling; t, step = t+step, step+step/16 {
		player.Seek(t)
		if player.Done() {
			break
		}
	}
	return t
}

// Settled is the start of a cycle that no longer shows how the pattern began.
func (s Span) Settled(pattern *chips.Pattern) time.Duration {
	cycles := settling/s.Cycle + 1
	last := min(pattern.Duration, s.End)
	if last != chips.Endless {
		cycles = max(min(cycles, (last-s.From)/s.Cycle-1), 0)
	}
	return s.From + cycles*s.Cycle
}
