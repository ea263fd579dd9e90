package script

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"mvdan.cc/sh/v3/syntax"
)

// state is what a subshell gets a copy of.
type state struct {
	scopes     []map[string]variable
	parameters []string
	// functions is replaced, never changed. A nil entry is a function that is not known.
	functions map[string]*syntax.Stmt
	status    int
	// input is what is left of standard input.
	input  string
	onExit string
	// open says that more parameters may follow, and sourced that a file may have set any variable.
	open, sourced              bool
	errexit, nounset, pipefail bool
}

// jump is a break, continue, return or exit on its way out.
type jump struct {
	kind jumpKind
	// loop is the depth of the loop that a break or continue is for.
	loop int
}

type jumpKind int

const (
	onward jumpKind = iota
	continuing
	breaking
	returning
	exiting
	endless
)

// record is what a run has done so far.
type record struct {
	steps []Step
	// again is where the steps of an endless loop start, or -1.
	again int
	notes []Note
	// asleep is what is left of a sleep in the background, and job the line of a job there that sends.
	asleep time.Duration
	job    int
}

// shell is one run of a script.
type shell struct {
	*program
	state
	record
	jump    jump
	escapes []escape

	arguments              []string
	counted, usedArguments bool
	choice                 choice
	// called has each function that has been called, with the calls that are under way.
	called map[string]int

	// output and errors are standard output and standard error. Each is nil where nothing reads it.
	output, errors *strings.Builder
	word           expansion
	// tested counts the conditions around a command, in which set -e has no effect.
	line, depth, loops, tested int
	// trying counts the conditions around it that are not known.
	trying int
	// passedAt is the line of the call that handed a value that is not known down to here, or 0.
	passedAt            int
	substituted, inEval bool
}

func newShell(p *program, arguments []string, counted bool) *shell {
	globals := map[string]variable{"IFS": scalar(" \t\n"), "OPTIND": scalar("1")}
	if arguments == nil {
		arguments = slices.Repeat([]string{unknown}, mostArguments)
	}
	return &shell{
		program: p, arguments: arguments, counted: counted, called: map[string]int{}, record: record{again: -1},
		state: state{scopes: []map[string]variable{globals}, parameters: arguments, input: unknown, open: true},
	}
}

func (sh *shell) note(format string, args ...any) { sh.noteAt(sh.line, format, args...) }

func (sh *shell) noteAt(line int, format string, args ...any) {
	note := (Note{line, fmt.Sprintf(format, args...)})
	if len(sh.notes) < mostNotes && !slices.Contains(sh.notes, note) {
		sh.notes = append(sh.notes, note)
	}
	sh.spend(4)
}

// descend counts a step and a level of nesting, and returns what ends the level.
func (sh *shell) descend() func() {
	sh.spend(1)
	if sh.depth == mostDepth {
		sh.spend(mostWork)
	}
	sh.depth++
	return func() { sh.depth-- }
}

func (sh *shell) stopped() bool { return sh.jump.kind != onward || sh.spent() }

func (sh *shell) snapshot() state {
	s := sh.state
	s.scopes = slices.Clone(s.scopes)
	for i, scope := range s.scopes {
		s.scopes[i] = maps.Clone(scope)
		sh.spend(1 + len(scope)/2)
	}
	return s
}

func (sh *shell) define(name string, body *syntax.Stmt) {
	sh.spend(len(sh.functions) / 8)
	sh.functions = maps.Collect(maps.All(sh.functions))
	sh.functions[name] = body
}

// emit records a step, unless it is not sure to happen.
func (sh *shell) emit(step Step) {
	step.Line = sh.line
	sh.spend(len(step.Bytes) / 4)
	switch {
	case len(sh.escapes) > 0:
		sh.noteAt(sh.escapes[0].line, skippedCondition)
	case sh.job > 0:
		sh.note("skipped: this runs beside the background job of line %d", sh.job)
	case len(sh.steps) == mostStepsKept:
		sh.spend(mostWork)
	default:
		sh.steps, sh.asleep = append(sh.steps, step), max(sh.asleep-step.Sleep, 0)
	}
}

func sends(steps []Step) (n int) {
	for _, step := range steps {
		n += oneIf(step.Sleep == 0)
	}
	return n
}

func (sh *shell) sent() int {
	sh.spend(len(sh.steps) / 64)
	return sends(sh.steps)
}

func (sh *shell) result(name string) Run {
	if sh.again < 0 {
		return Run{Name: name, Once: sh.steps}
	}
	return Run{name, sh.steps[:sh.again], sh.steps[sh.again:]}
}

func (sh *shell) print(s string) {
	if len(sh.escapes) > 0 {
		s = unknown
	}
	sh.spend(len(s) / bytesPerWork)
	if sh.output != nil && sh.output.Len() <= mostValue {
		sh.output.WriteString(s)
	}
}

// printError leaves a mark in place of the text, whose order among standard output is not followed.
func (sh *shell) printError() {
	if sh.errors != nil && sh.errors.Len() <= mostValue {
		sh.errors.WriteString(unknown)
	}
}

// capture returns what do prints.
func (sh *shell) capture(do func()) string {
	outer, out := sh.output, new(strings.Builder)
	sh.output = out
	do()
	sh.output = outer
	if out.Len() > mostValue {
		return unknown
	}
	return out.String()
}

func (sh *shell) subshell(do func()) {
	outer, loops, escapes := sh.snapshot(), sh.loops, len(sh.escapes)
	sh.loops, sh.onExit = 0, ""
	do()
	sh.land(escapes, jump{kind: returning})
	sh.leave()
	outer.status, outer.input = sh.status, sh.input
	sh.state, sh.loops = outer, loops
	if sh.jump.kind != endless {
		sh.jump = jump{}
	} else if sh.output != nil {
		sh.note("skipped: the rest of the script, which reads what an endless loop prints")
	}
}

// leave runs the trap on EXIT.
func (sh *shell) leave() {
	trap, status := sh.onExit, sh.status
	if trap != "" && sh.jump.kind != endless {
		sh.jump, sh.onExit = jump{}, ""
		sh.eval([]string{trap})
		sh.status = status
	}
}

func (sh *shell) call(body *syntax.Stmt, arguments []string) {
	parameters, open, loops, escapes, inEval := sh.parameters, sh.open, sh.loops, len(sh.escapes), sh.inEval
	sh.scopes = append(sh.scopes, map[string]variable{})
	sh.parameters, sh.open, sh.loops, sh.inEval = arguments, false, 0, false
	sh.statement(body)
	sh.land(escapes, jump{kind: returning})
	sh.scopes = sh.scopes[:len(sh.scopes)-1]
	sh.parameters, sh.open, sh.loops, sh.inEval = parameters, open, loops, inEval
}
