package export

import "ledtui/internal/effect"

// LevelKind says what a program for Linux takes as the pattern's level: "No", "Percent" or "Count".
func (r routine) LevelKind() string {
	source, _ := r.Source()
	level, takes := effect.LevelOf(source.Effect)
	switch {
	case !takes:
		return "No"
	case level.Replaces == effect.Count:
		return "Count"
	}
	return "Percent"
}
