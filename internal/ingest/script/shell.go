package script

import (
	"maps"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// state is what a subshell gets a copy of.
type state struct {
	options
	// scopes has the global variables, and then the locals of each call that is under way.
	scopes     []map[string]variable
	parameters []string
	// functions is replaced, never changed.
	functions map[string]*syntax.Stmt
	status    int
	// input is what is left of standard input.
	input    string
	exitTrap string
	// sourced says that commands which were not read may have set any variable.
	sourced bool
}

type options struct{ errexit, nounset, pipefail, errTrap bool }

// jump is a break, continue, return or exit on its way out.
type jump struct {
	kind jumpKind
	// loop is the depth of the loop that a break or continue is for.
	loop int
}

// jumpKind is in the order of how far a jump goes.
type jumpKind int

const (
	onward jumpKind = iota
	continuing
	breaking
	returning
	exiting
	endless
	givenUp
)

// progress is how far a run has come. Each side of a condition that is not known gets a copy.
type progress struct {
	state
	jump    jump
	escapes []escape
	steps   []Step
	// again is where the steps of an endless loop start, or -1.
	again int
	notes []Note
	jobs  jobs
}

// shell is one run of a script.
type shell struct {
	*program
	progress

	arguments            []string
	exact, usedArguments bool
	choice               choice
	// calls has each function that has been called, with the number of its calls that are under way.
	calls map[string]int
	// output and errors are standard output and standard error. Each is nil where nothing reads it.
	output, errors     *strings.Builder
	line, depth, loops int
	// tested counts the conditions around a command, in which set -e has no effect.
	tested int
	// trying counts the conditions around a command that are not known.
	trying int
	// passedAt is the line of the call that handed a value that is not known down to here, or 0.
	passedAt            int
	substituted, inEval bool
}

func newShell(p *program, arguments []string, exact bool) *shell {
	globals := map[string]variable{"IFS": scalar(blanks), "OPTIND": scalar("1")}
	start := state{options: p.firstOptions, scopes: []map[string]variable{globals}, parameters: arguments, input: unknown}
	return &shell{program: p, progress: progress{state: start, again: -1}, arguments: arguments, exact: exact, calls: map[string]int{}}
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

// emit records a step, unless it is not sure to happen, or not sure to happen now.
func (sh *shell) emit(step Step) {
	step.Line = sh.line
	sh.spend(len(step.Bytes) / 4)
	switch {
	case len(sh.escapes) > 0:
		sh.skipSteps(sh.escapes[0].line, unknownCondition, step)
	case sh.jobs.busy != "":
		sh.skipSteps(sh.line, "this runs beside "+sh.jobs.busy, step)
	case len(sh.steps) == mostStepsKept:
		sh.spend(mostWork)
	default:
		sh.steps = append(sh.steps, step)
		sh.jobs.asleep = max(sh.jobs.asleep-step.Sleep, 0)
	}
}

func (sh *shell) sent() int {
	sh.spend(len(sh.steps) / 64)
	return len(writtenTo(sh.steps))
}

func (sh *shell) result(name string) Run {
	if sh.again < 0 {
		return Run{Name: name, Once: sh.steps}
	}
	return Run{name, sh.steps[:sh.again], sh.steps[sh.again:]}
}

func (sh *shell) subshell(do func()) {
	if sh.stopped() { // an earlier word of the same command has failed
		return
	}
	outer, loops, escapes := sh.snapshot(), sh.loops, len(sh.escapes)
	sh.loops = 0
	sh.exitTrap = ""
	do()
	sh.land(escapes, jump{kind: returning})
	sh.runExitTrap()
	outer.status = sh.status
	outer.input = sh.input
	sh.state = outer
	sh.loops = loops
	if sh.jump.kind == givenUp {
		sh.print(unknown)
		sh.status = maybe
		sh.input = unknown
	}
	if sh.jump.kind != endless {
		sh.jump = jump{}
	} else if sh.output != nil {
		sh.note(Skipped, "the rest of the script, which reads what an endless loop prints")
	}
}

func (sh *shell) runExitTrap() {
	trap, status := sh.exitTrap, sh.status
	if trap == "" || sh.jump.kind > exiting {
		return
	}
	sh.jump = jump{}
	sh.exitTrap = ""
	sh.eval([]string{trap})
	if sh.jump.kind == onward {
		sh.status = status
	}
}

func (sh *shell) call(body *syntax.Stmt, arguments []string) {
	depth, parameters, loops, escapes, inEval := len(sh.scopes), sh.parameters, sh.loops, len(sh.escapes), sh.inEval
	sh.scopes = append(sh.scopes, map[string]variable{})
	sh.parameters = arguments
	sh.loops = 0
	sh.inEval = false
	sh.statement(body)
	sh.land(escapes, jump{kind: returning})
	sh.loops = loops
	sh.inEval = inEval
	if sh.jump.kind != exiting { // the trap on EXIT still sees the locals
		sh.scopes = sh.scopes[:depth]
		sh.parameters = parameters
	}
}
