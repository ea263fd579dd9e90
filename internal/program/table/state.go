package table

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/engine"
	"ledtui/internal/program/span"
)

const (
	// DefaultOnce is how long a trigger shows a pattern that has no length of its own.
	DefaultOnce = 2 * time.Second
	// TailUnit is the ms that a fade-out is counted in, so that one byte holds the longest.
	TailUnit = 256
	// toDark is the time constants after which an exponential fade from full scale is under half a step.
	toDark = 9
)

// Once is how long a trigger shows a pattern: all its repeats, or one cycle if it is endless.
func Once(program *chips.Program, pattern *chips.Pattern) time.Duration {
	length := pattern.Cycle
	if pattern.Duration != chips.Endless {
		length = pattern.Duration
	} else if pattern.Raw {
		s := span.Of(program, pattern)
		if s.Cycle > 0 && s.End != chips.Endless {
			length = s.End
		} else {
			length = s.From + s.Cycle
		}
	}
	if length < time.Millisecond {
		return DefaultOnce
	}
	return length
}

// Holds reports whether a pattern stays lit after its last repeat.
func Holds(pattern *chips.Pattern) bool {
	source, _ := pattern.Source()
	return source.Hold && pattern.Duration != chips.Endless
}

// State is a pattern, with all its levels, as the rules play it.
func State(program *chips.Program, pattern *chips.Pattern) engine.State {
	state := engine.State{Priority: byte(pattern.Priority), Level: byte(pattern.Level)}
	for _, level := range Levels(pattern) {
		variant := variantOf(program, level.Pattern)
		variant.UpTo = byte(level.To)
		state.Variants = append(state.Variants, variant)
	}
	return state
}

// Off is the state that shows while no other does.
func Off(program *chips.Program) engine.State {
	return engine.State{Variants: []*engine.Variant{{UpTo: 100, Table: engine.Encode(Sleep(program)...)}}}
}

func variantOf(program *chips.Program, pattern *chips.Pattern) *engine.Variant {
	steps := StateSteps(program, pattern)
	once := Once(program, pattern).Milliseconds()
	v := &engine.Variant{
		Table: engine.Encode(steps...), Once: uint32(min(once, math.MaxUint32)), Raw: pattern.Raw, Ramped: Ramped(pattern),
		Counted: pattern.Duration != chips.Endless && once <= math.MaxUint32 && !Holds(pattern),
	}
	v.Resumes = v.Ramped || !pattern.Raw && resumes(program, steps)
	trace := Trace(pattern)
	if trace != nil {
		v.Trace = engine.Encode(trace...)
	}
	if v.Counted {
		fade := pattern.Slots[len(pattern.Slots)-1].Fade
		if program.Spec.Exponential {
			fade *= toDark
		}
		v.Tail = uint32(min((fade.Milliseconds()+TailUnit-1)/TailUnit, math.MaxUint8)) * TailUnit
	}
	return v
}

// OwnAsState reports whether a pattern needs a second table as a state, since its StateSteps differ from its Steps.
func OwnAsState(pattern *chips.Pattern) bool { return pattern.Raw || onlyJumps(pattern) }

// StateSteps are a pattern's Steps as a state. Even a pattern with no fades is kept as levels, for
// the next state to fade from. Raw writes expect the power-on currents, so those are sent first: an
// earlier state may have changed them, and brightness can scale only what is sent.
func StateSteps(program *chips.Program, pattern *chips.Pattern) (steps []engine.Step) {
	if Ramped(pattern) {
		return Track(pattern).Steps()
	} else if !pattern.Raw {
		return Steps(program, pattern)
	}
	drive := Drive(program)
	for _, address := range program.Addresses {
		for _, r := range program.Spec.Registers {
			kept := program.Spec.Exponential && drive.Frame>>r.Address&1 != 0 && !r.Last && r.Restart == 0
			if drive.Currents>>r.Address&1 == 0 && !kept {
				continue
			}
			n := len(steps) - 1
			if n >= 0 && drive.Bursts && steps[n].Address == address && int(steps[n].Bytes[0])+len(steps[n].Bytes)-1 == int(r.Address) {
				steps[n].Bytes = append(steps[n].Bytes, r.Reset)
			} else {
				steps = append(steps, engine.Step{Transfer: engine.Transfer{Address: address, Bytes: []byte{r.Address, r.Reset}}})
			}
		}
	}
	return append(steps, Steps(program, pattern)...)
}

// Trace is the table that follows the light of a chip's own timers, or nil.
func Trace(pattern *chips.Pattern) []engine.Step {
	if !Traced(pattern) {
		return nil
	}
	return Track(pattern).Steps()
}

// resumes reports whether a table's opening sets every chip's frame, and the rest only changes that.
func resumes(program *chips.Program, steps []engine.Step) bool {
	opening := slices.IndexFunc(steps, func(s engine.Step) bool { return s.Op >= engine.OpEnd })
	if !program.Spec.Exponential || opening < 0 ||
		slices.ContainsFunc(steps[opening:], func(s engine.Step) bool { return s.Op == 0 || s.Op == engine.OpTwice }) {
		return false
	}
	frame := Drive(program).Frame
	for _, address := range program.Addresses {
		unset := frame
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
