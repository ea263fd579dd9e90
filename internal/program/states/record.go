package states

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/program/table"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// Record turns a story into one pattern, for the code that plays only patterns. It is sent after the init, and ends
// in the loop of the state that is left showing. Its length is the time that shows all of the story.
// With an until other than 0, it stops there if the story has not, and what follows is left out.
func Record(program *chips.Program, story []Event, until time.Duration) (pattern *chips.Pattern, length time.Duration, err error) {
	var writes []chips.Write
	p := NewPlayer(program, story)
	p.Wrote = func(w chips.Write) { writes = append(writes, w) }
	p.Seek(0)
	playWhile := func(more func() bool) {
		for len(writes) <= limits.ProgramWrites && p.next() != chips.Endless && (until == 0 || p.next()-p.zero <= until) && more() {
			p.Seek(p.next() - p.zero)
		}
	}
	playWhile(func() bool { return len(p.events) > 0 || !p.Settled() })

	last, over := p.Showing(), p.Now()
	pattern = &chips.Pattern{Name: Title(story), Engine: model.OnHost, Why: "it follows the events, as firmware would", Gain: 1, Duration: chips.Endless}
	loopAt, lap := chips.Endless, time.Duration(0)
	if (last.Duration == chips.Endless || last.Passes == chips.Forever) && p.next() != chips.Endless && !last.Raw {
		lap = cmp.Or(last.Loop.Length, last.Cycle)
	}
	periods := p.engine.Periods()
	if periods != nil {
		lap = commonPeriod(periods)
	}
	cutShort := p.next() != chips.Endless && (len(p.events) > 0 || !p.Settled())
	if cutShort {
		lap = 0
		over = max(until, story[len(story)-1].At)
	}
	if lap > 0 {
		loopAt = max(over+1, p.Began()-p.zero+last.Start.Length+lap+settleTime(last))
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
	if cutShort {
		pattern.Start.Length = until
	}
	if pattern.Length() == 0 && p.next() == chips.Endless {
		pattern.Engine, pattern.Why = model.OnChip, ""
	}
	// One slot stands for the whole. It has the slowest fade, which bounds how long earlier writes still show.
	length = over + max(last.Cycle, time.Second)
	slot := chips.Timing{Time: length}
	for _, timing := range last.Slots {
		slot.Fade = max(slot.Fade, timing.Fade)
	}
	pattern.Slots, pattern.Cycle = []chips.Timing{slot}, length
	p.Advance(time.Minute)
	if p.next() == chips.Endless && pattern.Passes == 0 && p.Steady() { // once the last fade is over
		pattern.Duration = length
	}
	return pattern, length, nil
}

// commonPeriod is the time after which several periods repeat together. If that is over an hour, it is the longest of them.
func commonPeriod(periods []time.Duration) time.Duration {
	var common time.Duration
	for _, period := range periods {
		common = walk.CommonPeriod(common, period)
		if common > time.Hour {
			return slices.Max(periods)
		}
	}
	return common
}

// settleTime is how long it takes until ramps that outlast their slots no longer show the light that they began from.
func settleTime(pattern *chips.Pattern) (after time.Duration) {
	for _, slot := range pattern.Slots {
		if table.Ramped(pattern) && slot.Fade > slot.Time {
			after = max(after, 12*slot.Fade) // e^-12 of full scale is under one level
		}
	}
	return after
}

// Opening is what the states send before any event: the init, and then what puts the chips to sleep.
func Opening(program *chips.Program) (s chips.Sequence) {
	m := New(program)
	for now := time.Duration(0); now != chips.Endless; {
		s.Length, now = now, m.Update(now, func(w chips.Write) bool {
			s.Writes = append(s.Writes, w)
			return true
		})
	}
	return s
}

// Names are the patterns of a story, in the order that it comes to them.
func Names(story []Event) (names []string) {
	for _, e := range story {
		if e.Pattern != "" && !slices.Contains(names, e.Pattern) {
			names = append(names, e.Pattern)
		}
	}
	return names
}

// Title names a story.
func Title(story []Event) string { return cmp.Or(strings.Join(Names(story), ", "), model.Off) }
