package export

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/engine"
	"ledtui/internal/program/table"
)

// firmware is what C and Go need: the tables, the states, and which parts of the engine they use.
type firmware struct {
	Drive  *engine.Drive
	Tables []*tableListing
	// All is the States, and then "off". Variants are those of All, from the least important state to the most, and then "off".
	All, States []state
	Variants    []variant
	// Levels is how many states have a level, and Longest the bytes of the longest transfer.
	Levels, Longest int

	Ramps, Smooth, Offsets, Traces, Sets, Twice, Raws bool
	// PlayerRamps says that the player has ramps to make too, and so needs the engine.
	PlayerRamps bool
	// Dims says that brightness has to scale current registers.
	Dims bool

	longestMs, mostPasses uint32
}

// tableListing is one table.
type tableListing struct {
	// Name and Camel are its identifier after a prefix, in C and in Go.
	Name, Camel string
	About       string
	// Public tables are for the player. A Trace is needed only if there are ramps to start from it.
	Public, Trace bool

	steps  func() []engine.Step
	of     routine
	prefix string
	// slotOf finds a ramp's slot by the address of its levels, since the two share one slice.
	slotOf map[*uint16]int
}

type state struct {
	routine
	Variants []variant
	// LevelAt is its place among the states that have a level.
	LevelAt int
}

type variant struct {
	*engine.Variant
	Table, Trace *tableListing
	Snake        string
	priority     int
}

func newFirmware(l *listing) *firmware {
	f := &firmware{Drive: table.Drive(l.program)}
	add := func(kind string, r routine, about string, steps func() []engine.Step) *tableListing {
		t := &tableListing{
			Name: strings.TrimSuffix(kind+"_"+r.Snake, "_"), Camel: camelJoin(kind, r.Camel),
			About: about, steps: steps, of: r, prefix: l.Prefix,
		}
		f.Tables = append(f.Tables, t)
		return t
	}
	add("init", l.Init, "Play this to its end once after power-on. Any pattern can then start in the middle of any other",
		func() []engine.Step { return table.Init(l.program) }).Public = true
	for _, r := range l.Routines {
		f.addState(r, add)
	}
	f.States = f.All[:len(f.All)-1]
	slices.SortStableFunc(f.Variants[:len(f.Variants)-1], func(a, b variant) int { return a.priority - b.priority })
	for _, t := range f.Tables {
		if !t.Trace {
			f.survey(t.steps())
		}
	}
	for _, t := range f.Tables {
		if t.Trace && f.Ramps {
			f.Traces = true
			f.survey(t.steps())
		}
	}
	f.Dims = f.Dims || f.Ramps && !f.DimsLevels()
	return f
}

type adder func(kind string, r routine, about string, steps func() []engine.Step) *tableListing

func (f *firmware) addState(r routine, add adder) {
	program, title := r.program, `"`+r.Name+`"`
	own := add("pattern", r, title+": "+r.About, func() []engine.Step { return table.Steps(program, r.Pattern) })
	own.Public = true
	rules, tables, traces := table.Off(program), map[*chips.Pattern]*tableListing{r.Pattern: own}, map[*chips.Pattern]*tableListing{}
	switch {
	case r.Pattern == program.Off && len(hidden.Of(program).Driving.Standby) > 0:
		tables[r.Pattern] = add("sleep", routine{Pattern: r.Pattern, program: program}, "Dark, and in the lowest-power mode",
			func() []engine.Step { return table.Sleep(program) })
	case table.OwnAsState(r.Pattern):
		why := "in levels that brightness can scale and another state can fade from"
		if r.Raw {
			why = "which starts from the power-on currents"
		}
		tables[r.Pattern] = add("state", r, title+" as a state, "+why, func() []engine.Step { return table.StateSteps(program, r.Pattern) })
	case table.Ramped(r.Pattern):
		f.PlayerRamps = true
	}
	if r.Pattern != program.Off {
		rules = table.State(program, r.Pattern)
	}
	s := state{routine: r, LevelAt: f.Levels}
	for i, level := range table.Levels(r.Pattern) {
		at, p, v := r, level.Pattern, rules.Variants[i]
		at.Pattern = p
		if tables[p] == nil {
			tables[p] = add(fmt.Sprint("level", level.From), at, fmt.Sprintf("%s from level %d: %s", title, level.From, about(p)),
				func() []engine.Step { return table.StateSteps(program, p) })
		}
		if v.Trace != nil && traces[p] == nil {
			traces[p] = add(fmt.Sprint("trace", level.From), at, "The light that the timers make of "+title+", for the next pattern to fade from",
				func() []engine.Step { return table.Trace(p) })
			traces[p].Trace = true
		}
		s.Variants = append(s.Variants, variant{v, tables[p], traces[p], r.Snake, r.Priority})
		f.Raws, f.Dims = f.Raws || v.Raw, f.Dims || !v.Ramped && r.Pattern != program.Off
		f.longestMs = max(f.longestMs, v.Once)
	}
	if len(r.Levels) > 0 {
		f.Levels++
	}
	f.All, f.Variants = append(f.All, s), append(f.Variants, s.Variants...)
}

