// Package explain puts writes and patterns into words, from the chips' register tables.
package explain

import (
	"fmt"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// wordBytes words each data byte of a write: "CONTROL: normal, fade 125 ms".
func wordBytes(spec *chips.Spec, w chips.Write, describe func(r *chips.Register, value byte) string) []string {
	lines := make([]string, len(w.Data))
	for i, value := range w.Data {
		address := spec.Target(w.Register, i)
		r := spec.Register(address)
		if r != nil {
			lines[i] = r.Name + ": " + describe(r, value)
		} else {
			lines[i] = fmt.Sprintf("register %02x: outside the map", address)
		}
	}
	return lines
}

// Line words a write on one line. The chip must have taken the write already,
// since one register's meaning can depend on another.
func Line(spec *chips.Spec, chip chips.Chip, w chips.Write) string {
	describe := func(r *chips.Register, value byte) string { return r.Describe(value, chip) }
	return strings.Join(wordBytes(spec, w, describe), "; ")
}

// Narrator words a program's writes in the order that they are sent.
type Narrator struct {
	program *chips.Program
	sim     *chips.Simulator
	// board is zero unless the LEDs are named.
	board Board
	// started is the chips once a pattern has started, or nil.
	started *chips.Simulator
}

// NewNarrator starts at power-on.
func NewNarrator(program *chips.Program) Narrator {
	return Narrator{program: program, sim: chips.NewSimulator(program)}
}

// WithLEDs returns a narrator that also names the LEDs that each register drives, as a Board does.
func (n Narrator) WithLEDs() Narrator {
	n.board = OnBoard(n.program)
	return n
}

// Within returns a narrator for the writes of one pattern. It words a current as that will flow once
// the pattern has started, although the write that sets night mode comes after the currents.
func (n Narrator) Within(pattern *chips.Pattern) Narrator {
	if pattern.Raw {
		return n // raw writes may change the mode at any time
	}
	n.started = chips.NewSimulator(n.program)
	for _, w := range pattern.Start.Writes {
		if w.At == 0 {
			n.started.Chip(w.Address).Write(w.Register, w.Data)
		}
	}
	return n
}

// Next takes the next write, and words each of its data bytes: "CONTROL: normal, fade 125 ms".
func (n Narrator) Next(w chips.Write) []string {
	chip := n.sim.Chip(w.Address)
	chip.Write(w.Register, w.Data)
	describe := func(r *chips.Register, value byte) string {
		if r.MA != nil && n.started != nil {
			return n.board.Describe(w.Address, r, value, n.started.Chip(w.Address))
		}
		return n.board.Describe(w.Address, r, value, chip)
	}
	return wordBytes(&n.program.Spec, w, describe)
}

// Skip takes the next write without wording it.
func (n Narrator) Skip(w chips.Write) { n.sim.Chip(w.Address).Write(w.Register, w.Data) }

// Engine says who plays a pattern, what that takes, and why.
func Engine(p *chips.Pattern) string {
	firstFeed := p.Next(1)
	switch {
	case p.Engine == model.OnChip && firstFeed != chips.Endless:
		return "runs on the chip: the processor only feeds the watchdog, every " + units.Duration(firstFeed)
	case p.Engine == model.OnChip:
		return fmt.Sprintf("runs on the chip: %s, then the processor can sleep", text.Count(len(p.Start.Writes), "transfer"))
	case HostStarted(p):
		return "the chip and the host play it: " + p.Why
	}
	return "the host plays it: " + p.Why
}

// HostStarted reports whether the chip's timers make a pattern's light, and the host only starts them.
func HostStarted(p *chips.Pattern) bool {
	return p.Engine == model.OnHost && table.Traced(p)
}

// Steady reports whether a pattern is one picture for ever, even if it has a time for a trigger to last.
func Steady(p *chips.Pattern) bool {
	return !p.Raw && (p.Cycle == 0 || len(p.Slots) == 1 && p.Duration == chips.Endless)
}

// Length says how long a pattern lasts.
func Length(p *chips.Pattern) string {
	source, _ := p.Source()
	switch {
	case p.Raw:
		return text.Count(len(p.Start.Writes), "raw write")
	case Steady(p):
		return "steady"
	case p.Duration == chips.Endless && source.Repeat > 0: // longer than a time.Duration can hold
		return fmt.Sprintf("%s, %d times", units.Duration(p.Cycle), source.Repeat)
	case p.Duration == chips.Endless:
		return units.Duration(p.Cycle) + ", for ever"
	case p.Duration == p.Cycle:
		return units.Duration(p.Cycle) + ", once"
	}
	return fmt.Sprintf("%s, %d times", units.Duration(p.Cycle), p.Duration/p.Cycle)
}

// Target names a program's chips: "KTD2052A at 0x74".
func Target(p *chips.Program) string { return p.Part.String() + " at " + text.Addresses(p.Addresses) }
