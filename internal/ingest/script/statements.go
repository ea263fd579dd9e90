package script

import (
	"slices"

	"mvdan.cc/sh/v3/syntax"
)

func (sh *shell) list(statements []*syntax.Stmt) {
	for _, s := range statements {
		if sh.stopped() {
			return
		}
		sh.statement(s)
	}
}

// condition follows statements whose failure does not stop a script under set -e.
func (sh *shell) condition(statements ...*syntax.Stmt) int {
	sh.tested++
	sh.list(statements)
	sh.tested--
	if len(statements) > 0 {
		sh.at(statements[0])
	}
	return sh.status
}

// at sets the line for notes and steps. Within an eval it stays that of the eval.
func (sh *shell) at(node syntax.Node) {
	line := lineOf(node)
	if !sh.inEval && line > 0 {
		sh.line = line
	}
}

func (sh *shell) statement(s *syntax.Stmt) {
	defer sh.descend()()
	if sh.stopped() {
		return
	}
	sh.at(s)
	run := func() {
		defer sh.redirect(s.Redirs)()
		sh.command(s.Cmd)
	}
	switch {
	case s.Background:
		sh.background(run)
	case s.Negated:
		sh.tested++
		run()
		sh.tested--
		if !sh.stopped() {
			sh.status = not(sh.status)
		}
	default:
		run()
		if sh.errexit && sh.status > 0 && sh.tested == 0 && !sh.stopped() && failsByItself(s.Cmd) {
			sh.note("the script stops here, since this fails under set -e")
			sh.jump.kind = exiting
		}
	}
}

func not(status int) int {
	if status == maybe {
		return maybe
	}
	return oneIf(status == 0)
}

// failsByItself is false for a command that only passes on the status of one within it.
func failsByItself(command syntax.Command) bool {
	switch c := command.(type) {
	case *syntax.BinaryCmd:
		return c.Op != syntax.AndStmt && c.Op != syntax.OrStmt
	case *syntax.Block, *syntax.IfClause, *syntax.ForClause, *syntax.WhileClause, *syntax.CaseClause:
		return false
	}
	return true
}

func (sh *shell) command(command syntax.Command) {
	switch c := command.(type) {
	case nil:
		sh.print(unknown) // as in $(<file)
		sh.status = 0
	case *syntax.CallExpr:
		sh.simple(c)
	case *syntax.Block:
		sh.list(c.Stmts)
	case *syntax.Subshell:
		sh.subshell(func() { sh.list(c.Stmts) })
	case *syntax.BinaryCmd:
		sh.joined(c)
	case *syntax.IfClause:
		sh.ifClause(c)
	case *syntax.CaseClause:
		sh.caseClause(c)
	case *syntax.WhileClause:
		sh.whileLoop(c)
	case *syntax.ForClause:
		sh.forLoop(c)
	case *syntax.FuncDecl:
		sh.status = 0
		if c.Name != nil {
			sh.define(c.Name.Value, c.Body)
		}
	case *syntax.DeclClause:
		sh.declare(c)
	case *syntax.ArithmCmd:
		sh.status = sh.arithmetic(c.X).status()
	case *syntax.LetClause:
		for _, x := range c.Exprs {
			sh.status = sh.arithmetic(x).status()
		}
	case *syntax.TestClause:
		sh.status = sh.doubleTest(c.X)
	case *syntax.TimeClause:
		if c.Stmt != nil {
			sh.statement(c.Stmt)
		}
	default:
		sh.note("skipped: ledtui does not follow this kind of command")
		sh.status = maybe
	}
}

func (sh *shell) joined(c *syntax.BinaryCmd) {
	second := func() { sh.statement(c.Y) }
	switch c.Op {
	case syntax.AndStmt:
		sh.decide(sh.condition(c.X), second, func() {})
	case syntax.OrStmt:
		sh.decide(sh.condition(c.X), func() {}, second)
	default:
		errors := sh.errors
		piped := sh.capture(func() {
			if c.Op == syntax.PipeAll {
				sh.errors = sh.output
			}
			sh.subshell(func() { sh.statement(c.X) })
		})
		first, input := sh.status, sh.input
		sh.errors = errors
		if sh.stopped() {
			return
		}
		sh.input = piped
		sh.subshell(second)
		sh.input = input
		if sh.pipefail && sh.status == 0 {
			sh.status = first
		}
	}
}

func (sh *shell) ifClause(c *syntax.IfClause) {
	defer sh.descend()()
	switch {
	case c == nil:
		sh.status = 0
	case len(c.Cond) == 0:
		sh.list(c.Then)
	default:
		sh.decide(sh.condition(c.Cond...), func() { sh.list(c.Then) }, func() { sh.ifClause(c.Else) })
	}
}

func (sh *shell) caseClause(c *syntax.CaseClause) {
	subject := sh.literal(c.Word)
	sh.status = 0
	sh.arms(subject, c.Items)
}

func (sh *shell) arms(subject string, items []*syntax.CaseItem) {
	defer sh.descend()()
	for i, item := range items {
		sh.at(item)
		status := 1
		var patterns []string
		for _, word := range item.Patterns {
			patterns = append(patterns, sh.pattern(word))
			status = either(status, sh.match(subject, patterns[len(patterns)-1]))
		}
		sh.offer(subject, patterns...)
		if status == 1 {
			continue
		}
		sh.decide(status, func() {
			for ; items[i].Op == syntax.Fallthrough && i+1 < len(items); i++ {
				sh.list(items[i].Stmts)
			}
			sh.list(items[i].Stmts)
			if items[i].Op == syntax.Resume {
				sh.arms(subject, items[i+1:])
			}
		}, func() { sh.arms(subject, items[slices.Index(items, item)+1:]) })
		return
	}
}

// background follows a job at once. A sleep is left for wait; beside a job that sends, nothing else can be placed in time.
func (sh *shell) background(run func()) {
	line, from, asleep, again := sh.line, len(sh.steps), sh.asleep, sh.again
	sh.subshell(run)
	if sends(sh.steps[from:]) > 0 {
		sh.job = line
	} else {
		sh.asleep = 0
		for _, step := range sh.steps[from:] {
			sh.asleep += step.Sleep
		}
		sh.steps, sh.asleep, sh.again = sh.steps[:from], max(sh.asleep, asleep), again
	}
	sh.jump, sh.status = jump{}, 0
}

func (sh *shell) wait([]string) int {
	if sh.again >= 0 && sh.job > 0 {
		sh.jump.kind = endless
	} else if sh.job = 0; sh.asleep > 0 {
		sh.emit(Step{Sleep: sh.asleep})
	}
	return 0
}
