package tweak

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/regimage"
	"ledtui/model"
)

// Apply returns a pattern that plays as another does, but with the tweaked bits held. A reset
// ends the pattern, so that only the tweaks after it count. A tweak with an empty mask writes its
// register as the pattern has it, which undoes an earlier tweak on a real chip.
func Apply(program *chips.Program, pattern *chips.Pattern, tweaks []Tweak) *chips.Pattern {
	if len(tweaks) == 0 {
		return pattern
	}
	played := *pattern
	hidden.Of(&played).Track, played.Levels = nil, nil
	for i, t := range slices.Backward(tweaks) {
		if resets(program, t) {
			played.Start, played.Loop, played.End, played.Passes = chips.Sequence{}, chips.Sequence{}, chips.Sequence{}, 0
			played.Raw, played.Engine, played.Duration = true, model.OnChip, chips.Endless
			played.Start.Writes = Writes(program, t, program.Spec.Register(t.Register).Reset)
			add(program, &played, Merged(tweaks[i+1:]), 0)
			return &played
		}
	}
	tweaks = Merged(tweaks)
	for _, sequence := range []*chips.Sequence{&played.Start, &played.Loop, &played.End} {
		sequence.Writes = patched(&program.Spec, sequence.Writes, tweaks)
	}
	if played.Raw { // the tweaks go last, since raw writes may reset the chip at any time
		add(program, &played, tweaks, played.Start.Length)
	} else {
		add(program, &played, slices.DeleteFunc(tweaks, func(t Tweak) bool { return startsWith(&program.Spec, &played, t) }), 0)
	}
	return &played
}

func patched(spec *chips.Spec, writes []chips.Write, tweaks []Tweak) []chips.Write {
	writes = slices.Clone(writes)
	for i := range writes {
		w := &writes[i]
		for k, value := range w.Data {
			held := Of(tweaks, w.Address, spec.Target(w.Register, k)).On(value)
			if held != value {
				w.Data = slices.Clone(w.Data)
				w.Data[k] = held
			}
		}
	}
	return writes
}

// Overrides reports whether a tweak changes any of a pattern's writes.
func Overrides(program *chips.Program, pattern *chips.Pattern, t Tweak) bool {
	writes := slices.Concat(pattern.Start.Writes, pattern.Loop.Writes, pattern.End.Writes)
	return !slices.EqualFunc(writes, patched(&program.Spec, writes, []Tweak{t}), func(a, b chips.Write) bool { return slices.Equal(a.Data, b.Data) })
}

// startsWith reports whether a pattern writes a tweak's register at its time 0.
func startsWith(spec *chips.Spec, pattern *chips.Pattern, t Tweak) bool {
	var image regimage.Image
	for _, w := range pattern.Start.Writes {
		if w.At == 0 && w.Address == t.Address {
			image.Take(spec, w)
		}
	}
	return image.Known[t.Register]
}

// add puts the writes of some tweaks after those of an instant of a pattern's start.
func add(program *chips.Program, pattern *chips.Pattern, tweaks []Tweak, at time.Duration) {
	player := chips.NewPlayer(program, pattern)
	player.Seek(at)
	var added []chips.Write
	for _, t := range tweaks {
		for _, w := range Writes(program, t, player.Chip(t.Address).Read(t.Register)) {
			w.At = at
			added = append(added, w)
		}
	}
	writes := pattern.Start.Writes
	later := slices.IndexFunc(writes, func(w chips.Write) bool { return w.At > at })
	if later < 0 {
		later = len(writes)
	}
	pattern.Start.Writes = slices.Concat(writes[:later], added, writes[later:])
}

// Keep spells out, as raw writes from power-on, what leaves the chips as a pattern has them at a time.
func Keep(program *chips.Program, pattern *chips.Pattern, t time.Duration) (lines []model.Write) {
	writes := pattern.Start.Writes
	if !pattern.Raw {
		opening := slices.DeleteFunc(slices.Clone(writes), func(w chips.Write) bool { return w.At > 0 })
		writes = slices.Concat(program.Init.Writes, opening)
		from := regimage.At(program, &chips.Pattern{Start: chips.Sequence{Writes: opening}}, 0)
		for i, image := range regimage.At(program, pattern, t) {
			writes = append(writes, image.Writes(&program.Spec, program.Addresses[i], &from[i])...)
		}
	}
	narrator := explain.NewNarrator(program)
	for _, w := range writes {
		line := model.Write{Register: w.Register, Data: slices.Clone(w.Data)}
		words := narrator.Next(w)
		if len(words) == 1 {
			line.Comment = words[0]
		}
		if len(program.Addresses) > 1 {
			line.Address = w.Address
		}
		lines = append(lines, line)
		if w.Settle > 0 {
			lines = append(lines, model.Write{Wait: w.Settle})
		}
	}
	return lines
}
