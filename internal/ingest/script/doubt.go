package script

import (
	"maps"
	"slices"
)

// escape is a jump that may or may not have been taken. Until it lands, nothing is sure to happen.
type escape struct {
	jump  jump
	state state
	line  int
}

// outcome is where one side of a condition leads.
type outcome struct {
	progress
	printed string
}

// fails reports whether this is the side of a guard that does not go on.
func (o outcome) fails() bool {
	return o.jump.kind >= exiting || o.jump.kind == returning && o.status > 0 && o.printed == ""
}

// try follows one side of a condition, and puts everything back.
func (sh *shell) try(side func(), status int) (o outcome) {
	before := sh.progress
	before.state = sh.snapshot()
	sh.status = status
	sh.steps = slices.Clip(sh.steps)
	sh.notes = slices.Clip(sh.notes)
	sh.escapes = slices.Clip(sh.escapes)
	sh.trying++
	if sh.output != nil {
		o.printed = sh.capture(side)
	} else {
		side()
	}
	sh.trying--
	if len(sh.steps) > len(before.steps) { // they were copied
		sh.spend(len(before.steps) / 16)
	}
	o.progress = sh.progress
	sh.progress = before
	return o
}

// decide follows yes after a status of 0, and otherwise no.
func (sh *shell) decide(status int, yes, no func()) {
	switch {
	case sh.stopped():
	case status == 0:
		yes()
	case status != maybe:
		no()
	default:
		sh.doubt(yes, no)
	}
}

// doubt is for a condition that is not known. It goes past a guard. Of any other
// condition it skips the steps, and keeps only the values that both sides agree on.
func (sh *shell) doubt(yes, no func()) {
	line := sh.line
	near, far := sh.try(yes, 0), sh.try(no, maybe) // far is the side that jumps further
	if near.fails() && !far.fails() || near.fails() == far.fails() && near.jump.kind > far.jump.kind {
		near, far = far, near
	}
	// A function that only returns a status is no guard where that status is asked for.
	isAnswer := far.jump.kind == returning && len(near.steps) == len(sh.steps) && (sh.tested > 0 || sh.output != nil)
	if far.fails() && !near.fails() && !isAnswer && far.jump.kind != givenUp {
		lost := far.steps[len(sh.steps):]
		sh.progress = near.progress
		sh.print(near.printed)
		if len(lost) > 0 {
			sh.skipSteps(line, unknownCondition, lost...)
		}
		sh.addNote(Note{Kind: Assumed, Line: line, Message: passedGuard})
		return
	}
	sh.skipSides(line, near, far)
	if near.printed == far.printed {
		sh.print(near.printed)
	} else {
		sh.print(unknown)
	}
	sh.escapes = slices.Concat(near.escapes, far.escapes[len(sh.escapes):])
	sh.spend(len(sh.escapes))
	sh.state = near.state
	sh.jump = near.jump
	switch {
	case far.jump.kind == givenUp || near.jump.kind == endless:
		sh.skipSteps(line, "all that follows, since a side of this condition cannot be followed to its end")
		sh.jump = jump{kind: givenUp}
	case near.jump == far.jump:
		sh.merge(far.state)
	case far.jump.kind < exiting:
		sh.escapes = append(sh.escapes, escape{far.jump, far.state, line})
	}
}

// skipSides tells of a condition, if either side of it sends or skips anything.
func (sh *shell) skipSides(line int, a, b outcome) {
	steps := slices.Concat(a.steps[len(sh.steps):], b.steps[len(sh.steps):])
	notes := slices.Concat(a.notes[len(sh.notes):], b.notes[len(sh.notes):])
	lost := Note{Skipped, line, unknownCondition, writtenTo(steps)}
	for _, note := range notes {
		lost.Addresses = append(lost.Addresses, note.Addresses...)
	}
	if len(steps)+len(notes) > 0 {
		sh.addNote(lost)
	}
	for _, note := range notes {
		if note.Kind == Assumed { // the values that are kept may rest on it
			sh.addNote(note)
		}
	}
}

// land is called where a jump arrives, such as after a loop. It ends that jump, and merges
// the states of the escapes from index since on that were bound for the same place.
func (sh *shell) land(since int, here jump) {
	if sh.jump == here {
		sh.jump = jump{}
	}
	if len(sh.escapes) <= since {
		return
	}
	pending := sh.escapes[since:]
	sh.escapes = slices.Clone(sh.escapes[:since])
	sh.spend(len(pending) + since)
	for _, e := range pending {
		switch {
		case sh.jump.kind == givenUp:
		case e.jump != here:
			sh.escapes = append(sh.escapes, e)
		case sh.jump.kind == onward:
			sh.merge(e.state)
		default: // only the escape arrives here
			if sh.jump.kind < exiting {
				sh.escapes = append(sh.escapes, escape{sh.jump, sh.state, e.line})
			} else {
				sh.addNote(Note{Kind: Assumed, Line: e.line, Message: passedGuard})
			}
			sh.state = e.state
			sh.jump = jump{}
		}
	}
}

// merge forgets whatever is different in another state that the script could be in.
func (sh *shell) merge(o state) {
	for i, scope := range sh.scopes[:min(len(sh.scopes), len(o.scopes))] {
		for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(scope)), maps.Keys(o.scopes[i])) {
			mine, isMine := scope[name]
			theirs, isTheirs := o.scopes[i][name]
			if isMine != isTheirs || !sh.equal(mine, theirs) {
				scope[name] = mine.mergedWith(theirs)
			}
		}
	}
	sh.mergeParameters(o.parameters)
	if sh.status != o.status {
		sh.status = maybe
	}
	if sh.input != o.input {
		sh.input = unknown
	}
	sh.sourced = sh.sourced || o.sourced
	if !sh.sameSetup(o) && sh.jump.kind < endless {
		sh.jump = jump{}
		sh.giveUp("a function, a trap or an option of set depends on a condition that only running the script could tell")
	}
}

func (sh *shell) sameSetup(o state) bool {
	sh.spend(len(o.functions) / 8)
	return sh.options == o.options && sh.exitTrap == o.exitTrap && maps.Equal(sh.functions, o.functions)
}

// mergeParameters keeps the script's own arguments in a probe, to find the words that it looks for in them.
func (sh *shell) mergeParameters(theirs []string) {
	switch {
	case slices.Equal(sh.parameters, theirs):
	case !sh.exact && slices.ContainsFunc(theirs, isArgument) && len(theirs) > len(sh.parameters):
		sh.parameters = theirs
	case sh.exact || !slices.ContainsFunc(sh.parameters, isArgument):
		sh.parameters = []string{unknownWords}
	}
}

// same reports whether the script would go on from another state as from this one.
func (sh *shell) same(o state) bool {
	sameScope := func(a, b map[string]variable) bool { return maps.EqualFunc(a, b, sh.equal) }
	return sh.input == o.input && slices.Equal(sh.parameters, o.parameters) && slices.EqualFunc(sh.scopes, o.scopes, sameScope) && sh.sameSetup(o)
}
