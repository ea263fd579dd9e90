package engine

import (
	"bytes"
	"slices"
)

// Edited returns an engine that goes on with an edit of the design, on the same chips, and uses this one up.
// Was gives each state's earlier id, or -1. A state that still has the same variants plays on, and any other
// starts again from the light that is there. The firmware's colours go back to their first values; see KeepColor.
func (e *Engine) Edited(design *Design, board *Board, was []int) *Engine {
	next := NewEngine(design, NewShow(design, board), nil)
	next.inbox.brightness = e.inbox.brightness
	next.inbox.refresh = e.Initing() || !bytes.Equal(design.Init, e.design.Init)
	next.preface = e.preface
	next.pause = e.pause
	next.pauseEnd = e.pauseEnd
	next.player = e.player
	next.player.registers.drive = &design.Drive
	next.player.starts = design.Drive.Curve.Starts()

	ids := renumbering{was: was, off: len(design.States)}
	next.takeStates(e, ids)
	switch show := next.show.(type) {
	case *Single:
		show.takeOver(next, e.show, ids)
	case *Mixer:
		show.takeOver(next, e.show, ids)
	}
	return next
}

// KeepColor gives a firmware colour of an edited engine the value that it had. Unlike Color, that is no change, so no fade is disturbed.
func (e *Engine) KeepColor(color int, red, green, blue byte) {
	m, mixes := e.show.(*Mixer)
	if mixes {
		m.colors[color] = LevelsOfSRGB(m.board.Gamut, red, green, blue)
	}
}

// renumbering gives the states their ids in an edited design.
type renumbering struct {
	was []int
	off int
}

// of is a state's new id, or off if the edit removed it.
func (n renumbering) of(old int) int {
	id := slices.Index(n.was, old)
	if id < 0 {
		return n.off
	}
	return id
}

// takeStates keeps what firmware said of each state, and how far each has got.
func (e *Engine) takeStates(old *Engine, ids renumbering) {
	r := &e.rules
	r.updated = old.rules.updated
	r.carry = old.rules.carry
	r.ending = ids.of(old.rules.ending)
	r.top = ids.of(old.rules.top)
	for led := range r.owners {
		r.owners[led] = ids.of(old.Owner(min(led, len(old.rules.owners)-1)))
	}
	for id, was := range ids.was {
		if was < 0 {
			continue
		}
		asked := &e.inbox.states[id]
		*asked = old.inbox.states[was]
		r.status[id] = old.rules.status[was]
		before := old.design.States[was]
		state := e.design.States[id]
		if state.Level != before.Level {
			asked.level = state.Level
		}
		r.status[id].hasTurn = r.status[id].hasTurn && state.Turns && state.NextTurn == ids.of(before.NextTurn)
		if !slices.Equal(state.Variants, before.Variants) {
			r.status[id].phase = 0
			stays := asked.on && !state.Counted
			asked.startAgain(r.isActive(id) || stays, r.status[id].remainingMS > 0)
		}
	}
}

// startAgain repeats the event that made a state active.
func (asked *request) startAgain(active, runsOut bool) {
	if asked.pending || !active {
		return
	}
	asked.pending = true
	asked.cancelled = true
	asked.event = wasSet
	if runsOut {
		asked.event = wasTriggered
	}
}

// dropShow stops what a show of another kind was playing. Raw writes may have left the chips in any mode.
func (e *Engine) dropShow(earlier Show) {
	switch old := earlier.(type) {
	case *Single:
		e.inbox.refresh = e.inbox.refresh || old.isRaw()
	case *Mixer:
		e.inbox.refresh = e.inbox.refresh || old.tableRaw
	}
	e.player.Start(nil, e.rules.updated)
	e.player.forgetLevels()
	e.player.levelBrightness = fullBrightness
}

func (s *Single) takeOver(e *Engine, earlier Show, ids renumbering) {
	old, wasSingle := earlier.(*Single)
	if !wasSingle {
		e.dropShow(earlier)
		e.sendFirst(e.design.Sleep) // a state that shows withdraws this
		return
	}
	*s = *old
	s.id = ids.of(old.id)
	if s.id == ids.off && s.playing != nil { // the edit removed the state that plays
		e.inbox.refresh = e.inbox.refresh || s.isRaw()
		s.stop(e, e.rules.updated)
	}
}

func (m *Mixer) takeOver(e *Engine, earlier Show, ids renumbering) {
	old, wasMixer := earlier.(*Mixer)
	if !wasMixer || len(old.light) != len(m.light) {
		e.dropShow(earlier)
		return
	}
	m.control = old.control
	m.rate = old.rate
	if bytes.Equal(m.board.Wake, old.board.Wake) {
		m.power = old.power
	}
	for led, fade := range old.fades {
		fade.id = ids.of(fade.id)
		m.fades[led] = fade
	}
	m.onTable = ids.of(old.onTable)
	m.tableRaw = old.tableRaw && m.onTable != ids.off
	if m.onTable == ids.off && old.power == powerUnknown { // the table that played is gone
		e.inbox.refresh = e.inbox.refresh || old.tableRaw
		e.player.Start(nil, e.rules.updated)
	}
}
