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

// NewSolo returns a machine whose only states are one pattern and any beside it, which are all on. The
// caller sends the init first, unless the pattern is raw. A pattern that is none of the program's states
// is sent as it is written, and so are raw writes that need no dimming.
func NewSolo(program *chips.Program, pattern *chips.Pattern, brightness int, beside ...*chips.Pattern) *Machine {
	state, level := stateOf(program, pattern)
	var m *Machine
	if state == nil || (pattern.Raw && brightness == FullBrightness) {
		m = MachineOf(table.Verbatim(program, pattern))
	} else {
		m = MachineOf(soloFirmware(program, state, beside))
	}
	m.AssumeInit()
	m.restartAll(brightness)
	m.engine.Level(m.id(pattern.Name), level)
	return m
}

// SwitchTo goes from the light that is there to some of a program's patterns, which become the only states. The program must pass Fits.
func (m *Machine) SwitchTo(program *chips.Program, pattern *chips.Pattern, beside ...*chips.Pattern) {
	showing := m.engine.Showing()
	if showing == len(m.firmware.Patterns) {
		showing = -1
	}
	m.firmware = soloFirmware(program, pattern, beside)
	id := m.id(pattern.Name)
	was := slices.Repeat([]int{-1}, len(m.firmware.Patterns))
	was[id] = showing // the pattern takes that state's place, and so its light
	m.engine = m.engine.Edited(m.firmware.Design, m.firmware.Board, was)
	m.colors = nil
	m.restartAll(FullBrightness)
	m.engine.Level(id, pattern.Level)
}

// soloFirmware keeps the design's order, which settles equal priorities.
func soloFirmware(program *chips.Program, state *chips.Pattern, beside []*chips.Pattern) *table.Firmware {
	isLeftOut := func(p *chips.Pattern) bool { return p != state && !slices.Contains(beside, p) }
	return table.Build(program, slices.DeleteFunc(slices.Clone(program.Patterns), isLeftOut), nil)
}

func (m *Machine) restartAll(brightness int) {
	m.engine.Stop()
	for id := range m.firmware.Patterns {
		m.engine.Set(id, true)
	}
	m.engine.Brightness(brightness)
}

// SkipTo makes the updates of a solo machine from the one that is due up to a time, and returns when the next is due.
// It leaps over most of a long way, so the writes leave the registers right, but are not all those of the pattern.
func (m *Machine) SkipTo(due, t time.Duration, wrote func(chips.Write)) (next time.Duration) {
	const longestLeap = 4 * time.Minute // the engine drops the time of a longer backlog
	playsFrom := t
	for _, pattern := range m.firmware.Patterns {
		playsFrom = min(playsFrom, t-pattern.Cycle-settleTime(pattern))
	}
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
	return recordSolo(program, pattern, brightness)
}

// Traffic is like Solo, but always has the writes that put the chips to sleep.
// With no mixer, the engine differs from a table
// only in that it puts the chips to sleep: in place of a dark pattern, or at once after one that ends.
func Traffic(program *chips.Program, pattern *chips.Pattern, brightness int) (*chips.Pattern, error) {
	solo, err := Solo(program, pattern, brightness)
	if solo != pattern || pattern.Raw {
		return solo, err
	}
	m := NewSolo(program, pattern, brightness)
	var end time.Duration
	if pattern.Length() != chips.Endless {
		end = pattern.Length()
	}
	m.SkipTo(0, end, func(chips.Write) {})
	if !m.IsDark() {
		return pattern, nil
	}
	return recordSolo(program, pattern, brightness)
}

// recordSolo takes the engine's writes down, until the chips can be left to themselves.
func recordSolo(program *chips.Program, pattern *chips.Pattern, brightness int) (*chips.Pattern, error) {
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
