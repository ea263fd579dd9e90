// Package registers shows the chips' registers, real or simulated, and lets the user change them bit by bit.
package registers

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/program/tweak"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Pane has a row for each register of each chip.
type Pane struct {
	// Read gives the real chips' registers, or nil if there are none to be had.
	Read func() []link.Reading

	list ui.List
	// placed says that the cursor has been put somewhere.
	placed bool
	// column is the chosen bit, from the left.
	column int

	// These are kept for Animate, which draws over the rows.
	rows    map[int]canvas.Area
	fields  canvas.Area
	focused bool
	// Words are worked out again only when a register changes.
	shown []link.Reading
	words map[int]string
}

// Name is the pane's title.
func (*Pane) Name() string { return "Registers" }

func count(s *ui.Scene) int { return len(s.Program.Addresses) * len(s.Program.Spec.Registers) }

// Rows has a line for each register, and the chosen one's fields.
func (*Pane) Rows(s *ui.Scene) int { return 2 + count(s) + ui.DetailRows }

// Show moves to one of the first chip's registers, by its place in the map.
func (p *Pane) Show(i int) ui.Intent {
	p.list.Cursor, p.placed = i, true
	return ui.Focus(p.Name())
}

func register(s *ui.Scene, i int) (uint8, *chips.Register) {
	all := s.Program.Spec.Registers
	i = ui.Clamp(i, count(s))
	return s.Program.Addresses[i/len(all)], &all[i%len(all)]
}

func (p *Pane) bit() byte { return 0x80 >> p.column }

// field is the one that has the chosen bit, if any does.
func (p *Pane) field(r *chips.Register) (chips.Field, bool) {
	i := slices.IndexFunc(r.Fields, func(f chips.Field) bool { return f.Mask&p.bit() != 0 })
	if i >= 0 {
		return r.Fields[i], true
	}
	return chips.Field{}, false
}

// foreign are the real chips' differences from what was expected, such as another program's writes, as tweaks.
func (p *Pane) foreign(s *ui.Scene) (tweaks []tweak.Tweak) {
	for i, reading := range p.Read() {
		address, r := register(s, i)
		if reading.Differs() != 0 {
			tweaks = append(tweaks, tweak.New(address, r, reading.Differs(), reading.Held))
		}
	}
	return tweaks
}

// value is what an edit of the chosen register starts from. The simulator's is newer than a reading, unless that differs.
func (p *Pane) value(s *ui.Scene) byte {
	address, r := register(s, p.list.Cursor)
	return tweak.Of(p.foreign(s), address, r.Address).On(s.Chips().Chip(address).Read(r.Address))
}

// Actions tweak the chosen register.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	address, r := register(s, p.list.Cursor)
	field, inField := p.field(r)
	noField, noTweak := ui.If(!inField, "this bit is in no field; t toggles it"), ui.If(len(s.Tweaks) == 0, "no register is tweaked")
	step := func(keys, name string, by int) ui.Action {
		return ui.Action{Keys: keys, Name: name, Disabled: noField, Do: func() ui.Intent {
			to := int(field.Value(p.value(s))) + by
			if to < 0 || to > int(field.Value(0xff)) {
				return ui.Failf("%s goes from 0 to %d", field.Name, field.Value(0xff))
			}
			return p.set(s, field.Mask, tweak.With(p.value(s), field, byte(to)))
		}}
	}
	actions := ui.Disable(ui.If(r.ReadOnly, r.Name+" is read-only"), []ui.Action{
		{Keys: "t", Name: "Toggle the bit", Hint: "toggle", Do: func() ui.Intent { return p.toggle(s) }},
		{Keys: "enter", Name: "Choose the field's value", Hint: "choose", Disabled: noField, Do: func() ui.Intent { return p.choose(s, field) }},
		{Keys: "=", Name: "Type the register in hex", Hint: "hex", Do: func() ui.Intent { return p.ask(s) }},
		step("+", "Step the field up", 1),
		step("-", "Step the field down", -1),
	})
	undo := ui.Action{Name: "Undo the last tweak", Disabled: noTweak, Do: func() ui.Intent { return ui.Tweak(s.Tweaks[:len(s.Tweaks)-1]) }}
	if undo.Enabled() { // or else the key undoes an edit, as it does elsewhere
		undo.Keys, undo.Hint = "u", "undo"
	}
	ofRegister := func(t tweak.Tweak) bool { return t.Address == address && t.Register == r.Address }
	return append(actions, undo,
		ui.Action{Keys: "x delete", Name: "Give the register back to the pattern", Disabled: ui.If(!slices.ContainsFunc(s.Tweaks, ofRegister), "it is not tweaked"), Do: func() ui.Intent {
			return ui.Tweak(slices.DeleteFunc(slices.Clone(s.Tweaks), ofRegister))
		}},
		ui.Action{Name: "Undo all tweaks", Disabled: noTweak, Do: func() ui.Intent { return ui.Tweak(nil) }},
		ui.Action{Keys: "p", Name: "Keep the tweaks in the design", Hint: ui.If(noTweak == "", "keep"), Do: func() ui.Intent { return p.keep(s) }},
		ui.Horizontal("Choose a bit", "bit", func(by int) ui.Intent { return ui.Do(func() { p.column = ui.Clamp(p.column+by, 8) }) }),
		ui.Vertical("Choose a register", func(by int) ui.Intent { return p.list.Move(by, count(s)) }))
}

func (p *Pane) toggle(s *ui.Scene) ui.Intent { return p.set(s, p.bit(), p.value(s)^p.bit()) }

// set tweaks some bits of the chosen register, with the user's consent if that is needed.
func (p *Pane) set(s *ui.Scene, mask, value byte) ui.Intent {
	address, r := register(s, p.list.Cursor)
	t := tweak.New(address, r, mask|tweak.Of(p.foreign(s), address, r.Address).Mask, value)
	made := ui.Tweak(append(slices.Clip(s.Tweaks), t))
	hazard := tweak.Hazard(s.Program, tweak.New(address, r, mask, value))
	if hazard == "" || r.ReadOnly {
		return made
	}
	return dialog.Ask(fmt.Sprintf("Write %s = %02x?", r.Name, value), text.Sentence(hazard)+".",
		dialog.Cancel, dialog.Choice{Keys: "y", Name: "Write it", Do: func() ui.Intent { return made }})
}

func (p *Pane) choose(s *ui.Scene, field chips.Field) ui.Intent {
	address, r := register(s, p.list.Cursor)
	now := p.value(s)
	picker := dialog.Picker{Title: r.Name + ", " + field.Name, Start: int(field.Value(now))}
	for code := range int(field.Value(0xff)) + 1 {
		value := tweak.With(now, field, byte(code))
		item := dialog.Item{Name: field.Words(byte(code), s.Chips().Chip(address)), Key: fmt.Sprintf("%02x", value), Choose: func() ui.Intent { return p.set(s, field.Mask, value) }}
		if item.Name == "" {
			item.Name = fmt.Sprint(code)
		}
		picker.Items = append(picker.Items, item)
	}
	return picker.Open()
}

func (p *Pane) ask(s *ui.Scene) ui.Intent {
	_, r := register(s, p.list.Cursor)
	help := "In hex, from 00 to ff" + ui.If(r.MA != nil, ", or a current such as 8mA") + "."
	return dialog.Prompt(r.Name, help, fmt.Sprintf("%02x", p.value(s)), func(typed string) ui.Intent {
		value, err := tweak.ParseValue(r, typed)
		if err != nil {
			return ui.Fail(err)
		}
		return p.set(s, 0xff, value)
	})
}
