package states

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/internal/program/table"
)

// Machine takes events and makes timed writes, exactly as the exported code does.
// It has no clock, and is not safe for concurrent use.
type Machine struct {
	firmware *table.Firmware
	engine   *engine.Engine
	// colors are the latest events that gave a firmware colour a value.
	colors []Event
}

// New starts with no state true. The init goes out before any pattern.
func New(program *chips.Program) *Machine {
	return MachineOf(table.Build(program, program.Patterns, nil))
}

// MachineOf is New for tables that are built already.
func MachineOf(f *table.Firmware) *Machine {
	return &Machine{firmware: f, engine: engine.NewEngine(f.Design, engine.NewShow(f.Design, f.Board), nil)}
}

// Program is the one that it plays.
func (m *Machine) Program() *chips.Program { return m.firmware.Program }

// Clone returns a machine that goes on from the same place by itself, on any goroutine.
func (m *Machine) Clone() *Machine {
	return &Machine{m.firmware, m.engine.Clone(), slices.Clone(m.colors)}
}

// Fits reports whether a program is for the same chips, so that Load can take it.
func (m *Machine) Fits(program *chips.Program) bool {
	old := m.Program()
	return old.Part.Name == program.Part.Name && slices.Equal(old.Addresses, program.Addresses) &&
		slices.Equal(hidden.Of(old).Driving.Pins, hidden.Of(program).Driving.Pins)
}

// Load goes on with an edit of the design, which must pass Fits. States are matched by name, and keep their events and levels.
// A pattern plays on if Recompile kept it, and otherwise starts again from the light that is there.
func (m *Machine) Load(program *chips.Program) {
	if program == m.Program() {
		return
	}
	var was []int
	for _, pattern := range program.Patterns {
		was = append(was, m.id(pattern.Name))
	}
	m.firmware = table.Build(program, program.Patterns, m.firmware)
	m.engine = m.engine.Edited(m.firmware.Design, m.firmware.Board, was)
	firmwareColors := hidden.Of(program).Design.FirmwareColors
	m.colors = slices.DeleteFunc(m.colors, func(e Event) bool { return !slices.Contains(firmwareColors, e.Color) })
	for _, e := range m.colors {
		m.engine.KeepColor(slices.Index(firmwareColors, e.Color), e.RGB[0], e.RGB[1], e.RGB[2])
	}
}

func (m *Machine) id(name string) int {
	return slices.IndexFunc(m.firmware.Patterns, func(p *chips.Pattern) bool { return p.Name == name })
}

// Apply takes an event, whatever its At. It acts at the next Update, and does nothing for a pattern or a colour that is not there.
func (m *Machine) Apply(e Event) {
	id := m.id(e.Pattern)
	switch e.Verb {
	case On, Off:
		m.engine.Set(id, e.Verb == On)
	case Trigger:
		m.engine.Trigger(id)
	case Cancel:
		m.engine.Cancel(id)
	case Level:
		m.engine.Level(id, e.Percent)
	case Brightness:
		m.engine.Brightness(e.Percent)
	case Color:
		m.recolor(e)
	case Stop:
		m.engine.Stop()
	case Refresh:
		m.engine.Refresh()
	case Only:
		m.engine.Stop()
		m.engine.Set(id, true)
	}
}

func (m *Machine) recolor(e Event) {
	index := slices.Index(hidden.Of(m.Program()).Design.FirmwareColors, e.Color)
	m.engine.Color(index, e.RGB[0], e.RGB[1], e.RGB[2])
	m.colors = slices.DeleteFunc(m.colors, func(old Event) bool { return old.Color == e.Color })
	if index >= 0 {
		e.At = 0
		m.colors = append(m.colors, e)
	}
}

// Colors are the events that gave the firmware's colours their present values. A colour with none has its first value.
func (m *Machine) Colors() []Event { return slices.Clone(m.colors) }

// Refresh has the next Update send everything again, for chips that lost power.
func (m *Machine) Refresh() { m.engine.Refresh() }

// Update sends what is due at a time, which never goes back, and returns when it is next needed:
// perhaps at once, or chips.Endless if not before the next event. Send reports whether a
// write was acknowledged; the machine backs off, tries again and waits out settling times by itself.
func (m *Machine) Update(now time.Duration, send func(chips.Write) (acked bool)) (next time.Duration) {
	wait := m.engine.Update(now, func(address uint8, data []byte, mayNACK bool) bool {
		return send(chips.Write{At: now, Address: address, Register: data[0], Data: slices.Clone(data[1:]), MayNACK: mayNACK})
	})
	if wait != engine.Never && wait < chips.Endless-max(now, 0) {
		return now + wait
	}
	return chips.Endless
}

// Step makes all the updates of one instant on a bus that never fails, and returns their writes.
// A write after which the chip needs time has that as its Settle.
func (m *Machine) Step(now time.Duration) (writes []chips.Write, next time.Duration) {
	collect := func(w chips.Write) bool {
		writes = append(writes, w)
		return true
	}
	for next = now; next == now; {
		next = m.Update(now, collect)
		if next == now && len(writes) > 0 {
			writes[len(writes)-1].Settle = m.engine.SettlingTime()
		}
	}
	return writes, next
}

// AssumeInit is Refresh for a caller that has just sent the init itself.
func (m *Machine) AssumeInit() { m.engine.AssumeInit() }

// IsDark reports whether the chips sleep, with no light to come.
func (m *Machine) IsDark() bool { return m.engine.IsDark() }

// LeftToChips reports whether the pattern that shows needs no more writes, but perhaps those that put the chips to sleep after it.
func (m *Machine) LeftToChips() bool { return m.engine.LeftToChips() }

// patternOf is a state at its level, or the program's Off for the id after the last.
func (m *Machine) patternOf(id int) *chips.Pattern {
	if id == len(m.firmware.Patterns) {
		return m.Program().Off
	}
	return m.firmware.Patterns[id].AtLevel(m.engine.Status(id).Level)
}

// Showing is the highest pattern that showed at the last Update, at its level, or the program's Off.
func (m *Machine) Showing() *chips.Pattern { return m.patternOf(m.engine.Showing()) }

// Owner is the pattern that showed on one LED, counted from 0, at the last Update, or the program's Off.
func (m *Machine) Owner(led int) *chips.Pattern { return m.patternOf(m.engine.Owner(led)) }

// Began is when the highest pattern that shows last started from its beginning.
func (m *Machine) Began() time.Duration {
	id := m.engine.Showing()
	if id == len(m.firmware.Patterns) {
		return 0
	}
	return m.engine.Status(id).Began
}

// Failing reports whether the bus refuses.
func (m *Machine) Failing() bool { return m.engine.Failing() }

// Initing reports whether the init has yet to go out whole.
func (m *Machine) Initing() bool { return m.engine.Initing() }

// Settled reports whether, with no further event, the machine only repeats what it does now, or does nothing.
func (m *Machine) Settled() bool { return m.engine.Settled() }

// Brightness is in percent.
func (m *Machine) Brightness() int { return m.engine.Percent() }

// Status is how one state stands.
type Status struct {
	// On is what was last said of it. It is Active while it is on or triggered and
	// has not played out, and then either Showing on some LED, or hidden.
	On, Active, Showing bool
	Level               int
}

// Status is that of one of the program's patterns, as of the last Update.
func (m *Machine) Status(index int) Status {
	s := m.engine.Status(index)
	return Status{On: s.On, Active: s.Active, Showing: s.Visible, Level: s.Level}
}

// Busy is the exported code's "active": the state is on, or has yet to play out.
func (m *Machine) Busy(index int) bool { return m.engine.Active(index) }
