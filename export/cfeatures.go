package export

import (
	"math"
	"math/bits"
	"slices"

	"ledtui/internal/engine"
	"ledtui/model"
)

// features says which parts of the C engine a design uses.
type features struct {
	Ramps, SCurves, Sets, Twice bool
	Levels, Cycles, Finish      bool
	Turns, Traces               bool
	Mixer, MixerTables, Held    bool
	// StateFlags and VariantFlags name the flags that any state or variant has.
	StateFlags, VariantFlags []string
	// Channels is 4 if an LED has a white channel, and otherwise 3.
	Channels int

	longestStep int
}

// flag is one of the C engine's, without its prefix.
type flag struct {
	name string
	set  bool
}

func namesOf(flags ...flag) (names []string) {
	for _, f := range flags {
		if f.set {
			names = append(names, f.name)
		}
	}
	return names
}

func stateFlags(s engine.State) []string {
	return namesOf(
		flag{"COUNTED", s.Counted}, flag{"FINISH", s.Finish}, flag{"TURNS", s.Turns},
		flag{"CONTINUES", s.Hidden == engine.HiddenContinues}, flag{"WAITS", s.Hidden == engine.HiddenWaits},
		flag{"HAS_FLOOR", s.MinBrightness > 0}, flag{"IS_CODE", s.Variants[0].Flash > 0}, flag{"HOLDS", s.Holds})
}

func variantFlags(v *engine.Variant) []string {
	return namesOf(
		flag{"RAW", v.Raw}, flag{"FADES_IN", v.FadesIn}, flag{"DARK", v.Dark}, flag{"RAMPED", v.Ramped},
		flag{"RESUMES", v.Resumes}, flag{"TIMING_ONLY", v.TimingOnly}, flag{"SHARES_CHIP", v.SharesChip}, flag{"WRAPS", v.Wraps})
}

func union(a, b []string) []string {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

func featuresOf(f *firmware) features {
	used := features{Mixer: f.Board != nil, Cycles: f.Board != nil, Channels: 3}
	if slices.Contains(f.Program.Channels(), model.White) {
		used.Channels = 4
	}
	for _, t := range f.Tables {
		used.surveySteps(t.steps)
	}
	for _, s := range f.States {
		used.Levels = used.Levels || len(s.Levels) > 0
		used.Finish = used.Finish || s.Rules.Finish
		used.Cycles = used.Cycles || s.Rules.Finish
		used.Turns = used.Turns || s.Rules.Turns
		used.StateFlags = union(used.StateFlags, stateFlags(s.Rules))
		for _, v := range s.Rules.Variants {
			used.surveyVariant(v)
		}
	}
	return used
}

func (used *features) surveyVariant(v *engine.Variant) {
	used.Traces = used.Traces || v.Trace != nil
	used.MixerTables = used.MixerTables || (used.Mixer && v.Table != nil)
	used.Held = used.Held || v.TimingOnly
	used.SCurves = used.SCurves || (v.Drawing != nil && v.Drawing.Smooth)
	used.VariantFlags = union(used.VariantFlags, variantFlags(v))
}

func (used *features) surveySteps(steps []engine.Step) {
	for _, step := range steps {
		used.longestStep = max(used.longestStep, len(step.Bytes))
		switch step.Op {
		case engine.OpSet:
			used.Sets = true
		case engine.OpTwice:
			used.Twice = true
		case engine.OpRamps:
			used.Ramps = true
			used.SCurves = used.SCurves || step.Value > math.MaxUint8
		}
	}
}

// flushed is the registers that the engine may send from its copy.
func (c *cExport) flushed() uint32 {
	mask := c.Design.Drive.Frame | c.Design.Drive.Currents
	if c.Uses.Held {
		mask |= engine.HeldRegisters(c.Board.Encoder)
	}
	return mask
}

// Window is how many registers, from 0, the C keeps a copy of.
func (c *cExport) Window() int { return bits.Len32(c.flushed()) }

// Longest is the bytes of the longest transfer: a table's, or a burst of all that the engine may send from its copy.
func (c *cExport) Longest() int {
	burst := 1
	if c.Design.Drive.Bursts {
		burst = c.Window() - bits.TrailingZeros32(c.flushed())
	}
	return max(c.Uses.longestStep, 1+burst)
}

// engineFiles names the engine's C files that the design needs, each after those that it calls.
func (c *cExport) engineFiles() []string {
	used := c.Uses
	ramps := c.Design.Drive.Codes > 0
	parts := namesOf(
		flag{"basics", true}, flag{"brightness", true}, flag{"registers", true},
		flag{"shares", used.Ramps || used.Mixer}, flag{"levels", used.Ramps || (used.Mixer && ramps)}, flag{"ramps", used.Ramps},
		flag{"player", true}, flag{"events", true}, flag{"status", true}, flag{"turns", used.Turns},
		flag{"timers", true}, flag{"contest", true}, flag{"highest", !used.Mixer}, flag{"zones", used.Mixer},
		flag{"rules", true}, flag{"preface", true}, flag{"single", !used.Mixer})
	if used.Mixer {
		parts = slices.Concat(parts,
			namesOf(flag{engine.GamutPart(c.Board.Gamut), len(c.Colors) > 0}, flag{"color", len(c.Colors) > 0}),
			namesOf(flag{"drawing", true}, flag{"fades", ramps}, flag{"paint", true}, flag{"wiring", true}),
			engine.EncoderParts(c.Board.Encoder),
			namesOf(flag{"handover", used.MixerTables}, flag{"mixer", true}))
	}
	parts = append(parts, "update")
	for i := range parts {
		parts[i] += ".c"
	}
	return parts
}
