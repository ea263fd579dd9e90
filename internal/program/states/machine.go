package states

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/engine"
	"ledtui/internal/program/table"
)

// Machine takes events and makes timed writes, exactly as the exported code does.
// It has no clock, and is not safe for concurrent use.
type Machine struct {
	program *chips.Program
	states  []engine.State
	rules   *engine.Rules
}

// New starts with no state true. The init goes out before any pattern.
func New(program *chips.Program) *Machine {
	m := &Machine{program: program, states: statesOf(program, nil)}
	m.rules = engine.NewRules(engine.NewPlayer(table.Drive(program), nil), engine.Encode(table.Init(program)...), m.states)
	return m
}

// statesOf keeps the tables of the patterns that an earlier machine has.
func statesOf(program *chips.Program, earlier *Machine) []engine.State {
	states := make([]engine.State, 0, len(program.Patterns)+1)
	for _, pattern := range program.Patterns {
		if earlier != nil {
			i := slices.Index(earlier.program.Patterns, pattern)
			if i >= 0 {
				states = append(states, earlier.states[i])
				continue
			}
		}
		states = append(states, table.State(program, pattern))
	}
	return append(states, table.Off(program))
}

// Program is the one that it plays.
func (m *Machine) Program() *chips.Program { return m.program }

// Clone returns a machine that goes on from the same place by itself, on any goroutine.
func (m *Machine) Clone() *Machine { return &Machine{m.program, m.states, m.rules.Clone()} }

// Fits reports whether a program is for the same chips, so that Load can take it.
func (m *Machine) Fits(program *chips.Program) bool {
	old := m.program
	return old.Part.Name == program.Part.Name && slices.Equal(old.Addresses, program.Addresses) &&
		reflect.DeepEqual(hidden.Of(old).Driving.Pins, hidden.Of(program).Driving.Pins)
}

// Load goes on with an edit of the design, which must pass Fits. States are matched by name, and keep their events and levels.
// The pattern that shows plays on if Recompile kept it, and otherwise starts again from the light that is there.
func (m *Machine) Load(program *chips.Program) {
	if program == m.program {
		return
	}
	var was []int
	for _, pattern := range program.Patterns {
		was = append(was, m.id(pattern.Name))
	}
	m.states = statesOf(program, m)
	m.rules.Replace(table.Drive(program), engine.Encode(table.Init(program)...), m.states, append(was, len(m.program.Patterns)))
	m.program = program
}

func (m *Machine) id(name string) int {
	return slices.IndexFunc(m.program.Patterns, func(p *chips.Pattern) bool { return p.Name == name })
}

// Apply takes an event, whatever its At. It acts at the next Update, and does nothing for a pattern that is not there.
func (m *Machine) Apply(e Event) {
	switch id := m.id(e.Pattern); e.Verb {
	case On, Off:
		m.rules.Set(id, e.Verb == On)
	case Trigger:
		m.rules.Trigger(id)
	case Level:
		m.rules.Level(id, e.Percent)
	case Brightness:
		m.rules.Brightness(e.Percent)
	case Only:
		for other := range m.program.Patterns {
			m.rules.Drop(other)
		}
		m.rules.Set(id, true)
	}
}

// Refresh has the next Update send everything again, for chips that lost power.
func (m *Machine) Refresh() { m.rules.Refresh() }

// Update sends what is due at a time, which never goes back, and returns when it is next needed:
// perhaps at once, or chips.Endless if not before the next event. Send reports whether a
// write was acknowledged; the machine backs off, tries again and waits out settling times by itself.
func (m *Machine) Update(now time.Duration, send func(chips.Write) (acked bool)) (next time.Duration) {
	m.rules.Player().Send = func(address uint8, data []byte, mayNACK bool) bool {
		return send(chips.Write{At: now, Address: address, Register: data[0], Data: slices.Clone(data[1:]), MayNACK: mayNACK})
	}
	wait := m.rules.Update(now)
	if wait != engine.Never && wait < chips.Endless-max(now, 0) {
		return now + wait
	}
	return chips.Endless
}

// Showing is the pattern that showed at the last Update, at its level, or the program's Off.
func (m *Machine) Showing() *chips.Pattern {
	id := m.rules.Showing()
	if id == len(m.program.Patterns) {
		return m.program.Off
	}
	_, level := m.rules.Said(id)
	return m.program.Patterns[id].AtLevel(level)
}

// Began is when the pattern that shows last started from its beginning.
func (m *Machine) Began() time.Duration { return m.rules.Began() }

// Failing reports whether the bus refuses.
func (m *Machine) Failing() bool { return m.rules.Failing() }

// Brightness is in percent.
func (m *Machine) Brightness() int { return m.rules.Percent() }

// Status is how one state stands.
type Status struct {
	// On is what was last said of it. It is Active while it is on or triggered and
	// has not played out, and then either Showing or hidden by the one that is.
	On, Active, Showing bool
	Level               int
}

// Status is that of one of the program's patterns, as of the last Update.
func (m *Machine) Status(index int) Status {
	on, level := m.rules.Said(index)
	return Status{On: on, Active: m.rules.Active(index), Showing: m.rules.Showing() == index, Level: level}
}

// Ranked is the indexes of some patterns, each of which shows in place of those after it while both are active.
func Ranked(patterns []*chips.Pattern) []int {
	order := make([]int, len(patterns))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(patterns[b].Priority-patterns[a].Priority, b-a) })
	return order
}
