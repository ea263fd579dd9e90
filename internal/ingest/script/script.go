// Package script works out what a shell script of i2cset, i2ctransfer and sleep
// would send, as bash would run it. It starts no process, opens no file and does
// not wait, and its steps and memory are bounded.
//
// mvdan.cc/sh parses the script and expands its words. The statements are
// followed here and not by that module's interpreter, which makes pipes and
// files, and has no value for "not known".
package script

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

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

// Note tells of something that was skipped or assumed. Line is 0 if it is about the whole.
type Note struct {
	Line    int
	Message string
}

var errTooLong = errors.New("the script takes too many steps or too much memory to follow, or its functions call each other too often; cut it down to the part that matters")

// Read gives a run for each argument that the script tells apart. If there is
// none, it gives the script's own run, and one for each function without arguments.
func Read(source string) ([]Run, []Note, error) {
	r := &reader{program: newProgram()}
	var err error
	if r.top, r.notes, err = r.parseAroundProse(source); err != nil {
		return nil, r.notes, err
	}
	probe := r.run(noArguments(), false)
	if !r.choose(noArguments(), probe) {
		r.notes = append(r.notes, r.whole(probe)...)
	}
	if r.spent() || len(r.runs) > limits.Patterns {
		return nil, r.notes, errTooLong
	}
	return r.runs, r.notes, nil
}

type reader struct {
	*program
	runs  []Run
	notes []Note
}

// run follows the script from its start. With counted, the arguments that are
// not given are taken to be absent; without, they may be anything.
func (r *reader) run(arguments []string, counted bool) *shell {
	sh := newShell(r.program, arguments, counted)
	sh.list(r.top)
	sh.leave()
	return sh
}

// settle is the run with just the arguments that are given, unless the script then asks for more.
func (r *reader) settle(arguments []string, probe *shell, sentBefore int) *shell {
	if probe.usedArguments {
		sh := r.run(given(arguments), true)
		if sh.sent() > sentBefore || probe.sent() <= sentBefore {
			return sh
		}
	}
	return probe
}

// choose adds a run for each word that the probe compared an argument with, and reports whether there was any.
func (r *reader) choose(arguments []string, probe *shell) bool {
	c, had := probe.choice, len(r.runs)
	if len(c.words) == 0 {
		return false
	}
	r.notes = append(r.notes, c.notes...)
	onlyOptions := !slices.ContainsFunc(c.words, func(word string) bool { return !strings.HasPrefix(word, "-") })
	for _, word := range append(c.words, other) {
		if r.spent() || len(r.runs) > limits.Patterns || word == other && (len(r.runs) == had || !c.hasRest && !onlyOptions) {
			break
		}
		chosen := slices.Clone(arguments)
		chosen[c.position] = word
		next := r.run(chosen, false)
		if r.choose(chosen, next) {
			continue
		}
		sh := r.settle(chosen, next, c.sentBefore)
		if word == other && (sh.status > 0 || r.has(sh)) {
			continue
		}
		r.notes = append(r.notes, sh.notes...)
		if sh.sent() > c.sentBefore {
			r.runs = append(r.runs, sh.result(nameOf(chosen)))
		} else if word != other && slices.ContainsFunc(sh.notes, func(n Note) bool { return strings.HasSuffix(n.Message, errUnresolved.Error()) }) {
			r.notes = append(r.notes, Note{0, fmt.Sprintf("%s gets no pattern, since nothing that it sends can be known", text.Quote(nameOf(chosen)))})
		}
	}
	return len(r.runs) > had
}

// whole adds the runs of a script that has no choice of arguments, and returns their notes.
func (r *reader) whole(probe *shell) []Note {
	top := r.settle(noArguments(), probe, 0)
	if top.sent() > 0 {
		r.runs = append(r.runs, top.result(""))
	}
	if r.spent() {
		return top.notes
	}
	defer func(work int) { r.work = work }(r.work) // the script stands, however long its functions take alone
	notes := top.notes
	line := func(name string) int { return lineOf(top.functions[name]) }
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(top.functions)), func(name string) bool { return top.functions[name] == nil })
	slices.SortStableFunc(names, func(a, b string) int { return line(a) - line(b) })
	for _, name := range names {
		sh := newShell(r.program, nil, false)
		sh.state = top.snapshot()
		sh.errexit = false
		sh.call(sh.functions[name], noArguments())
		switch _, called := top.called[name]; {
		case r.spent() || len(r.runs) == limits.Patterns:
			return append(notes, Note{line(name), "skipped: the functions from here on are too many or too long to become patterns of their own"})
		case sh.usedArguments:
			if !called && (sh.sent() > 0 || sh.notes != nil) {
				notes = append(notes, Note{line(name), fmt.Sprintf("skipped: the function %s needs arguments, and nothing calls it", text.Quote(name))})
			}
		case called && (r.has(sh) || sh.notes != nil):
		default:
			notes = append(notes, sh.notes...)
			if sh.sent() > 0 {
				r.runs = append(r.runs, sh.result(name))
			}
		}
	}
	return notes
}

// has reports whether an earlier run sends the same.
func (r *reader) has(sh *shell) bool {
	run := sh.result("")
	return slices.ContainsFunc(r.runs, func(o Run) bool { return sameSteps(o.Once, run.Once) && sameSteps(o.Again, run.Again) })
}

func sameSteps(a, b []Step) bool { return slices.EqualFunc(a, b, sameStep) }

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
