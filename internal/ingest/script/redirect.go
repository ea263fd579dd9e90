package script

import (
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"
)

// redirect sets where a command reads and prints, and returns what puts them back. No file is opened.
func (sh *shell) redirect(redirects []*syntax.Redirect) (restore func()) {
	input, output, errors, reads := sh.input, sh.output, sh.errors, false
	for _, r := range redirects {
		descriptor := ""
		if r.N != nil {
			descriptor = r.N.Value
		}
		if strings.HasPrefix(r.Op.String(), "<") {
			text := sh.inputOf(r)
			if descriptor == "" || descriptor == "0" {
				sh.input, reads = text, true
			}
			continue
		}
		target := sh.literal(r.Word)
		if strings.HasPrefix(target, "/sys/") || strings.HasPrefix(target, "/dev/i2c") {
			sh.note("skipped: what is written to %s", quote(target))
		}
		sh.redirectOutput(r.Op, descriptor, target)
	}
	return func() {
		sh.output, sh.errors = output, errors
		if reads {
			sh.input = input
		}
	}
}

func (sh *shell) redirectOutput(op syntax.RedirOperator, descriptor, target string) {
	toOutput := target == "/dev/stdout" || op == syntax.DplOut && target == "1"
	toErrors := target == "/dev/stderr" || op == syntax.DplOut && target == "2"
	both := op == syntax.RdrAll || op == syntax.AppAll
	if (descriptor == "2" || both) && !toErrors {
		sh.errors = nil
		if toOutput {
			sh.errors = sh.output
		}
	}
	if (descriptor == "" || descriptor == "1") && !toOutput {
		sh.output = nil
		if toErrors {
			sh.printError()
		}
	}
}

func (sh *shell) inputOf(r *syntax.Redirect) string {
	switch process, _ := r.Word.Parts[0].(*syntax.ProcSubst); {
	case r.Op == syntax.WordHdoc:
		return sh.literal(r.Word) + "\n"
	case r.Op == syntax.Hdoc || r.Op == syntax.DashHdoc:
		if r.Hdoc != nil && strings.Contains(r.Hdoc.Lit(), "i2c") {
			sh.note("the text up to %s is a command's input, and is not read as commands", strings.Trim(quote(sh.literal(r.Word)), `"`))
		}
		return sh.expandOne(r.Hdoc, expand.Document)
	case process != nil:
		return sh.capture(func() { sh.subshell(func() { sh.list(process.Stmts) }) })
	case r.Word.Lit() == "/dev/null":
		return ""
	}
	return unknown
}
