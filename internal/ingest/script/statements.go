package script

import (
	"maps"

	"mvdan.cc/sh/v3/syntax"
)

// list follows statements in turn. An empty list succeeds.
func (sh *shell) list(statements []*syntax.Stmt) {
	if len(statements) == 0 {
		sh.status = 0
	}
	for _, s := range statements {
		sh.statement(s)
	}
}

// condition follows statements whose failure does not stop a script under set -e.
func (sh *shell) condition(statements ...*syntax.Stmt) int {
	sh.tested++
	sh.list(statements)
	sh.tested--
	sh.at(statements[0])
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
	run := func() { sh.redirected(s.Redirs, func() { sh.command(s.Cmd) }) }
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
		if sh.status != 0 && sh.tested == 0 && !sh.stopped() && failsByItself(s.Cmd) {
			sh.failed()
		}
	}
}

// failed follows set -e, after a command that has failed or may have.
func (sh *shell) failed() {
	switch {
	case !sh.errexit && !sh.errTrap:
	case sh.status == maybe:
		sh.note(Assumed, passedGuard)
	case sh.errTrap:
		sh.giveUp("this fails, and ledtui does not follow a trap on ERR")
	default:
		sh.note(Remark, "the script stops here, since this fails under set -e")
		sh.jump.kind = exiting
	}
}

// failsByItself is false for a command that only passes on the status of one within it.
func failsByItself(command syntax.Command) bool {
	switch c := command.(type) {
	case *syntax.BinaryCmd:
		return c.Op != syntax.AndStmt && c.Op != syntax.OrStmt
	case *syntax.Block, *syntax.IfClause, *syntax.ForClause, *syntax.WhileClause, *syntax.CaseClause, *syntax.TimeClause:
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
		sh.simpleCommand(c)
	case *syntax.Block:
		sh.list(c.Stmts)
	case *syntax.Subshell:
		sh.subshell(func() { sh.list(c.Stmts) })
	case *syntax.BinaryCmd:
		second := func() { sh.statement(c.Y) }
		switch c.Op {
		case syntax.AndStmt:
			sh.decide(sh.condition(c.X), second, func() {})
		case syntax.OrStmt:
			sh.decide(sh.condition(c.X), func() {}, second)
		default:
			sh.pipe(c)
		}
	case *syntax.IfClause:
		sh.ifClause(c)
	case *syntax.CaseClause:
		sh.arms(sh.literal(c.Word), c.Items)
	case *syntax.WhileClause:
		sh.whileLoop(c)
	case *syntax.ForClause:
		sh.forLoop(c)
	case *syntax.FuncDecl:
		sh.status = 0
		if c.Name != nil {
			sh.spend(len(sh.functions) / 8)
			sh.functions = maps.Collect(maps.All(sh.functions))
			sh.functions[c.Name.Value] = c.Body
		}
	case *syntax.DeclClause:
		sh.status = sh.declare(c)
	case *syntax.ArithmCmd:
		sh.status = sh.arithmetic(c.X).status()
	case *syntax.LetClause:
		for _, x := range c.Exprs {
			sh.status = sh.arithmetic(x).status()
		}
	case *syntax.TestClause:
		sh.status = sh.doubleTest(c.X, 0, false)
	case *syntax.TimeClause:
		if c.Stmt != nil {
			sh.statement(c.Stmt)
		}
	default:
		sh.cannotFollow("this kind of command")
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

// arms follows the first arm of a case that matches.
func (sh *shell) arms(subject string, items []*syntax.CaseItem) {
	defer sh.descend()()
	for i, item := range items {
		sh.at(item)
		status := 1
		var patterns []string
		for _, word := range item.Patterns {
			glob := sh.pattern(word)
			patterns = append(patterns, glob)
			status = either(status, sh.match(subject, glob))
		}
		sh.offer(subject, patterns...)
		if status != 1 {
			sh.decide(status, func() { sh.enterArm(items[i:]) }, func() { sh.arms(subject, items[i+1:]) })
			return
		}
	}
	sh.status = 0
}

// enterArm follows the first of some arms, and those that it falls into with ;&.
func (sh *shell) enterArm(items []*syntax.CaseItem) {
	sh.list(items[0].Stmts)
	if items[0].Op == syntax.Resume {
		sh.cannotFollow(";;&")
	}
	if items[0].Op == syntax.Fallthrough && len(items) > 1 && !sh.stopped() {
		sh.enterArm(items[1:])
	}
}
