package script

import (
	"maps"
	"slices"
)

const skippedCondition = "skipped: what depends on this condition, which only running the script could tell"

// escape is a jump that may or may not have been taken. Until it lands, nothing is sure to happen.
type escape struct {
	jump  jump
	state state
	line  int
}

// outcome is where one side of a condition leads.
type outcome struct {
	state
	record
	jump    jump
	escapes []escape
	printed string
}

// fails reports whether this is the side of a guard that gives up.
func (o outcome) fails() bool {
	return o.jump.kind >= exiting || o.jump.kind == returning && o.status > 0 && o.printed == ""
}

// try follows one side of a condition, and puts everything back.
func (sh *shell) try(side func(), status int) outcome {
	before, was, escapes := sh.snapshot(), sh.record, sh.escapes
	sh.status, sh.steps, sh.notes, sh.escapes = status, slices.Clip(sh.steps), slices.Clip(sh.notes), slices.Clip(escapes)
	sh.trying++
	defer func() { sh.trying-- }()
	printed, listening := "", sh.output != nil
	if listening {
		printed = sh.capture(side)
	} else {
		side()
	}
	o := outcome{sh.state, sh.record, sh.jump, sh.escapes, printed}
	if len(o.steps) > len(was.steps) {
		sh.spend(len(was.steps) / 16)
	}
	sh.state, sh.record, sh.jump, sh.escapes = before, was, jump{}, escapes
	return o
}

// decide follows yes after a status of 0, and otherwise no. If the status is not
// known, it goes past a guard; of any other condition it keeps only what both sides agree on.
func (sh *shell) decide(status int, yes, no func()) {
	switch {
	case sh.stopped():
		return
	case status == 0:
		yes()
		return
	case status != maybe:
		no()
		return
	}
	line := sh.line
	a, b := sh.try(yes, 0), sh.try(no, maybe)
	acts := func(o outcome) bool { return len(o.steps) > len(sh.steps) }
	if a.fails() && !b.fails() || a.jump.kind > b.jump.kind && a.fails() == b.fails() {
		a, b = b, a
	}
	lost := acts(b)
	if b.fails() && !a.fails() && (b.jump.kind != returning || acts(a) || sh.tested == 0 && sh.output == nil) {
		sh.state, sh.record, sh.jump, sh.escapes = a.state, a.record, a.jump, a.escapes
		sh.print(a.printed)
		if lost {
			sh.noteAt(line, skippedCondition)
		}
		sh.noteAt(line, "only running the script could tell whether it gives up here; it is read as going on")
		return
	}
	if acts(a) || acts(b) || len(a.notes)+len(b.notes) > 2*len(sh.notes) {
		sh.noteAt(line, skippedCondition)
	}
	if a.printed != b.printed {
		a.printed = unknown
	}
	sh.print(a.printed)
	sh.escapes = slices.Concat(a.escapes, b.escapes[len(sh.escapes):])
	sh.spend(len(sh.escapes))
	switch sh.state, sh.jump = a.state, a.jump; {
	case a.jump.kind == endless:
		sh.jump.kind = exiting
	case a.jump == b.jump:
		sh.merge(b.state)
	case b.jump.kind < exiting:
		sh.escapes = append(sh.escapes, escape{b.jump, b.state, line})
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
		case e.jump != here:
			sh.escapes = append(sh.escapes, e)
		case sh.jump.kind == onward:
			sh.merge(e.state)
		default:
			if sh.jump.kind < exiting {
				sh.escapes = append(sh.escapes, escape{sh.jump, sh.state, e.line})
			} else {
				sh.noteAt(e.line, "only running the script could tell whether it gets past here; it is read as going on")
			}
			sh.state, sh.jump = e.state, jump{}
		}
	}
}

// merge forgets whatever is different in another state that the script could be in.
func (sh *shell) merge(o state) {
	for i, scope := range sh.scopes[:min(len(sh.scopes), len(o.scopes))] {
		for _, names := range []map[string]variable{scope, o.scopes[i]} {
			for name, v := range names {
				sh.spend(1 + v.size/256)
				if !scope[name].equal(o.scopes[i][name]) {
					scope[name] = scalar(unknown)
				}
			}
		}
	}
	sh.spend(len(o.functions) / 8)
	for name, body := range o.functions {
		mine, defined := sh.functions[name]
		if mine != body || !defined {
			sh.define(name, nil)
		}
	}
	// The script's own arguments are kept, to find the words that it looks for in them.
	if !slices.Equal(sh.parameters, o.parameters) {
		switch mine, theirs := slices.IndexFunc(sh.parameters, isArgument), slices.IndexFunc(o.parameters, isArgument); {
		case !sh.counted && theirs >= 0 && len(o.parameters) > len(sh.parameters):
			sh.parameters = o.parameters
		case sh.counted || mine < 0:
			sh.parameters = append(slices.Repeat([]string{unknown}, mostArguments-1), noArguments()[mostArguments-1])
		}
	}
	if sh.status != o.status {
		sh.status = maybe
	}
	if sh.input != o.input {
		sh.input = unknown
	}
	if sh.onExit != o.onExit {
		sh.onExit = unknown
	}
	sh.sourced = sh.sourced || o.sourced
}

// same reports whether the script would go on from another state as from this one.
func (sh *shell) same(o state) bool {
	return sh.input == o.input && slices.Equal(sh.parameters, o.parameters) && slices.EqualFunc(sh.scopes, o.scopes, func(a, b map[string]variable) bool {
		return maps.EqualFunc(a, b, func(v, w variable) bool {
			sh.spend(v.size / 256)
			return v.equal(w)
		})
	})
}
