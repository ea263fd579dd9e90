package states

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// FullBrightness is in percent.
const FullBrightness = 100

// stateOf is the state of a program that a pattern is, and the level that it is at.
// The state is nil for any other writes, such as Off, a recording or a tweaked pattern.
func stateOf(program *chips.Program, pattern *chips.Pattern) (state *chips.Pattern, level int) {
	if slices.Contains(program.Patterns, pattern) {
		return pattern, pattern.Level
	}
	index := slices.IndexFunc(program.Patterns, func(p *chips.Pattern) bool { return p.Name == pattern.Name })
	if index < 0 || pattern.Levels == nil {
		return nil, 0
	}
	for _, variant := range pattern.Levels {
		if variant.Pattern == pattern {
			return program.Patterns[index], variant.From
		}
	}
	return program.Patterns[index], pattern.Level
}

// NewSolo returns a machine whose only state is one pattern, which is on. The caller sends
// the init first, unless the pattern is raw. A pattern that is none of the program's states
// is sent as it is written, and so are raw writes that need no dimming.
func NewSolo(program *chips.Program, pattern *chips.Pattern, brightness int) *Machine {
	state, level := stateOf(program, pattern)
	var m *Machine
	if state == nil || (pattern.Raw && brightness == FullBrightness) {
		m = machineOf(table.Verbatim(program, pattern))
	} else {
		m = machineOf(table.Build(program, []*chips.Pattern{state}, nil))
	}
	m.AssumeInit()
	m.restartSolo(level, brightness)
	return m
}

// SwitchTo goes from the light that is there to one of a program's patterns, which becomes the only state. The program must pass Fits.
func (m *Machine) SwitchTo(program *chips.Program, pattern *chips.Pattern) {
	showing := m.engine.Showing()
	if showing == len(m.firmware.Patterns) {
		showing = -1
	}
	m.firmware = table.Build(program, []*chips.Pattern{pattern}, nil)
	m.engine = m.engine.Edited(m.firmware.Design, m.firmware.Board, []int{showing})
	m.colors = nil
	m.restartSolo(pattern.Level, FullBrightness)
}

func (m *Machine) restartSolo(level, brightness int) {
	m.engine.Stop()
	m.engine.Set(0, true)
	m.engine.Level(0, level)
	m.engine.Brightness(brightness)
}

// SkipTo makes the updates of a solo machine from the one that is due up to a time, and returns when the next is due.
// It leaps over most of a long way, so the writes leave the registers right, but are not all those of the pattern.
func (m *Machine) SkipTo(due, t time.Duration, wrote func(chips.Write)) (next time.Duration) {
	const longestLeap = 4 * time.Minute // the engine drops the time of a longer backlog
	pattern := m.firmware.Patterns[0]
	playsFrom := t - pattern.Cycle - settleTime(pattern)
	for now := due; now <= t; {
		var writes []chips.Write
		writes, due = m.Step(now)
		for _, w := range writes {
			wrote(w)
		}
		now = max(due, min(now+longestLeap, playsFrom))
	}
	return due
}

// Solo is the writes that the engine makes, after the init, while a pattern is the only state that is on.
// At full brightness and with no mixer that is the pattern itself, since the engine plays its table.
func Solo(program *chips.Program, pattern *chips.Pattern, brightness int) (*chips.Pattern, error) {
	state, _ := stateOf(program, pattern)
	mixed := hidden.Of(program).Mixes && !pattern.Raw
	if state == nil || (brightness == FullBrightness && !mixed) {
		return pattern, nil
	}
	return RecordSolo(program, pattern, brightness)
}

// RecordSolo is Solo, but always asks the engine. It ends once the chips can be left to themselves.
func RecordSolo(program *chips.Program, pattern *chips.Pattern, brightness int) (*chips.Pattern, error) {
	r := soloRecorder{machine: NewSolo(program, pattern, brightness)}
	solo := *pattern
	solo.Levels = nil
	solo.Loop = chips.Sequence{}
	solo.End = chips.Sequence{}
	solo.Passes = 0

	lap := cmp.Or(pattern.Loop.Length, pattern.Cycle).Truncate(time.Microsecond)
	loopAt := pattern.Start.Length + lap + settleTime(pattern)
	passes := passesAfter(pattern, loopAt, lap)
	if passes == 0 {
		loopAt = chips.Endless
	}
	solo.Start = r.record(0, loopAt)
	if !r.isOver() {
		solo.Passes = passes
		solo.Loop = r.record(loopAt, loopAt+lap)
		solo.Start.Length = loopAt
		solo.Loop.Length = lap
	}
	if solo.Passes > 0 {
		endAt := loopAt + time.Duration(passes)*lap
		r.due = r.machine.SkipTo(r.due, endAt-1, func(chips.Write) {})
		solo.End = r.record(endAt, chips.Endless)
	}
	if r.writes > limits.ProgramWrites {
		return nil, fmt.Errorf("pattern %s takes the engine over %d writes to play; give it a shorter cycle", text.Quote(pattern.Name), limits.ProgramWrites)
	}
	if pattern.Length() == 0 && solo.Length() > 0 {
		solo.Engine = model.OnHost
		solo.Why = "the engine's mixer makes its light"
		if pattern.Raw {
			solo.Why = "its writes have waits"
		}
	}
	return &solo, nil
}

// passesAfter is how many laps a pattern plays alike from a time on, short of its last. It may be chips.Forever.
func passesAfter(pattern *chips.Pattern, from, lap time.Duration) int {
	switch {
	case lap == 0 || pattern.Raw:
		return 0
	case pattern.Duration == chips.Endless || pattern.Passes == chips.Forever:
		return chips.Forever
	}
	return max(int((pattern.Duration-from)/lap)-1, 0)
}

// soloRecorder takes down the writes of a solo machine.
type soloRecorder struct {
	machine *Machine
	due     time.Duration
	writes  int
}

func (r *soloRecorder) isOver() bool {
	return r.due == chips.Endless || r.machine.LeftToChips() || r.writes > limits.ProgramWrites
}

// record has the writes that are due before an end, timed from a start.
func (r *soloRecorder) record(start, end time.Duration) (s chips.Sequence) {
	for r.due < end && !r.isOver() {
		s.Length = r.due - start
		var writes []chips.Write
		writes, r.due = r.machine.Step(r.due)
		for _, w := range writes {
			w.At -= start
			s.Writes = append(s.Writes, w)
		}
		r.writes += len(writes)
	}
	return s
}
