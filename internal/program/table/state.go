package table

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/engine"
	"ledtui/internal/program/span"
	"ledtui/model"
)

// DefaultOnce is how long a trigger shows a pattern that has no length of its own.
const DefaultOnce = 2 * time.Second

// Once is how long a trigger shows a pattern: all its repeats, or one cycle if it is endless.
func Once(program *chips.Program, pattern *chips.Pattern) time.Duration {
	length := pattern.Cycle
	if pattern.Duration != chips.Endless {
		length = pattern.Duration
	} else if pattern.Raw {
		length = rawLength(program, pattern)
	}
	if length < time.Millisecond {
		return DefaultOnce
	}
	return length
}

// rawLength is how long raw writes take to make all their light once.
func rawLength(program *chips.Program, pattern *chips.Pattern) time.Duration {
	s := span.Of(program, pattern)
	if s.Cycle > 0 && s.End != chips.Endless {
		return s.End
	}
	return s.From + s.Cycle
}

func onceMS(program *chips.Program, pattern *chips.Pattern) uint32 {
	return uint32(min(Once(program, pattern).Milliseconds(), math.MaxUint32))
}

// Holds reports whether a pattern stays lit after its last repeat.
func Holds(pattern *chips.Pattern) bool {
	source, _ := pattern.Source()
	return source.Hold && pattern.Duration != chips.Endless
}

// Counted reports whether a pattern yields after its repeats, even if it is still on.
func Counted(pattern *chips.Pattern) bool {
	return pattern.Duration.Milliseconds() <= math.MaxUint32 && !Holds(pattern)
}

var hiddenRules = map[model.Hidden]engine.Hidden{model.Continue: engine.HiddenContinues, model.Wait: engine.HiddenWaits}

// stateOf is a pattern as the rules play it, but for its place among the other states.
func (f *Firmware) stateOf(pattern *chips.Pattern) (state engine.State, origins []Origin) {
	source, _ := pattern.Source()
	state = engine.State{
		Level: byte(pattern.Level), MinBrightness: byte(source.MinBrightness), Counted: Counted(pattern), Holds: Holds(pattern),
		Hidden: hiddenRules[source.Hidden], Finish: source.Finish, Turns: source.Turns,
	}
	if !pattern.Raw {
		state.Repeat = uint16(source.Repeat)
	}
	if !pattern.Raw && pattern.Cycle == 0 {
		state.Repeat = 1 // a light with no time has one cycle, as long as a trigger, and then stays
	}
	if f.mixes {
		return f.drawnState(state, pattern)
	}
	for _, level := range Levels(pattern) {
		variant := f.tableVariant(level.Pattern)
		variant.UpTo = byte(level.To)
		if source.Finish {
			variant.Cycle = cycleOf(level.Pattern)
		}
		state.Variants = append(state.Variants, variant)
		origins = append(origins, Origin{From: level.From, Pattern: level.Pattern})
	}
	return state, origins
}

// cycleOf is a pattern's cycle in the engine's whole microseconds.
func cycleOf(pattern *chips.Pattern) time.Duration {
	if pattern.Cycle == 0 {
		return DefaultOnce
	}
	return pattern.Cycle.Truncate(time.Microsecond)
}

// tableVariant is a pattern for a design with no mixer.
func (f *Firmware) tableVariant(pattern *chips.Pattern) *engine.Variant {
	program := f.Program
	steps := StateSteps(program, pattern)
	v := &engine.Variant{Table: engine.Encode(steps...), OnceMS: onceMS(program, pattern), Raw: pattern.Raw, Ramped: Ramped(pattern)}
	v.Resumes = v.Ramped || (!pattern.Raw && resumes(program, steps))
	v.LeastBrightness, v.Dark = leastBrightness(program, pattern, steps)
	if f.traces && Traced(pattern) {
		v.Trace = engine.Encode(Trace(pattern)...)
		v.FadesIn = fadesIn(pattern)
		v.DarkAt = darkAt(pattern)
	}
	switch {
	case v.Dark:
		v.Tail = timeToDark(program, pattern.Slots[0].Fade)
	case Counted(pattern):
		v.Tail = timeToDark(program, pattern.Slots[len(pattern.Slots)-1].Fade)
	}
	return v
}

// timeToDark is how long a fade to dark takes. It is rounded up, since the chip's clock may be slow.
func timeToDark(program *chips.Program, fade time.Duration) time.Duration {
	const timeConstants = 9 // after these, an exponential fade from full scale is under half a step
	const unit = 256 * time.Millisecond
	if program.Spec.Exponential {
		fade *= timeConstants
	}
	return (fade + unit - 1) / unit * unit
}

// fadesIn reports whether the chip's timers play a pattern that should fade from the light that is there.
func fadesIn(pattern *chips.Pattern) bool {
	return Traced(pattern) && Track(pattern).Slots[0].Fade > 0 && pattern.Cycle < engine.LongestWait/2
}

// darkAt is how far into a cycle the light of the chip's timers is out. That is at its start, unless the
// pattern opens by fading out. The host then starts the timers later, so its table can be joined late.
func darkAt(pattern *chips.Pattern) time.Duration {
	first := Track(pattern).Slots[0]
	if pattern.Engine == model.OnChip || slices.Max(first.Levels) > 0 {
		return 0
	}
	return min(first.Fade, first.Time)
}

// leastBrightness is the brightness below which a table makes no light. A dark table makes none at any.
func leastBrightness(program *chips.Program, pattern *chips.Pattern, steps []engine.Step) (least byte, dark bool) {
	if pattern.Raw {
		return 1, false
	}
	amount, threshold := brightestOutput(program, pattern, steps)
	if amount < threshold {
		return 1, true
	}
	least = 1
	for (amount*int(least)+50)/100 < threshold {
		least++
	}
	return least, false
}

// brightestOutput is the most of what brightness scales in a table, and the least of that which gives light.
func brightestOutput(program *chips.Program, pattern *chips.Pattern, steps []engine.Step) (amount, threshold int) {
	drive := Drive(program)
	if Ramped(pattern) {
		for _, slot := range Track(pattern).Slots {
			amount = max(amount, int(slices.Max(slot.Levels)))
		}
		starts := drive.Curve.Starts()
		if drive.Frame&drive.Currents == 0 {
			return amount, max(int(starts[0]), 1)
		}
		code, _ := slices.BinarySearch(starts, uint16(min(amount+1, math.MaxUint16)))
		return code, 1
	}
	for _, step := range steps {
		for i := 1; i < len(step.Bytes); i++ {
			register := int(step.Bytes[0]) + i - 1
			if drive.Currents&(1<<register) != 0 {
				amount = max(amount, int(step.Bytes[i]+drive.Bias))
			}
		}
	}
	return amount, 1
}

// resumes reports whether a table's opening sets every chip's frame, and the rest only changes that.
func resumes(program *chips.Program, steps []engine.Step) bool {
	opening := slices.IndexFunc(steps, func(s engine.Step) bool { return s.Op >= engine.OpEnd })
	if !program.Spec.Exponential || opening < 0 {
		return false
	}
	if slices.ContainsFunc(steps[opening:], func(s engine.Step) bool { return s.Op == engine.OpWrite || s.Op == engine.OpTwice }) {
		return false
	}
	for _, address := range program.Addresses {
		unset := Drive(program).Frame
		for _, step := range steps[:opening] {
			registers, _ := covered(chips.Write{Register: step.Bytes[0], Data: step.Bytes[1:]})
			if step.Address == address {
				unset &^= registers
			}
		}
		if unset != 0 {
			return false
		}
	}
	return true
}
