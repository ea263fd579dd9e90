package colors

import (
	"slices"

	"ledtui/chips"
	"ledtui/model"
)

// Used are the colours that a pattern's slots ask for, in order of first use.
func Used(pattern *chips.Pattern) (used []model.Color) {
	source, palette := pattern.Source()
	seen, last := map[string]bool{}, ""
	for _, slot := range source.Slots {
		for _, name := range slot.LEDs {
			if name != last && !seen[name] {
				i := slices.IndexFunc(palette, func(c model.Color) bool { return c.Name == name })
				if i >= 0 {
					used = append(used, palette[i])
				}
				seen[name] = true
			}
			last = name
		}
	}
	return used
}

// Chosen is the colours that the user chose for a pattern. For slots, that is Used.
// For an effect, it leaves out the shades that the effect mixes.
func Chosen(pattern *chips.Pattern) (chosen []model.Color) {
	source, palette := pattern.Source()
	if source.Effect.Name == "" {
		return Used(pattern)
	}
	for _, name := range append(slices.Clip(source.Effect.Colors), source.Effect.Background, source.Effect.Empty) {
		i := slices.IndexFunc(palette, func(c model.Color) bool { return c.Name == name })
		if i >= 0 && !slices.Contains(chosen, palette[i]) {
			chosen = append(chosen, palette[i])
		}
	}
	return chosen
}
