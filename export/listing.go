package export

import (
	"cmp"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/explain"
	"ledtui/model"
)

// listing is a program as every format needs it.
type listing struct {
	Options
	Target   string
	Init     routine
	Routines []routine
	// Off is the last of the routines.
	Off routine

	program *chips.Program
}

// routine is the init or a pattern.
type routine struct {
	*chips.Pattern
	// Snake and Camel are its name within an identifier.
	Snake, Camel string
	About        string
	// First, Again and Last are the steps of the start, the loop and the ending.
	First, Again, Last []step
}

// step is a transfer or, with no Data, a wait.
type step struct {
	chips.Write
	// Words has an entry for each byte of Data.
	Words []string
	Wait  time.Duration
	// Settles says that the wait counts from the end of the transfer before it, however late that was.
	Settles bool
}

// longestWait keeps a deadline well within half the range of a 32-bit microsecond clock.
const longestWait = 30 * time.Minute

func newListing(program *chips.Program, options Options) (*listing, error) {
	chosen := map[*chips.Pattern]bool{program.Off: true}
	for _, name := range options.Patterns {
		pattern, err := program.Pattern(name)
		if err != nil {
			return nil, err
		}
		chosen[pattern] = true
	}
	options.Command = cmp.Or(options.Command, "ledtui export")
	l := &listing{Options: options, Target: explain.Target(program), program: program}
	l.Init = l.routine(&chips.Pattern{Name: "init", Raw: true, Engine: model.OnChip, Start: program.Init})
	// All patterns are named, so that choosing among them changes no name.
	all := append(slices.Clip(program.Patterns), program.Off)
	for i, name := range identifiers(all) {
		if len(options.Patterns) == 0 || chosen[all[i]] {
			r := l.routine(all[i])
			r.Snake, r.Camel = name.snake, name.camel
			l.Routines = append(l.Routines, r)
		}
	}
	l.Routines[len(l.Routines)-1].About = "turns the LEDs off, from any state"
	l.Off = l.Routines[len(l.Routines)-1]
	return l, nil
}

// NeedsInit is false for raw writes, which are sent as they are, and for "off".
func (r routine) NeedsInit() bool { return !r.Raw && r.Name != model.Off }

// Forever reports whether the loop never ends.
func (r routine) Forever() bool { return r.Passes == chips.Forever }

func (l *listing) routine(pattern *chips.Pattern) routine {
	narrator := explain.NewNarrator(l.program)
	if !pattern.Raw {
		steps(narrator, l.program.Init)
	}
	r := routine{Pattern: pattern, About: explain.Length(pattern) + "; " + explain.Engine(pattern), First: steps(narrator, pattern.Start)}
	if pattern.Passes != 0 {
		r.Again = steps(narrator, pattern.Loop)
	}
	r.Last = steps(narrator, pattern.End)
	return r
}

func steps(narrator explain.Narrator, s chips.Sequence) (steps []step) {
	var now time.Duration
	settles := false
	waitUntil := func(t time.Duration) {
		for ; now < t; settles = false {
			wait := min(t-now, longestWait)
			steps, now = append(steps, step{Wait: wait, Settles: settles}), now+wait
		}
	}
	for _, w := range s.Writes {
		waitUntil(w.At)
		steps, settles = append(steps, step{Write: w, Words: narrator.Next(w)}), w.Settle > 0
	}
	waitUntil(s.Length)
	return steps
}
