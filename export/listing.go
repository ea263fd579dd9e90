package export

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/table"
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
	// firmware is nil but for C and Go.
	*firmware

	program *chips.Program
}

// routine is the init or a pattern.
type routine struct {
	*chips.Pattern
	// Snake and Camel are its name within an identifier.
	Snake, Camel string
	About        string

	program *chips.Program
}

// step is a transfer or, with no Data, a wait.
type step struct {
	chips.Write
	// Words has an entry for each byte of Data.
	Words []string
	Wait  time.Duration
}

func newListing(program *chips.Program, options Options) (*listing, error) {
	chosen, err := table.Choose(program, options.Patterns)
	if err != nil {
		return nil, err
	}
	options.Command = cmp.Or(options.Command, "ledtui export")
	options.Prefix, options.Package = cmp.Or(strings.TrimRight(options.Prefix, "_"), "ledtui"), cmp.Or(options.Package, "leds")
	if options.Main {
		options.Package = "main"
	}
	l := &listing{Options: options, Target: explain.Target(program), program: program}
	l.Init = routine{Pattern: &chips.Pattern{Name: "init", Raw: true, Engine: model.OnChip, Start: program.Init}, program: program}
	// All patterns are named, so that choosing among them changes no name.
	all := append(slices.Clip(program.Patterns), program.Off)
	for i, name := range identifiers(patternNames(all)) {
		if all[i] == program.Off || slices.Contains(chosen, all[i]) {
			l.Routines = append(l.Routines, routine{all[i], name.snake, name.camel, about(all[i]), program})
		}
	}
	l.Routines[len(l.Routines)-1].About = "turns the LEDs off, from any state"
	l.Off = l.Routines[len(l.Routines)-1]
	if err := l.checkSize(); err != nil {
		return nil, err
	}
	if l.hasTables() {
		l.firmware = newFirmware(l)
	}
	return l, nil
}

func patternNames(patterns []*chips.Pattern) (names []string) {
	for _, pattern := range patterns {
		names = append(names, pattern.Name)
	}
	return names
}

func about(pattern *chips.Pattern) string {
	return explain.Length(pattern) + "; " + explain.Engine(pattern)
}

func (l *listing) hasTables() bool { return l.Format == C || l.Format == Go }

func (l *listing) checkSize() error {
	writes := 0
	for _, r := range l.Routines {
		variants := table.Variants(r.Pattern)
		if l.Format == Shell {
			variants = []*chips.Pattern{r.Pattern}
		}
		advice := "export fewer patterns with --pattern"
		for _, p := range variants {
			switch {
			case table.Ramped(p) && l.hasTables():
				writes += len(table.Track(p).Slots)
				continue
			case table.Ramped(p):
				advice = "export C or Go, which keep a ramp as its ends, or fewer patterns with --pattern"
			}
			writes += len(p.Start.Writes) + len(p.Loop.Writes) + len(p.End.Writes)
			if table.Ramped(p) && table.Track(p).Unexpanded {
				writes += limits.ExportWrites + 1
			}
		}
		if writes > limits.ExportWrites {
			return fmt.Errorf("with pattern %s the export passes its limit of %d writes; %s", text.Quote(r.Name), limits.ExportWrites, advice)
		}
	}
	return nil
}

// NeedsInit is false for raw writes, which are sent as they are, and for "off".
func (r routine) NeedsInit() bool { return !r.Raw && r.Name != model.Off }

// Empty reports whether it has neither a write nor a wait.
func (r routine) Empty() bool {
	return r.Length() == 0 && len(r.Start.Writes)+len(r.Loop.Writes)+len(r.End.Writes) == 0
}

// Forever reports whether the loop never ends.
func (r routine) Forever() bool { return r.Passes == chips.Forever }

// First is the steps of the start.
func (r routine) First() iter.Seq[step] { return r.steps(r.Start) }

// Again is the steps of the loop, or nil.
func (r routine) Again() iter.Seq[step] {
	if r.Passes == 0 {
		return nil
	}
	return r.steps(r.Loop, r.Start)
}

// Last is the steps of the ending.
func (r routine) Last() iter.Seq[step] { return r.steps(r.End, r.Start, r.Loop) }

// narrator has already taken the init, unless the routine is raw, and then the sequences given.
func (r routine) narrator(before ...chips.Sequence) explain.Narrator {
	narrator := explain.NewNarrator(r.program).WithLEDs().Within(r.Pattern)
	if !r.Raw {
		before = append([]chips.Sequence{r.program.Init}, before...)
	}
	for _, s := range before {
		for _, w := range s.Writes {
			narrator.Skip(w)
		}
	}
	return narrator
}

func (r routine) steps(s chips.Sequence, before ...chips.Sequence) iter.Seq[step] {
	return func(yield func(step) bool) {
		var now time.Duration
		waitUntil := func(t time.Duration) bool {
			wait := t - now
			now = max(now, t)
			return wait <= 0 || yield(step{Wait: wait})
		}
		narrator := r.narrator(before...)
		for _, w := range s.Writes {
			if !waitUntil(w.At) || !yield(step{Write: w, Words: narrator.Next(w)}) {
				return
			}
		}
		waitUntil(s.Length)
	}
}
