package shortfall

import (
	"strconv"

	"ledtui/internal/base/text"
	"ledtui/internal/effect"
	"ledtui/model"
)

// Partial reports whether the score is a bar whose last LED is lit by the remainder of the level.
func (l List) Partial() bool {
	partial, _ := strconv.ParseBool(l.score.Pattern.Effect.Params[effect.Partial]) // false if the effect has no such key
	return partial
}

// Remedy says how to ask for fewer shades. For a pattern of slots, it is forSlots.
// The user did not write an effect's slots, so for an effect it names the keys that add shades.
func (l List) Remedy(forSlots string) string {
	const another = "choose an effect with fewer shades"
	asked := l.score.Pattern.Effect
	if asked.Name == "" {
		return forSlots
	}
	var keys []string
	if l.Partial() {
		keys = append(keys, "partial")
	}
	if asked.Background != "" && asked.Background != model.Off {
		keys = append(keys, "background")
	}
	if keys == nil {
		return another
	}
	return "remove " + text.List(keys, "and") + ", or " + another
}
