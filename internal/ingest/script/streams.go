package script

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"mvdan.cc/sh/v3/syntax"
)

func (sh *shell) print(text string) {
	if len(sh.escapes) > 0 {
		text = unknown
	}
	sh.spend(len(text) / bytesPerWork)
	if sh.output != nil && sh.output.Len() <= mostValue {
		sh.output.WriteString(text)
	}
}

// capture returns what do prints.
func (sh *shell) capture(do func()) string {
	outer, printed := sh.output, new(strings.Builder)
	sh.output = printed
	do()
	sh.output = outer
	if printed.Len() > mostValue {
		return unknown
	}
	return printed.String()
}

// redirected follows a command with its input and output set. No file is opened.
func (sh *shell) redirected(redirects []*syntax.Redirect, command func()) {
	input, output, errors, reads := sh.input, sh.output, sh.errors, false
	for _, r := range redirects {
		descriptor := ""
		if r.N != nil {
			descriptor = r.N.Value
		}
		if !strings.HasPrefix(r.Op.String(), "<") {
			sh.redirectOutput(descriptor, r)
			continue
		}
		text := sh.inputOf(r)
		if descriptor == "" || descriptor == "0" {
			sh.input = text
			reads = true
		}
	}
	if !sh.stopped() {
		command()
	}
	sh.output = output
	sh.errors = errors
	if reads {
		sh.input = input
	}
}

func (sh *shell) redirectOutput(descriptor string, r *syntax.Redirect) {
	target := sh.literal(r.Word)
	if strings.HasPrefix(target, "/sys/") || strings.HasPrefix(target, "/dev/i2c") {
		sh.note(Skipped, "what is written to %s", quote(target))
	}
	toOutput := target == "/dev/stdout" || r.Op == syntax.DplOut && target == "1"
	isOutput := descriptor == "" || descriptor == "1"
	if toOutput && !isOutput {
		sh.errors = sh.output
	}
	if isOutput && !toOutput {
		sh.output = nil
		if sh.errors != nil { // the text may end up there, which is not followed
			sh.errors.WriteString(unknown)
		}
	}
}

var leadingTabs = regexp.MustCompile(`(?m)^\t+`)

func (sh *shell) inputOf(r *syntax.Redirect) string {
	process, _ := r.Word.Parts[0].(*syntax.ProcSubst)
	switch {
	case r.Op == syntax.WordHdoc:
		return sh.literal(r.Word) + "\n"
	case r.Op == syntax.Hdoc:
		return sh.hereDocument(r)
	case r.Op == syntax.DashHdoc:
		return leadingTabs.ReplaceAllString(sh.hereDocument(r), "")
	case process != nil:
		return sh.substitute(process.Stmts)
	case sh.literal(r.Word) == "/dev/null":
		return ""
	}
	return unknown
}

func (sh *shell) hereDocument(r *syntax.Redirect) string {
	if r.Hdoc == nil {
		return ""
	}
	if strings.Contains(r.Hdoc.Lit(), "i2c") {
		sh.note(Remark, "the text up to %s is a command's input, and is not read as commands", quote(sh.literal(r.Word)))
	}
	if sh.literal(r.Word) != r.Word.Lit() { // the end word has quotes
		return r.Hdoc.Lit()
	}
	return joined(sh.pieces(r.Hdoc.Parts, quoted))
}

// pipe follows one side and then the other. They run at once in bash, so only one of them may send or sleep.
func (sh *shell) pipe(c *syntax.BinaryCmd) {
	steps, busy := len(sh.steps), sh.jobs.busy
	piped := sh.capture(func() { sh.subshell(func() { sh.statement(c.X) }) })
	if sh.stopped() {
		return
	}
	if c.Op == syntax.PipeAll {
		piped = unknown
	}
	if len(sh.steps) > steps {
		sh.jobs.busy = "the other side of its pipe"
	}
	first, input := sh.status, sh.input
	sh.input = piped
	sh.subshell(func() { sh.statement(c.Y) })
	sh.input = input
	sh.jobs.busy = busy
	if sh.pipefail && sh.status == 0 {
		sh.status = first
	}
}

// jobs is what runs in the background.
type jobs struct {
	// busy names a job that sends. Nothing beside it can be placed in time.
	busy string
	// asleep is what is left of a job that only sleeps.
	asleep time.Duration
	// count is the number of jobs since the last wait. Unclear says that one fails or never ends.
	count   int
	unclear bool
}

// background follows a job at once. If it only sleeps, that time is left for wait.
func (sh *shell) background(run func()) {
	before, line := sh.progress, sh.line
	sh.subshell(run)
	steps := sh.steps[len(before.steps):]
	sh.jobs = jobs{busy: before.jobs.busy, count: before.jobs.count + 1, unclear: sh.status != 0 || sh.stopped()}
	sh.jump = jump{}
	sh.status = 0
	if writtenTo(steps) != nil {
		sh.jobs.busy = fmt.Sprintf("the background job of line %d", line)
		return
	}
	for _, step := range steps {
		sh.jobs.asleep += step.Sleep
	}
	sh.steps = sh.steps[:len(before.steps)]
	sh.again = before.again
}

func (sh *shell) wait([]string) int {
	waited := sh.jobs
	sh.jobs = jobs{}
	if waited.count > 1 || waited.unclear {
		return sh.cannotFollow("a wait for several jobs, or for one that may fail or never end")
	}
	if waited.asleep > 0 {
		sh.emit(Step{Sleep: waited.asleep})
	}
	return 0
}
