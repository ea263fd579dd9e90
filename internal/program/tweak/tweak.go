// Package tweak changes registers by hand: it reads what the user types, guards the
// chip and the LEDs, and holds the bits in place under a playing pattern.
package tweak

import (
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

// Tweak gives some bits of a register a value.
type Tweak struct{ Address, Register, Mask, Value byte }

// New sets the bits of a mask to those of a value. It widens the mask to whole fields, or the
// pattern's writes to a field's other bits could make a value that the user has not seen.
func New(address uint8, r *chips.Register, mask, value byte) Tweak {
	for _, field := range r.Fields {
		if field.Mask&mask != 0 {
			mask |= field.Mask
		}
	}
	return Tweak{address, r.Address, mask, value & mask}
}

// On is a register's value with the tweak made.
func (t Tweak) On(value byte) byte { return value&^t.Mask | t.Value }

// Of merges all tweaks of one register. Where they overlap, the later wins.
func Of(tweaks []Tweak, address, register byte) Tweak {
	all := Tweak{Address: address, Register: register}
	for _, t := range tweaks {
		if t.Address == address && t.Register == register {
			all.Mask, all.Value = all.Mask|t.Mask, t.On(all.Value)
		}
	}
	return all
}

// Merged has one tweak for each register, in the order that they were first tweaked.
func Merged(tweaks []Tweak) (merged []Tweak) {
	for _, t := range tweaks {
		all := Of(tweaks, t.Address, t.Register)
		if !slices.Contains(merged, all) {
			merged = append(merged, all)
		}
	}
	return merged
}

// Hazard says why a tweak needs the user's consent, if it does.
func Hazard(program *chips.Program, t Tweak) string {
	switch r := program.Spec.Register(t.Register); {
	case t.Value&r.Factory != 0:
		return fmt.Sprintf("it sets factory bits of %s (%02x), which the datasheet says must stay 0", r.Name, t.Value&r.Factory)
	case resets(program, t):
		return "it resets the chip, so every register goes back to its power-on value"
	}
	return ""
}

// resets tries a tweak on a simulated chip, to see whether another register is lost by it.
func resets(program *chips.Program, t Tweak) bool {
	i := slices.IndexFunc(program.Spec.Registers, func(r chips.Register) bool { return r.MA != nil && r.Address != t.Register })
	chip, other := chips.NewSimulator(program).Chip(t.Address), program.Spec.Registers[i]
	chip.Write(other.Address, []byte{other.Reset ^ 1})
	chip.Write(t.Register, []byte{t.On(chip.Read(t.Register))})
	return chip.Read(other.Address) == other.Reset
}

// resetTime is the longest that any of the chips needs after a reset.
const resetTime = 10 * time.Millisecond

// Writes make a tweak on a chip whose register holds a value.
func Writes(program *chips.Program, t Tweak, held byte) []chips.Write {
	r, value := program.Spec.Register(t.Register), t.On(held)
	w := chips.Write{Address: t.Address, Register: t.Register, Data: []byte{value}, MayNACK: r.Refuses != nil && r.Refuses(value)}
	if resets(program, t) {
		w.Settle = resetTime
	}
	if !r.Twice {
		return []chips.Write{w}
	}
	first := w
	first.MayNACK = true
	return []chips.Write{first, w}
}

// Names lists the registers of some tweaks.
func Names(program *chips.Program, tweaks []Tweak) string {
	const most = 3
	var names []string
	for _, t := range Merged(tweaks) {
		names = append(names, program.Spec.Register(t.Register).Name)
	}
	if len(names) > most {
		return text.Count(len(names), "register")
	}
	return text.List(names, "and")
}
