package adopt

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/tweak"
	"ledtui/model"
)

// proposal is an edit that may stand for a tweak. It counts only if the compiled design then has the tweak's bits.
type proposal struct {
	design model.Design
	words  string
	// guess says that the chip did not name this edit, so it must also leave all other registers alone.
	guess bool
}

// takeAsSetting looks for a setting, or a key of [lut], that gives a field its tweaked value.
func (a *adopter) takeAsSetting(field tweak.Tweak) bool {
	if a.Program.Spec.Register(field.Register).MA != nil {
		return false
	}
	// The pattern's start is tried too, since one that has ended may have switched the chip off.
	for _, t := range slices.Compact([]time.Duration{a.now, 0}) {
		before := playerAt(a.Program, a.pattern(), t)
		if holds(before, field) {
			continue
		}
		for _, p := range a.proposals(before.Chip(field.Address), field) {
			if a.try(p, field, before, t) {
				return true
			}
		}
	}
	return false
}

func (a *adopter) try(p proposal, field tweak.Tweak, before *chips.Player, t time.Duration) bool {
	program, err := chips.Compile(a.Program.Part, p.design)
	if err != nil {
		return false
	}
	after := playerAt(program, program.Patterns[a.index], t)
	if !holds(after, field) || p.guess && !a.differOnlyIn(field, before, after) {
		return false
	}
	a.Design, a.Program = p.design, program
	if !slices.Contains(a.Changes, p.words) {
		a.Changes = append(a.Changes, p.words)
	}
	return true
}

func (a *adopter) differOnlyIn(field tweak.Tweak, before, after *chips.Player) bool {
	return !slices.ContainsFunc(a.Program.Spec.Registers, func(r chips.Register) bool {
		differs := before.Chip(field.Address).Read(r.Address) ^ after.Chip(field.Address).Read(r.Address)
		if r.Address == field.Register {
			differs &^= field.Mask
		}
		return differs != 0
	})
}

// proposals start with what the chip itself reads differently once it is tweaked. Then come guesses: the same
// value in every other setting, since a board's wiring moves the colours, and each choice of every setting.
func (a *adopter) proposals(chip chips.Chip, field tweak.Tweak) (all []proposal) {
	tweaked := chip.Clone()
	tweaked.Write(field.Register, []byte{field.On(chip.Read(field.Register))})
	before, after := decompile(chip), decompile(tweaked)
	var values []string
	for _, setting := range a.Program.Part.Family.Settings() {
		value := after.Settings[setting.Name]
		if value != before.Settings[setting.Name] {
			all = append(all, a.withSetting(setting.Name, value))
			values = append(values, value)
		}
	}
	all = append(all, a.lutProposals(field, before.LUT, after.LUT)...)
	current := edit.Values(a.Program.Part, a.Design.Settings, a.Design.Patterns[a.index].Settings)
	for _, setting := range a.Program.Part.Family.Settings() {
		choices := setting.Choices
		if choices == nil {
			choices = values
		}
		for _, value := range choices {
			if value == current[setting.Name] {
				continue
			}
			guess := a.withSetting(setting.Name, value)
			guess.guess = true
			all = append(all, guess)
		}
	}
	return all
}

func decompile(chip chips.Chip) (state feature.Decompiled) {
	decompiler, ok := chip.(feature.Decompiler)
	if ok {
		state, _ = decompiler.Decompile() // its settings hold even where its slots do not
	}
	return state
}

// withSetting sets it for the whole design, unless the pattern has a value of its own. An empty value removes it.
func (a *adopter) withSetting(name, value string) proposal {
	p := proposal{design: a.Design, words: name + " = " + value}
	if value == "" {
		p.words = "the default " + name
	}
	pattern := a.Design.Patterns[a.index]
	if pattern.Settings[name] != "" {
		pattern.Settings = edit.Set(pattern.Settings, name, value)
		p.design = edit.SetPattern(a.Design, a.index, pattern)
		p.words += " in this pattern"
	} else {
		p.design.Settings = edit.Set(a.Design.Settings, name, value)
	}
	return p
}

func (a *adopter) lutProposals(field tweak.Tweak, before, after model.LUT) (all []proposal) {
	words := func(key string, celsius *float64) string {
		if celsius == nil {
			return "the default lut." + key
		}
		return fmt.Sprintf("lut.%s = %g", key, *celsius)
	}
	p := proposal{design: a.Design}
	switch {
	case !reflect.DeepEqual(before.Shutdown, after.Shutdown):
		p.design.LUT.Shutdown = after.Shutdown
		p.words = words("shutdown", after.Shutdown)
		return []proposal{p}
	case !reflect.DeepEqual(before.DoubleFrom, after.DoubleFrom):
		p.design.LUT.DoubleFrom = after.DoubleFrom
		p.words = words("double_from", after.DoubleFrom)
		return []proposal{p}
	case a.Design.LUT.Derate != nil: // the tables are not the curves alone
		return nil
	}
	for _, table := range a.Program.Tables {
		inTable := field.Register >= table.Register && int(field.Register-table.Register) < len(table.Bytes)
		for bank, curve := range after.Correction {
			if inTable && !slices.Equal(curve, before.Correction[bank]) {
				p.design.LUT.Correction[table.Channel] = curve
				p.words = "new points for the " + table.Channel.String() + " curve"
				all = append(all, p)
			}
		}
	}
	return all
}
