package table

import (
	"ledtui/chips"
	"ledtui/internal/engine"
)

// WakeupsIn counts the times that the player has to run again once it has started a sequence of writes.
func WakeupsIn(spec *chips.Spec, s chips.Sequence) (wakeups float64) {
	e := encoder{spec: spec}
	for _, step := range e.sequence(s) {
		if step.Op == engine.OpWait || step.Op == engine.OpSettle {
			wakeups++
		}
	}
	return wakeups
}
