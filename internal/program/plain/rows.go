package plain

import (
	"iter"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/explain"
)

// Row is the write of one register, and the wait after it.
type Row struct {
	Address, Register, Value byte
	// MayNACK says that a missing acknowledgement is no failure.
	MayNACK bool
	Wait    time.Duration
	Meaning string
}

// Init is the table to send once after power-on.
func Init(program *chips.Program) []Row {
	return Rows(program, &chips.Pattern{Raw: true, Start: program.Init})
}

// Rows is the table of "off", or of a pattern that Choose has taken.
//
// A chip takes a burst one byte at a time, so rows in the burst's own order lead it through
// the same states. That keeps every order that a family's compiler relies on. Never sort or merge rows.
func Rows(program *chips.Program, pattern *chips.Pattern) []Row {
	narrator := explain.NewNarrator(program).WithLEDs().Within(pattern)
	if !pattern.Raw {
		for _, write := range program.Init.Writes {
			narrator.Skip(write)
		}
	}
	var rows []Row
	for write, wait := range withWaits(pattern) {
		rows = append(rows, split(&program.Spec, write, narrator.Next(write))...)
		rows[len(rows)-1].Wait = wait
	}
	return rows
}

// split gives a row for each byte of a write that reaches a register.
func split(spec *chips.Spec, write chips.Write, meanings []string) (rows []Row) {
	for i, value := range write.Data {
		target := spec.Target(write.Register, i)
		rows = append(rows, Row{Address: write.Address, Register: target, Value: value, MayNACK: write.MayNACK, Meaning: meanings[i]})
		register := spec.Register(target)
		if register != nil && register.Refuses != nil && register.Refuses(value) {
			break // The chip ends the transfer here, so it never sees the rest of the burst.
		}
	}
	return rows
}

// withWaits yields each write of a pattern whose writes end, with the time until the next one or the pattern's end.
func withWaits(pattern *chips.Pattern) iter.Seq2[chips.Write, time.Duration] {
	return func(yield func(chips.Write, time.Duration) bool) {
		var previous *chips.Write
		yieldPrevious := func(next time.Duration) bool {
			return previous == nil || yield(*previous, max(next-previous.At, previous.Settle))
		}
		for write := range pattern.From(0) {
			if !yieldPrevious(write.At) {
				return
			}
			previous = &write
		}
		end := pattern.Length()
		if end == chips.Endless { // Its loop has no writes.
			end = pattern.Start.Length
		}
		yieldPrevious(end)
	}
}
