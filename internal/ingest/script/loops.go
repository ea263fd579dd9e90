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

// loop is a for, while or until.
type loop struct {
	// more gives a status of 0 if there is another pass.
	more func() int
	body []*syntax.Stmt
	post syntax.ArithmExpr
	// finite is for a loop over a known list. Unstoppable says that nothing in it can end it.
	finite, unstoppable bool
}

// loop follows passes until they end, or until the state at the start of a pass is one seen before.
// The loop is then endless, unless it may have been left: then all that it can change has been forgotten.
func (sh *shell) loop(l loop) {
	sh.loops++
	line, escapes, firstStep := sh.line, len(sh.escapes), len(sh.steps)
	out := jump{breaking, sh.loops}
	var earlier state // compared with each later pass, and renewed after twice as many each time
	var earlierStep, status int
	mayBeLeft := false
	for pass := 1; !sh.stopped(); pass++ {
		sh.spend(1 + len(sh.scopes[0])/16)
		if mayBeLeft {
			sh.merge(earlier)
		}
		repeats := !l.finite && pass > 1 && sh.same(earlier)
		if repeats && mayBeLeft {
			break
		}
		mayBeLeft = !l.finite && len(sh.escapes) > escapes
		if repeats && !mayBeLeft {
			sh.repeat(firstStep, earlierStep)
			break
		}
		if l.unstoppable && (pass == watchedPasses || len(sh.steps)-firstStep > watchedSteps) {
			sh.repeatAsSeen(line, firstStep)
			break
		}
		if !l.finite && (mayBeLeft || pass&(pass-1) == 0) {
			earlier = sh.snapshot()
			earlierStep = len(sh.steps)
		}
		next := l.more()
		if sh.stopped() {
			break
		}
		if next > 0 {
			sh.status = status
			break
		}
		if next == maybe {
			sh.status = maybe
			sh.escapes = append(sh.escapes, escape{out, sh.snapshot(), line})
		}
		before := len(sh.escapes)
		sh.list(l.body)
		sh.land(before, jump{continuing, sh.loops})
		status = sh.status
		if !sh.stopped() {
			sh.arithmetic(l.post)
		}
	}
	sh.land(escapes, out)
	sh.loops--
}

// repeat ends the run: the steps from index again on repeat for ever. The cycle is made
// to begin as early as it can, though not before start, and is cut to its shortest period.
func (sh *shell) repeat(start, again int) {
	sh.jump.kind = endless
	if sh.again >= 0 || len(sh.escapes) > 0 {
		return
	}
	end := len(sh.steps)
	for again > start && again < end && sameStep(sh.steps[again-1], sh.steps[end-1]) {
		again--
		end--
	}
	cycle := sh.steps[again:end]
	if len(cycle) > 0 && len(cycle)%period(cycle) == 0 {
		end = again + period(cycle)
	}
	sh.again = again
	sh.steps = sh.steps[:end:end]
}

// repeatAsSeen is for a loop that counts up for ever, such as one that uses i % 4.
func (sh *shell) repeatAsSeen(line, start int) {
	sh.line = line
	half := sh.steps[(start+len(sh.steps))/2:]
	n := period(half)
	if 2*n <= len(half) {
		sh.note(Assumed, "this loop's variables never repeat, but its writes did for as long as it was followed; it is taken to repeat")
		sh.repeat(start, len(sh.steps)-n)
	} else {
		sh.note(Skipped, "the rest of this endless loop, which is not seen to repeat")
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

func (sh *shell) hasWayOut(loop syntax.Node) bool {
	for node := range syntax.Preorder(loop) {
		sh.spend(1)
		if slices.Contains([]string{"break", "exit", "return"}, bareText(node)) {
			return true
		}
	}
	return false
}

func isConstant(command syntax.Command) bool {
	switch c := command.(type) {
	case *syntax.ArithmCmd:
		return bareText(c.X) == "1"
	case *syntax.CallExpr:
		return len(c.Args) > 0 && slices.Contains([]string{"true", "false", ":", "sleep", "["}, c.Args[0].Lit()) &&
			!slices.ContainsFunc(c.Args, func(word *syntax.Word) bool { return word.Lit() == "" })
	}
	return false
}

func (sh *shell) whileLoop(c *syntax.WhileClause) {
	l := loop{body: c.Do, unstoppable: len(c.Cond) == 1 && isConstant(c.Cond[0].Cmd) && !sh.hasWayOut(c)}
	l.more = func() int {
		status := sh.condition(c.Cond...)
		if c.Until {
			return not(status)
		}
		return status
	}
	sh.loop(l)
}

func (sh *shell) forLoop(c *syntax.ForClause) {
	l := loop{body: c.Do}
	switch head := c.Loop.(type) {
	case *syntax.CStyleLoop:
		sh.arithmetic(head.Init)
		l.post = head.Post
		l.unstoppable = head.Cond == nil && !sh.hasWayOut(c)
		l.more = func() int {
			if head.Cond == nil {
				return 0
			}
			return sh.arithmetic(head.Cond).status()
		}
	case *syntax.WordIter:
		items := sh.fields(head.Items...)
		if !head.InPos.IsValid() {
			items = sh.allParameters()
		}
		l.finite = !c.Select && known(items...)
		l.more = func() int {
			if !l.finite {
				sh.setText(head.Name.Value, unknown)
				return maybe
			}
			if len(items) == 0 {
				return 1
			}
			sh.setText(head.Name.Value, items[0])
			items = items[1:]
			return 0
		}
	}
	sh.loop(l)
}
