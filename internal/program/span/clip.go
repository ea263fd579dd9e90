package span

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/program/currents"
)

// stillLength is the length of a Clip of a steady light.
const stillLength = 20 * time.Millisecond

// Clip is the part of a pattern for a recording to show, and whether its end joins its start.
// That is the whole pattern if it is over within longest, and otherwise one settled cycle.
func Clip(program *chips.Program, pattern *chips.Pattern, longest time.Duration) (from, length time.Duration, loops bool) {
	const rest = 500 * time.Millisecond
	s := Of(program, pattern)
	switch {
	case s.Cycle > 0 && s.End > longest-rest:
		return s.Settled(pattern), s.Cycle, true
	case s.Cycle == 0 && s.From == 0:
		return s.End, stillLength, true
	}
	player := chips.NewPlayer(program, pattern)
	player.Seek(s.End)
	return 0, s.End + rest, !currents.AnyLit(player.Light(nil))
}