func (f *firmware) survey(steps []engine.Step) {
	for _, step := range steps {
		f.Longest = max(f.Longest, len(step.Bytes))
		switch step.Op {
		case engine.OpLoop:
			f.mostPasses = max(f.mostPasses, step.Value)
		case engine.OpSet:
			f.Sets = true
		case engine.OpTwice:
			f.Twice = true
		case engine.OpRamps:
			f.Ramps, f.Smooth, f.Offsets = true, f.Smooth || step.Value > math.MaxUint8, f.Offsets || byte(step.Value) != 0
		}
	}
}

// copied is the registers that the C has to keep a copy of.
func (f *firmware) copied() uint16 {
	if f.Dims || f.Drive.Frame == 0 {
		return f.Drive.Frame | max(f.Drive.Currents, 1)
	}
	return f.Drive.Frame
}

// First is the lowest register that the C copies, and Window how many it copies from there on.
func (f *firmware) First() int  { return bits.TrailingZeros16(f.copied()) }
func (f *firmware) Window() int { return bits.Len16(f.copied()) - f.First() }

// Mask writes one of a Drive's masks as C, with bit 0 for the register First.
func (f *firmware) Mask(registers uint16) string { return fmt.Sprintf("0x%04xU", registers>>f.First()) }

// DimsLevels says that brightness scales the levels of ramps, which write other registers than the currents.
func (f *firmware) DimsLevels() bool { return f.Ramps && f.Drive.Frame&f.Drive.Currents == 0 }

// Pins counts the ramped outputs of all chips.
func (f *firmware) Pins() int { return len(f.Drive.Pins) * len(f.Drive.Addresses) }

// Row reports whether there are several chips.
func (f *firmware) Row() bool { return len(f.Drive.Addresses) > 1 }

// Codes is how many registers of one chip the ramps write, apart from the enable register.
func (f *firmware) Codes() int { return bits.OnesCount16(f.Drive.Frame) - 1 }

// Share is how many pins have one register.
func (f *firmware) Share() int { return len(f.Drive.Pins) / f.Codes() }

// Width is a pin's bits in the enable register.
func (f *firmware) Width() int { return bits.OnesCount8(f.Drive.Pins[0].Field) }

// Straight says that a code is a level's high byte, rounded.
func (f *firmware) Straight() bool {
	c := f.Drive.Curve
	return c.Knee == c.Top && c.Step == 1<<24 && c.First == c.Step/2
}

// Slots is the length of an array with an entry for each state, which C does not allow to be 0.
func (f *firmware) Slots() int { return max(len(f.States), 1) }

// IDType holds an id.
func (f *firmware) IDType() string {
	if len(f.States) > math.MaxUint8 {
		return "uint16_t"
	}
	return "uint8_t"
}

// PassesType holds the passes of any loop.
func (f *firmware) PassesType() string {
	return [...]string{"uint8_t", "uint8_t", "uint16_t", "uint32_t", "uint32_t"}[(bits.Len32(f.mostPasses)+7)/8]
}

// HighType holds the bits above the low 16 of a state's time in ms. It is empty if every time fits in 16.
func (f *firmware) HighType() string {
	return [...]string{"", "", "", "uint8_t", "uint16_t"}[(bits.Len32(f.longestMs)+7)/8]
}

func (*firmware) StepUS() int64 { return engine.RampStep.Microseconds() }
func (*firmware) TailUnit() int { return table.TailUnit }

// TailUnits is the fade-out as C keeps it.
func (v variant) TailUnits() uint32 { return v.Tail / table.TailUnit }

// Flags names the fields that are true.
func (v variant) Flags() (flags []string) {
	for i, set := range []bool{v.Counted, v.Raw, v.Ramped, v.Resumes} {
		if set {
			flags = append(flags, []string{"Counted", "Raw", "Ramped", "Resumes"}[i])
		}
	}
	return flags
}

// API is what comes before a public C function.
func (l *listing) API() string {
	if l.Header != "" {
		return ""
	}
	return "static inline "
}
