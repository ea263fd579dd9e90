// Package script works out what a shell script of i2cset, i2ctransfer and sleep
// would send, as bash would run it. It starts no process, opens no file and does
// not wait, and its steps and memory are bounded.
//
// It follows only the part of bash that LED scripts use. Any other expansion gives
// a value that is not known, and what depends on such a value is skipped with a note.
// Any other command that could change the rest of the script ends the reading: see giveUp.
//
// mvdan.cc/sh parses the script. Its expander is used only for braces and on known values, and its
// interpreter not at all. Neither has a value for "not known", so they would guess where this package must not.
package script

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"mvdan.cc/sh/v3/syntax"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
)

// Step is one message on the bus, or a sleep.
type Step struct {
	Line    int
	Sleep   time.Duration
	Bus     string // empty if it is not known
	Address uint8
	Read    bool
	Bytes   string
}

// Run is what the script does when it is started one way.
type Run struct {
	// Name is the arguments or the function, and empty for the script as it stands.
	Name string
	// Again follows Once, and repeats for ever.
	Once, Again []Step
}

var errTooLong = errors.New("the script takes too many steps or too much memory to follow, or its functions call each other too often; cut it down to the part that matters")

// Read gives a run for each argument that the script tells apart. If there is
// none, it gives the script's own run, and one for each function without arguments.
func Read(source string) ([]Run, []Note, error) {
	p := &program{parser: syntax.NewParser(), assigned: map[string]bool{}}
	notes, err := p.load(source)
	if err != nil {
		return nil, notes, err
	}
	r := &reader{program: p, notes: notes}
	probe := r.run(noArguments(), false)
	if !r.addChoices(noArguments(), probe) {
		r.addWhole(probe)
	}
	if r.tooLong() {
		return nil, r.notes, errTooLong
	}
	return r.runs, r.notes, nil
}

type reader struct {
	*program
	runs  []Run
	notes []Note
}

func (r *reader) tooLong() bool { return r.spent() || len(r.runs) > limits.Patterns }

// run follows the script from its start. With exact, the arguments that are not given
// are absent. Without, they may be anything: such a run is a probe, and finds the choices.
func (r *reader) run(arguments []string, exact bool) *shell {
	sh := newShell(r.program, arguments, exact)
	sh.list(r.top)
	sh.runExitTrap()
	return sh
}

// settle is the run with just the arguments that are given, unless the script needs more to send anything.
func (r *reader) settle(arguments []string, probe *shell, sentBefore int) *shell {
	if probe.usedArguments {
		sh := r.run(given(arguments), true)
		if sh.sent() > sentBefore || probe.sent() <= sentBefore {
			return sh
		}
	}
	return probe
}

// addChoices adds a run for each word that the probe compared an argument with, and reports whether there was any.
func (r *reader) addChoices(arguments []string, probe *shell) bool {
	c := probe.choice
	if len(c.arms) == 0 {
		return false
	}
	r.notes = append(r.notes, c.notes...)
	start := len(r.runs)
	for _, arm := range c.arms {
		armStart := len(r.runs)
		for _, word := range arm {
			wordStart := len(r.runs)
			r.addChoice(arguments, c, word)
			// The words of one arm that send the same, as in "start | up", are one pattern.
			fresh := slices.DeleteFunc(r.runs[wordStart:], func(run Run) bool { return run.isAmong(r.runs[armStart:wordStart]) })
			r.runs = r.runs[:wordStart+len(fresh)]
		}
	}
	if len(r.runs) > start && (c.hasRest || c.hasOnlyOptions()) {
		r.addChoice(arguments, c, otherWord)
	}
	return len(r.runs) > start
}

func (r *reader) addChoice(arguments []string, c choice, word string) {
	if r.tooLong() {
		return
	}
	chosen := slices.Clone(arguments)
	chosen[c.position] = word
	probe := r.run(chosen, false)
	if r.addChoices(chosen, probe) {
		return
	}
	sh := r.settle(chosen, probe, c.sentBefore)
	run := sh.result(nameOf(chosen))
	if word == otherWord && (sh.status > 0 || run.isAmong(r.runs)) {
		return
	}
	r.notes = append(r.notes, sh.notes...)
	if sh.sent() > c.sentBefore {
		r.runs = append(r.runs, run)
	} else if word != otherWord && slices.ContainsFunc(sh.notes, Note.losesWrites) {
		r.tell(Skipped, 0, "%s gets no pattern, since nothing that it sends can be known", text.Quote(run.Name))
	}
}

// addWhole adds the runs of a script that has no choice of arguments: its own, and those of its functions.
func (r *reader) addWhole(probe *shell) {
	top := r.settle(noArguments(), probe, 0)
	r.notes = append(r.notes, top.notes...)
	if top.sent() > 0 {
		r.runs = append(r.runs, top.result(""))
	}
	work := r.work
	r.addFunctions(top)
	r.work = work // the script stands, however long its functions take alone
}

func (r *reader) addFunctions(top *shell) {
	names := slices.Sorted(maps.Keys(top.functions))
	slices.SortStableFunc(names, func(a, b string) int { return lineOf(top.functions[a]) - lineOf(top.functions[b]) })
	for _, name := range names {
		body := top.functions[name]
		sh := newShell(r.program, nil, false)
		sh.scopes = top.snapshot().scopes[:1]
		sh.functions = top.functions
		sh.sourced = top.sourced
		sh.call(body, noArguments())
		run := sh.result(name)
		_, called := top.calls[name]
		switch {
		case r.spent() || len(r.runs) == limits.Patterns:
			r.tell(Skipped, lineOf(body), "the functions from here on are too many or too long to become patterns of their own")
			return
		case called && (sh.usedArguments || sh.notes != nil || run.isAmong(r.runs)):
		case !sh.usedArguments:
			r.notes = append(r.notes, sh.notes...)
			if sh.sent() > 0 {
				r.runs = append(r.runs, run)
			}
		case sh.sent() > 0 || sh.notes != nil:
			r.tell(Skipped, lineOf(body), "the function %s needs arguments, and nothing calls it", text.Quote(name))
		}
	}
}

func (r *reader) tell(kind Kind, line int, format string, args ...any) {
	r.notes = append(r.notes, Note{Kind: kind, Line: line, Message: fmt.Sprintf(format, args...)})
}

// isAmong reports whether one of some runs sends the same.
func (run Run) isAmong(runs []Run) bool {
	return slices.ContainsFunc(runs, func(o Run) bool {
		return slices.EqualFunc(o.Once, run.Once, sameStep) && slices.EqualFunc(o.Again, run.Again, sameStep)
	})
}

func sameStep(a, b Step) bool {
	a.Line = b.Line
	return a == b
}

func nameOf(arguments []string) string {
	var words []string
	for _, word := range arguments {
		word = strings.TrimLeft(word, "-")
		if word != "" && known(word) {
			words = append(words, word)
		}
	}
	if words == nil {
		return "default"
	}
	return strings.Join(words, "_")
}
