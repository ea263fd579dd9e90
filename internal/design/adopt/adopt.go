// Package adopt turns tweaks of registers into the settings and colours that those registers stand for.
package adopt

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/tweak"
	"ledtui/model"
)

// Result is a design that has taken on as many tweaks as it can.
type Result struct {
	Design  model.Design
	Program *chips.Program
	// Changes words each edit of the design, as in "bright_extend = true".
	Changes []string
	// Rest are the tweaks that only raw writes can keep.
	Rest []tweak.Tweak
}

type adopter struct {
	Result
	// index is the pattern that the tweaks were made under, and now the playhead.
	index int
	now   time.Duration
}

// Tweaks takes the tweaks that were made under one of a design's patterns, with the playhead at a time.
func Tweaks(design model.Design, program *chips.Program, index int, tweaks []tweak.Tweak, now time.Duration) Result {
	a := adopter{Result: Result{Design: design, Program: program}, index: index, now: now}
	if index >= len(program.Patterns) || tweak.Apply(program, a.pattern(), tweaks).Raw {
		a.Rest = tweaks // raw writes, or a reset, leave the design's settings behind
		return a.Result
	}
	fields := a.changedFields(tweaks)
	for _, field := range fields {
		if !a.takeAsSetting(field) {
			a.Rest = append(a.Rest, field)
		}
	}
	a.takeAsColors(program, fields)
	return a.Result
}

func (a *adopter) pattern() *chips.Pattern { return a.Program.Patterns[a.index] }

func playerAt(program *chips.Program, pattern *chips.Pattern, t time.Duration) *chips.Player {
	player := chips.NewPlayer(program, pattern)
	player.Seek(t)
	return player
}

// holds reports whether the simulated chip has a tweak's bits already.
func holds(player *chips.Player, t tweak.Tweak) bool {
	return player.Chip(t.Address).Read(t.Register)&t.Mask == t.Value
}

// changedFields splits the tweaks into one for each field. A register that was typed whole has fields
// that the user left as they were: those are dropped, and so is a tweak that changes no write.
func (a *adopter) changedFields(tweaks []tweak.Tweak) (changed []tweak.Tweak) {
	player := playerAt(a.Program, a.pattern(), a.now)
	for _, t := range tweak.Merged(tweaks) {
		fields := split(a.Program.Spec.Register(t.Register), t)
		fields = slices.DeleteFunc(fields, func(field tweak.Tweak) bool { return holds(player, field) })
		if len(fields) == 0 && tweak.Overrides(a.Program, a.pattern(), t) {
			fields = append(fields, t)
		}
		changed = append(changed, fields...)
	}
	return changed
}

// split gives a tweak for each field that a tweak covers, and one for any bits that are in no field.
func split(register *chips.Register, whole tweak.Tweak) (parts []tweak.Tweak) {
	left := whole.Mask
	take := func(mask byte) {
		if left&mask != 0 {
			part := whole
			part.Mask = left & mask
			part.Value &= part.Mask
			parts = append(parts, part)
			left &^= mask
		}
	}
	for _, field := range register.Fields {
		take(field.Mask)
	}
	take(0xff)
	return parts
}
