package states

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// Record turns a story into one pattern, for the code that plays only patterns. It is sent after the init, and ends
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
	playWhile(func() bool { return len(p.events) > 0 || !p.Settled() })

	last, over := p.Showing(), p.Now()
	pattern = &chips.Pattern{Name: name, Engine: model.OnHost, Why: "it follows the events, as firmware would", Gain: 1, Duration: chips.Endless}
	loopAt, lap := chips.Endless, time.Duration(0)
	if (last.Duration == chips.Endless || last.Passes == chips.Forever) && p.next() != chips.Endless && !last.Raw {
		lap = cmp.Or(last.Loop.Length, last.Cycle)
	}
	periods := p.engine.Periods()
	if periods != nil {
		lap = commonPeriod(periods)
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
	if pattern.Length() == 0 {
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
	if pattern.Passes == 0 && p.Steady() { // once the last fade is over
		pattern.Duration = length
	}
	return pattern, length, nil
}

// commonPeriod is the time after which several periods repeat together. If that is over an hour, it is the longest of them.
func commonPeriod(periods []time.Duration) time.Duration {
	common := periods[0]
	for _, period := range periods[1:] {
		divisor := new(big.Int).GCD(nil, nil, big.NewInt(int64(common)), big.NewInt(int64(period)))
		times := period / time.Duration(divisor.Int64())
		if times > time.Hour/common {
			return slices.Max(periods)
		}
		common *= times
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

// Dimmed is a pattern as it plays at a brightness, as the only state that is true.
func Dimmed(program *chips.Program, pattern *chips.Pattern, percent int) (*chips.Pattern, error) {
	if percent == 100 || pattern == program.Off {
		return pattern, nil
	}
	story := []Event{{Verb: Brightness, Percent: percent}, {Verb: On, Pattern: pattern.Name}}
	if pattern.Levels != nil {
		story = append(story, Event{Verb: Level, Pattern: pattern.Name, Percent: pattern.Level})
	}
	dimmed := *pattern
	if pattern.Length() == 0 && !pattern.Raw { // the chip ends it, so the host need not stay to put it to sleep
		p := NewPlayer(program, story)
		dimmed.Start.Writes, p.Wrote = nil, func(w chips.Write) { dimmed.Start.Writes = append(dimmed.Start.Writes, w) }
		p.Seek(0)
		return &dimmed, nil
	}
	recorded, _, err := Record(program, story)
	if err != nil {
		return nil, fmt.Errorf("pattern %s is over %d writes from start to end; give it fewer repeats, or a brightness in the file",
			text.Quote(pattern.Name), limits.ProgramWrites)
	}
	dimmed.Start, dimmed.Loop, dimmed.End, dimmed.Passes = recorded.Start, recorded.Loop, recorded.End, recorded.Passes
	if pattern.Raw {
		dimmed.Engine, dimmed.Why = recorded.Engine, "its writes have waits"
	}
	return &dimmed, nil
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
