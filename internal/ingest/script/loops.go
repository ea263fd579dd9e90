package script

import (
	"slices"

	"mvdan.cc/sh/v3/syntax"
)

// A loop with no way out, whose variables never repeat, is followed for this long.
const (
	watchedPasses = 2048
	watchedSteps  = 20_000
)

// loop follows passes while more gives a status of 0. Open is false for a loop over a
// known list, which cannot be endless.
func (sh *shell) loop(node syntax.Node, open bool, more func() int, body []*syntax.Stmt, post syntax.ArithmExpr) {
	sh.loops++
	defer func() { sh.loops-- }()
	line, escapes, status := sh.line, len(sh.escapes), 0
	out := jump{breaking, sh.loops}
	var earlier state // compared with each later pass, and renewed after twice as many each time
	start, earlierStep, doubted := len(sh.steps), 0, false
	for pass := 1; !sh.stopped(); pass++ {
		sh.spend(1 + len(sh.scopes[0])/16)
		if doubted {
			sh.merge(earlier)
		}
		repeats := open && pass > 1 && sh.same(earlier)
		doubted = open && len(sh.escapes) > escapes
		if repeats && doubted {
			break
		} else if repeats {
			sh.repeat(start, earlierStep)
			break
		}
		if open && (pass == watchedPasses || pass < watchedPasses && len(sh.steps)-start > watchedSteps) {
			pass = watchedPasses
			if hasNoWayOut(node) {
				sh.repeatAsSeen(line, start)
				break
			}
		}
		if open && (doubted || pass&(pass-1) == 0) {
			earlier, earlierStep = sh.snapshot(), len(sh.steps)
		}
		next := more()
		if sh.stopped() {
			break
		} else if sh.status = status; next > 0 {
			break
		} else if next == maybe {
			sh.escapes = append(sh.escapes, escape{out, sh.snapshot(), line})
		}
		before := len(sh.escapes)
		sh.list(body)
		sh.land(before, jump{continuing, sh.loops})
		status = sh.status
		if !sh.stopped() {
			sh.arithmetic(post)
		}
	}
	sh.land(escapes, out)
}

// repeat ends the run: the steps from index again on repeat for ever. The cycle is made
// to begin as early as it can, though not before start, and is cut to its shortest period.
func (sh *shell) repeat(start, again int) {
	sh.jump.kind = endless
	if sh.again >= 0 || len(sh.escapes) > 0 {
		return
	}
	for n := len(sh.steps); again > start && again < n && sameStep(sh.steps[again-1], sh.steps[n-1]); n-- {
		again, sh.steps = again-1, sh.steps[:n-1]
	}
	cycle := sh.steps[again:]
	if len(cycle) > 0 && len(cycle)%period(cycle) == 0 {
		sh.steps = sh.steps[:again+period(cycle)]
	}
	sh.again, sh.steps = again, slices.Clip(sh.steps)
}

// repeatAsSeen is for a loop that counts up for ever, such as one that uses i % 4.
func (sh *shell) repeatAsSeen(line, start int) {
	half := sh.steps[(start+len(sh.steps))/2:]
	n := period(half)
	if 2*n <= len(half) {
		sh.noteAt(line, "this loop's variables never repeat, but its writes did for as long as it was followed; it is taken to repeat")
		sh.repeat(start, len(sh.steps)-n)
	} else {
		sh.noteAt(line, "skipped: the rest of this endless loop, which is not seen to repeat")
		sh.jump.kind = endless
	}
}

// period is the length of the shortest cycle that the steps repeat; the last pass may be partial.
func period(steps []Step) int {
	border := make([]int, len(steps)+1)
	for i, k := 1, 0; i < len(steps); i++ {
		for k > 0 && !sameStep(steps[i], steps[k]) {
			k = border[k]
		}
		k += oneIf(sameStep(steps[i], steps[k]))
		border[i+1] = k
	}
	return len(steps) - border[len(steps)]
}

func hasNoWayOut(loop syntax.Node) bool {
	none := false
	switch l := loop.(type) {
	case *syntax.ForClause:
		c, ok := l.Loop.(*syntax.CStyleLoop)
		none = ok && c.Cond == nil
	case *syntax.WhileClause:
		none = len(l.Cond) == 1 && isConstant(l.Cond[0].Cmd)
	}
	for node := range syntax.Preorder(loop) {
		call, ok := node.(*syntax.CallExpr)
		if ok && len(call.Args) > 0 && slices.Contains([]string{"break", "exit", "return"}, call.Args[0].Lit()) {
			return false
		}
	}
	return none
}

func isConstant(command syntax.Command) bool {
	switch c := command.(type) {
	case *syntax.ArithmCmd:
		word, ok := c.X.(*syntax.Word)
		return ok && word.Lit() == "1"
	case *syntax.CallExpr:
		return len(c.Args) > 0 && slices.Contains([]string{"true", "false", ":", "sleep", "["}, c.Args[0].Lit()) &&
			!slices.ContainsFunc(c.Args, func(word *syntax.Word) bool { return word.Lit() == "" })
	}
	return false
}

func (sh *shell) whileLoop(c *syntax.WhileClause) {
	sh.loop(c, true, func() int {
		status := sh.condition(c.Cond...)
		if c.Until {
			return not(status)
		}
		return status
	}, c.Do, nil)
}

func (sh *shell) forLoop(c *syntax.ForClause) {
	switch l := c.Loop.(type) {
	case *syntax.CStyleLoop:
		sh.arithmetic(l.Init)
		sh.loop(c, true, func() int {
			if l.Cond == nil {
				return 0
			}
			return sh.arithmetic(l.Cond).status()
		}, c.Do, l.Post)
	case *syntax.WordIter:
		items := sh.fields(l.Items...)
		if !l.InPos.IsValid() {
			items = sh.read("@", false).List
		}
		// A word that is not known may be any number of items.
		vague := c.Select || !known(items...)
		sh.loop(c, vague, func() int {
			if vague {
				sh.setText(l.Name.Value, "", unknown)
				return maybe
			} else if len(items) == 0 {
				return 1
			}
			sh.setText(l.Name.Value, "", items[0])
			items = items[1:]
			return 0
		}, c.Do, nil)
	}
}
