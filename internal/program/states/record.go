package states

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// Record is a story as one pattern, for whatever takes those. It is sent after the init, and ends
// in the loop of the state that is left showing. Its length is the time that shows all of the story.
func Record(program *chips.Program, story []Event) (pattern *chips.Pattern, length time.Duration, err error) {
	return NewPlayer(program, story).Record(Title(story))
}

// Record is the same for a player's story, from its time 0 on, under a name. The player stays where it is.
func (p *Player) Record(name string) (pattern *chips.Pattern, length time.Duration, err error) {
	var writes []chips.Write
	p = p.origin.copy()
	p.Wrote = func(w chips.Write) { writes = append(writes, w) }
	p.Seek(0)
	playWhile := func(more func() bool) {
		for len(writes) <= limits.ProgramWrites && p.next() != chips.Endless && more() {
			p.Seek(p.next() - p.zero)
		}
	}
	playWhile(func() bool { return len(p.events) > 0 || p.rules.Counting() })

	last, over := p.Showing(), p.Now()
	pattern = &chips.Pattern{Name: name, Engine: model.OnHost, Why: "it is a story", Gain: 1, Duration: chips.Endless}
	loopAt, lap := chips.Endless, time.Duration(0)
	if last.Duration == chips.Endless && p.next() != chips.Endless && !last.Raw {
		lap = cmp.Or(last.Loop.Length, last.Cycle)
	}
	if lap > 0 {
		loopAt = max(over+1, p.Began()-p.zero+last.Start.Length+lap+forgets(last))
	}
	playWhile(func() bool { return p.next()-p.zero < loopAt+lap })
	if len(writes) > limits.ProgramWrites {
		return nil, 0, fmt.Errorf("the story needs over %d writes by %s; shorten it", limits.ProgramWrites, units.Duration(p.Now()))
	}
	for _, w := range writes {
		if w.At < loopAt {
			pattern.Start.Writes, pattern.Start.Length = append(pattern.Start.Writes, w), w.At
		} else {
			w.At -= loopAt
			pattern.Loop.Writes = append(pattern.Loop.Writes, w)
		}
	}
	if len(pattern.Loop.Writes) > 0 {
		pattern.Start.Length, pattern.Loop.Length, pattern.Passes = loopAt, lap, chips.Forever
	}
	if pattern.Length() == 0 {
		pattern.Engine, pattern.Why = model.OnChip, ""
	}
	// One slot stands for the whole, with the slowest fade, which is how long the light remembers.
	length = over + max(last.Cycle, time.Second)
	slot := chips.Timing{Time: length}
	for _, timing := range last.Slots {
		slot.Fade = max(slot.Fade, timing.Fade)
	}
	pattern.Slots, pattern.Cycle = []chips.Timing{slot}, length
	if pattern.Passes == 0 && p.Steady() {
		pattern.Duration = length
	}
	return pattern, length, nil
}

// forgets is when ramps that outlast their slots no longer show the light that they began from.
func forgets(pattern *chips.Pattern) (after time.Duration) {
	for _, slot := range pattern.Slots {
		if table.Ramped(pattern) && slot.Fade > slot.Time {
			after = max(after, 12*slot.Fade) // e^-12 of full scale is under one level
		}
	}
	return after
}

// Title names the patterns of a story.
func Title(story []Event) string {
	var names []string
	seen := map[string]bool{"": true}
	for _, e := range story {
		if !seen[e.Pattern] {
			names, seen[e.Pattern] = append(names, e.Pattern), true
		}
	}
	return strings.Join(names, ", ")
}
