package registers

import (
	"fmt"
	"math/bits"
	"slices"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/regimage"
	"ledtui/internal/program/tweak"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// The columns of a row's value, after its name and any expected value.
const (
	hexColumn, bitsColumn, wordsColumn = 1, 4, 14
	expectedWidth                      = len(" 00 =")
)

// compares reports whether rows have what is expected beside what was read.
func compares(s *ui.Scene, readings []link.Reading) bool {
	return readings != nil && !s.Program.Spec.WriteOnly
}

// source says where the values come from.
func source(s *ui.Scene, readings []link.Reading) string {
	switch {
	case compares(s, readings):
		return " expected = read from the chip "
	case readings != nil:
		return " as sent: the chip cannot be read "
	}
	return " simulated "
}

// Draw draws the names, and leaves the values to Animate.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside, readings := area.Box(p.Name(), focused), p.Read()
	area.Right(area.W-2, 0, canvas.Dim, source(s, readings))
	if !p.placed { // start on a writable register, so that the footer offers the keys that edit
		p.Show(slices.IndexFunc(s.Program.Spec.Registers, func(r chips.Register) bool { return !r.ReadOnly }))
	}
	p.rows, p.shown, p.focused = map[int]canvas.Area{}, nil, focused
	inside, p.fields = ui.WithDetail(inside, focused)
	width := len(slices.MaxFunc(s.Program.Spec.Registers, func(a, b chips.Register) int { return len(a.Name) - len(b.Name) }).Name)
	p.list.Draw(inside, ui.Rows{Total: count(s), Focused: focused, Draw: func(row canvas.Area, i int) {
		address, r := register(s, i)
		x, ink := row.Textf(1, 0, canvas.Dim, "%s%02x ", ui.If(len(s.Program.Addresses) > 1, fmt.Sprintf("%02x:", address)), r.Address), canvas.Plain
		if tweak.Of(s.Tweaks, address, r.Address).Mask != 0 {
			ink = canvas.Warn
			row.Put(0, 0, ink, '*')
		}
		row.Text(x, 0, ink, r.Name)
		p.rows[i] = row.From(x+width, 0)
	}})
	for i, row := range p.rows {
		if compares(s, readings) {
			row = row.From(expectedWidth, 0)
		}
		for column := range 8 {
			ui.OnClick(bitCell(row, column), func() ui.Intent { return p.click(s, i, column, focused) })
		}
	}
}

func bitCell(row canvas.Area, column int) canvas.Area {
	return row.Sub(bitsColumn+column+column/4, 0, 1, 1)
}

// click chooses a bit, or toggles the one that is chosen.
func (p *Pane) click(s *ui.Scene, i, column int, focused bool) ui.Intent {
	if focused && i == p.list.Cursor && column == p.column {
		return p.toggle(s)
	}
	p.list.Cursor, p.column = i, column
	return nil
}

// simulated are the registers at the playhead. What is expected is what they were before the last edit.
func simulated(s *ui.Scene) []link.Reading {
	if s.Before != nil {
		s.Before.Seek(s.Now)
	}
	readings := make([]link.Reading, count(s))
	for i := range readings {
		address, r := register(s, i)
		readings[i] = (link.Reading{Held: s.Chips().Chip(address).Read(r.Address), Read: true})
		if s.Before != nil {
			readings[i].Expected, readings[i].Known = s.Before.Chip(address).Read(r.Address), ^r.Volatile
		}
	}
	return readings
}

// Animate draws the values.
func (p *Pane) Animate(s *ui.Scene) {
	readings := p.Read()
	comparing := compares(s, readings)
	if len(readings) != count(s) {
		readings, comparing = simulated(s), false
	}
	if !slices.Equal(readings, p.shown) {
		p.shown, p.words = readings, map[int]string{}
	}
	for i, row := range p.rows {
		value := row
		if comparing {
			drawExpected(row, readings[i])
			value = row.From(expectedWidth, 0)
		}
		p.drawValue(value, s, i, comparing)
		if p.focused && i == p.list.Cursor {
			row.Highlight()
			value.Caret(bitsColumn+p.column+p.column/4, 0)
		}
	}
	p.drawFields(s)
}

func drawExpected(row canvas.Area, reading link.Reading) {
	switch {
	case reading.Differs() != 0:
		row.Textf(1, 0, canvas.Bad, "%02x ≠", reading.Expected)
	case reading.Known != 0:
		row.Textf(1, 0, canvas.Dim, "%02x =", reading.Expected&reading.Known|reading.Held&^reading.Known)
	}
}

// chip is the chip that row i belongs to, with the values that are on show in its registers.
func (p *Pane) chip(s *ui.Scene, i int) chips.Chip {
	address, _ := register(s, i)
	var image regimage.Image
	all := s.Program.Spec.Registers
	for k, reading := range p.shown[i-i%len(all):][:len(all)] {
		if reading.Read {
			image.Set(all[k].Address, reading.Held)
		}
	}
	return image.Over(s.Chips().Chip(address))
}

func (p *Pane) drawValue(row canvas.Area, s *ui.Scene, i int, comparing bool) {
	const digits = "0123456789abcdef"
	reading, changed := p.shown[i], canvas.Warn
	if !reading.Read {
		row.Text(hexColumn, 0, canvas.Dim, "·· ···· ····")
		row.Text(wordsColumn, 0, canvas.Dim, ui.If(!comparing, "not sent"))
		return
	} else if comparing {
		changed = canvas.Bad
	}
	row.Put(hexColumn, 0, canvas.Key, rune(digits[reading.Held>>4]))
	row.Put(hexColumn+1, 0, canvas.Key, rune(digits[reading.Held&0xf]))
	for column := range 8 {
		ink := canvas.Dim
		if reading.Differs()<<column&0x80 != 0 {
			ink = changed
		}
		bitCell(row, column).Fill(ink, rune(digits[reading.Held>>(7-column)&1]))
	}
	_, known := p.words[i]
	if !known {
		address, r := register(s, i)
		p.words[i] = explain.OnBoard(s.Program).Describe(address, r, reading.Held, p.chip(s, i))
	}
	if comparing || reading.Differs() == 0 {
		row.Text(wordsColumn, 0, canvas.Plain, p.words[i])
		return
	}
	was := fmt.Sprintf(" ● was %02x", reading.Held^reading.Differs())
	row.Text(row.Sub(0, 0, row.W-row.Width(was), 1).Text(wordsColumn, 0, canvas.Plain, p.words[i]), 0, canvas.Warn, was)
}

// drawFields spells out the chosen register, and marks the field that has the chosen bit.
func (p *Pane) drawFields(s *ui.Scene) {
	reading := p.shown[p.list.Cursor]
	if p.fields.H == 0 || !reading.Read {
		return
	}
	_, r := register(s, p.list.Cursor)
	chip, x, y := p.chip(s, p.list.Cursor), 0, 0
	for _, field := range r.Fields {
		place, ink := fmt.Sprint(bits.Len8(field.Mask)-1), canvas.Dim
		if bits.OnesCount8(field.Mask) > 1 {
			place += fmt.Sprint(":", bits.TrailingZeros8(field.Mask))
		}
		if field.Mask&p.bit() != 0 {
			ink = canvas.Accent
		}
		name := fmt.Sprintf("%s[%s]=%d ", field.Name, place, field.Value(reading.Held))
		meaning := field.Words(field.Value(reading.Held), chip)
		if x > 0 && x+p.fields.Width(name+meaning) > p.fields.W {
			x, y = 0, y+1
		}
		x = p.fields.Text(p.fields.Text(x, y, ink, name), y, canvas.Plain, meaning) + 2
	}
}
