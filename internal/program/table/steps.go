package table

import (
	"bytes"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
)

// Track is a pattern as ramps between levels. It is nil on a chip with fade engines.
func Track(pattern *chips.Pattern) *engine.Track { return hidden.Of(pattern).Track }

// Traced reports whether the chip's own timers make the light that a pattern's Track describes.
func Traced(pattern *chips.Pattern) bool { return Track(pattern) != nil && Track(pattern).Traced }

// Ramped reports whether a pattern's table as a state holds the ends of its ramps in place of their writes.
func Ramped(pattern *chips.Pattern) bool { return Track(pattern) != nil && !Traced(pattern) }

// onlyJumps reports whether a pattern is Ramped, but has no fade. Its writes are then few, and need no engine.
func onlyJumps(pattern *chips.Pattern) bool {
	return Ramped(pattern) && !Track(pattern).Unexpanded && !slices.ContainsFunc(Track(pattern).Slots, func(s engine.Slot) bool { return s.Fade > 0 })
}

// Steps is a pattern's table for the player, without its end.
func Steps(program *chips.Program, pattern *chips.Pattern) []engine.Step {
	if Ramped(pattern) && !onlyJumps(pattern) {
		return Track(pattern).Steps()
	}
	e := encoder{spec: &program.Spec}
	if program.Spec.Exponential && !pattern.Raw {
		e.frame = Drive(program).Frame
	}
	steps := e.sequence(pattern.Start)
	if pattern.Passes != 0 {
		e.underway = true
		steps = append(steps, engine.Looped(e.sequence(pattern.Loop), max(pattern.Passes, 0), pattern.Loop.Length)...)
	}
	return append(steps, e.sequence(pattern.End)...)
}

// StateSteps are a pattern's Steps as a state. Even a pattern with no fades is kept as levels, for the next state to fade from.
func StateSteps(program *chips.Program, pattern *chips.Pattern) []engine.Step {
	switch {
	case Ramped(pattern):
		return Track(pattern).Steps()
	case pattern.Raw:
		return append(powerOnCurrents(program), Steps(program, pattern)...)
	}
	return Steps(program, pattern)
}

// powerOnCurrents goes before raw writes, which expect those currents. An earlier state may have changed them, and brightness can scale only what is sent.
func powerOnCurrents(program *chips.Program) (steps []engine.Step) {
	drive := Drive(program)
	for _, address := range program.Addresses {
		follows := -1 // the register that would continue the last burst
		for _, r := range program.Spec.Registers {
			bit := uint32(1) << r.Address
			holdsLight := program.Spec.Exponential && drive.Frame&bit != 0 && !r.Last && r.Restart == 0
			if drive.Currents&bit == 0 && !holdsLight {
				continue
			}
			if !drive.Bursts || int(r.Address) != follows {
				steps = append(steps, engine.Step{Transfer: engine.Transfer{Address: address, Bytes: []byte{r.Address}}})
			}
			last := &steps[len(steps)-1]
			last.Bytes = append(last.Bytes, r.Reset)
			follows = int(r.Address) + 1
		}
	}
	return steps
}

// Trace is the table that follows the light of a chip's own timers, or nil.
func Trace(pattern *chips.Pattern) []engine.Step {
	if !Traced(pattern) {
		return nil
	}
	return Track(pattern).Steps()
}

// Init is the table of a program's init.
func Init(program *chips.Program) []engine.Step {
	e := encoder{spec: &program.Spec}
	return e.sequence(program.Init)
}

// Sleep is the table that darkens the LEDs and leaves the chips in their lowest-power mode.
func Sleep(program *chips.Program) []engine.Step {
	return append(Steps(program, program.Off), engine.Writes(hidden.Of(program).Driving.Standby)...)
}

// Wake is the table that prepares chips with no fade engine for the mixer.
func Wake(program *chips.Program) []engine.Step {
	return engine.Writes(hidden.Of(program).Driving.Wake)
}

// Variants are the different ways that a pattern plays, in order of level.
func Variants(pattern *chips.Pattern) (variants []*chips.Pattern) {
	for _, level := range Levels(pattern) {
		if !slices.Contains(variants, level.Pattern) {
			variants = append(variants, level.Pattern)
		}
	}
	return variants
}

// Levels are a pattern's, or one range for all if it takes none.
func Levels(pattern *chips.Pattern) []chips.Variant {
	if len(pattern.Levels) == 0 {
		return []chips.Variant{{To: 100, Pattern: pattern}}
	}
	return pattern.Levels
}

type encoder struct {
	spec *chips.Spec
	// frame is the registers whose writes a late player may merge, once the opening is over.
	frame    uint32
	underway bool
}

func (e *encoder) sequence(s chips.Sequence) (steps []engine.Step) {
	var now time.Duration
	settles := false
	waitUntil := func(t time.Duration) {
		t = t.Truncate(time.Microsecond)
		if t > now {
			steps, now, e.underway = append(steps, engine.Waits(t-now, settles)...), t, true
		}
	}
	for i := 0; i < len(s.Writes); i++ {
		w := s.Writes[i]
		waitUntil(w.At)
		step := engine.Step{Transfer: engine.Transfer{Address: w.Address, Bytes: w.Bytes(), MayNACK: w.MayNACK}}
		switch registers, inside := covered(w); {
		case i+1 < len(s.Writes) && e.twins(w, s.Writes[i+1]):
			i++
			step.Op, step.MayNACK = engine.OpTwice, false
		case e.underway && inside && registers&^e.frame == 0 && !w.MayNACK && w.Settle == 0:
			step.Op = engine.OpSet
		}
		steps, settles = append(steps, step), s.Writes[i].Settle > 0
	}
	waitUntil(s.Length)
	return steps
}

// twins reports whether two writes are the pair for a register that has to be written twice.
func (e *encoder) twins(a, b chips.Write) bool {
	r := e.spec.Register(a.Register)
	return r != nil && r.Twice && len(a.Data) == 1 && a.MayNACK && !b.MayNACK &&
		a.At == b.At && a.Address == b.Address && bytes.Equal(a.Bytes(), b.Bytes())
}

// covered is the registers of the window that a write reaches. It is not ok if it goes beyond.
func covered(w chips.Write) (registers uint32, ok bool) {
	end := int(w.Register) + len(w.Data)
	return uint32(uint64(1)<<min(end, engine.Window) - uint64(1)<<min(w.Register, engine.Window)), end <= engine.Window
}
