// Package inspect has the panes that show what a design compiles to.
package inspect

import (
	"fmt"
	"math/bits"
	"slices"

	"ledtui/chips"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Registers shows the simulated chips' registers at the playhead.
type Registers struct {
	list   ui.List
	rows   map[int]canvas.Area
	fields canvas.Area
	// focused is kept for Animate, which draws over the rows.
	focused bool

	// Words are worked out again only when a register changes.
	values []byte
	words  map[int]string
}

// Name is the pane's title.
func (*Registers) Name() string { return "Registers" }

func registerCount(s *ui.Scene) int { return len(s.Program.Addresses) * len(s.Program.Spec.Registers) }

// Rows has a line for each register, and the chosen one's fields.
func (*Registers) Rows(s *ui.Scene) int { return 2 + registerCount(s) + detailRows }

// Show moves to one of the first chip's registers, by its place in the map.
func (r *Registers) Show(i int) ui.Intent {
	r.list.Cursor = i
	return ui.Focus(r.Name())
}

// Actions only move: registers are a result.
func (r *Registers) Actions(s *ui.Scene) []ui.Action {
	return []ui.Action{ui.Vertical("Choose a register", func(by int) ui.Intent { return r.list.Move(by, registerCount(s)) })}
}

func register(s *ui.Scene, i int) (uint8, *chips.Register) {
	all := s.Program.Spec.Registers
	return s.Program.Addresses[i/len(all)], &all[i%len(all)]
}

func nameWidth(s *ui.Scene) int {
	return len(slices.MaxFunc(s.Program.Spec.Registers, func(a, b chips.Register) int { return len(a.Name) - len(b.Name) }).Name)
}

// Draw draws the names; the values move.
func (r *Registers) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside := area.Box(r.Name(), focused)
	if s.Before != nil {
		area.Right(area.Right(area.W-2, 0, canvas.Dim, " the last edit's change "), 0, canvas.Warn, " ●")
	}
	r.rows, r.values, r.focused = map[int]canvas.Area{}, nil, focused
	inside, r.fields = withDetail(inside, focused)
	width := nameWidth(s)
	r.list.Draw(inside, ui.Rows{Total: registerCount(s), Focused: focused, Draw: func(row canvas.Area, i int) {
		address, reg := register(s, i)
		x := row.Textf(1, 0, canvas.Dim, "%s%02x ", ui.If(len(s.Program.Addresses) > 1, fmt.Sprintf("%02x:", address)), reg.Address)
		row.Text(x, 0, canvas.Plain, reg.Name)
		r.rows[i] = row.From(x+width, 0)
	}})
}

// Animate draws the values.
func (r *Registers) Animate(s *ui.Scene) {
	values := make([]byte, registerCount(s))
	for i := range values {
		address, reg := register(s, i)
		values[i] = s.Chips().Chip(address).Read(reg.Address)
	}
	if !slices.Equal(values, r.values) {
		r.values, r.words = values, map[int]string{}
	}
	if s.Before != nil {
		s.Before.Seek(s.Now)
	}
	for i, row := range r.rows {
		address, reg := register(s, i)
		if _, known := r.words[i]; !known {
			r.words[i] = reg.Describe(values[i], s.Chips().Chip(address))
		}
		was := values[i]
		if s.Before != nil {
			was = s.Before.Chip(address).Read(reg.Address)
		}
		if drawValue(row, values[i], (was^values[i])&^reg.Volatile, r.words[i]); r.focused && i == r.list.Cursor {
			row.Highlight()
		}
	}
	r.drawFields(s)
}

func drawValue(row canvas.Area, value, changed byte, words string) {
	const digits = "0123456789abcdef"
	row.Put(1, 0, canvas.Key, rune(digits[value>>4]))
	row.Put(2, 0, canvas.Key, rune(digits[value&0xf]))
	for bit := range 8 {
		set, ink := value>>(7-bit)&1, canvas.Dim
		if changed>>(7-bit)&1 != 0 {
			ink = canvas.Warn
		}
		row.Put(4+bit+bit/4, 0, ink, rune(digits[set]))
	}
	if changed == 0 {
		row.Text(14, 0, canvas.Plain, words)
		return
	}
	was := fmt.Sprintf(" ● was %02x", value^changed)
	row.Text(row.Sub(0, 0, row.W-row.Width(was), 1).Text(14, 0, canvas.Plain, words), 0, canvas.Warn, was)
}

func (r *Registers) drawFields(s *ui.Scene) {
	if r.fields.H == 0 {
		return
	}
	address, reg := register(s, r.list.Cursor)
	value, words := r.values[r.list.Cursor], ""
	for _, field := range reg.Fields {
		place := fmt.Sprint(bits.Len8(field.Mask) - 1)
		if bits.OnesCount8(field.Mask) > 1 {
			place += fmt.Sprint(":", bits.TrailingZeros8(field.Mask))
		}
		meaning := field.Words(field.Value(value), s.Chips().Chip(address))
		words += fmt.Sprintf("%s[%s]=%d%s  ", field.Name, place, field.Value(value), ui.If(meaning != "", " ("+meaning+")"))
	}
	r.fields.Paragraph(0, canvas.Plain, words)
}
