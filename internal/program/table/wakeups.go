package table

import (
	"ledtui/chips"
	"ledtui/internal/engine"
)

// Wakeups counts the times that the player has to run again once it has started a table: outside its loop,
// and in each of the loop's passes. A ramp wakes it at every step, even one that changes no register.
func Wakeups(steps []engine.Step) (once, looped, passes float64) {
	count := &once
	for _, step := range steps {
		switch step.Op {
		case engine.OpLoop:
			count, passes = &looped, float64(step.Value)
		case engine.OpAgain:
			count = &once
		case engine.OpWait, engine.OpSettle:
			*count++
		case engine.OpRamp:
			*count += float64((step.Time() + engine.RampStep - 1) / engine.RampStep)
		}
	}
	return once, looped, passes
}

// WakeupsIn is Wakeups for one sequence of writes.
func WakeupsIn(spec *chips.Spec, s chips.Sequence) float64 {
	e := encoder{spec: spec}
	once, _, _ := Wakeups(e.sequence(s))
	return once
}
