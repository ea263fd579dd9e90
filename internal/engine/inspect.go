package engine

import (
	"slices"
	"time"
)

// What the preview and the designer ask of an engine. No product has it.

// NewShow returns the show for a design: a mixer if there is a board for one.
func NewShow(design *Design, board *Board) Show {
	if board == nil {
		return NewSingle(design)
	}
	return NewMixer(design, board)
}

// Update is Decide and then Send. The given function replaces the engine's SendFunc.
func (e *Engine) Update(now time.Duration, send SendFunc) time.Duration {
	e.player.registers.send = send
	e.Decide(now)
	return e.Send(now)
}

// Status is how one state stands.
type Status struct {
	// On and Level are what firmware last said of it.
	On    bool
	Level int
	// Active says that it wanted to show at the last update, and Visible that it had some LED.
	Active, Visible bool
	// Began is when it last started from its beginning.
	Began time.Duration
}

// Status is that of one state.
func (e *Engine) Status(id int) Status {
	asked := e.inbox.states[id]
	s := e.rules.status[id]
	return Status{On: asked.on, Level: int(asked.level), Active: e.rules.isActive(id) || s.visible, Visible: s.visible, Began: s.began}
}

// Owner is the state that showed on an LED at the last update, or the count of states if none did.
func (e *Engine) Owner(led int) int {
	if len(e.rules.owners) == 1 {
		return e.rules.top
	}
	return e.rules.owners[led]
}

// Percent is the brightness that firmware last gave.
func (e *Engine) Percent() int { return int(e.inbox.brightness) }

// Initing reports whether the init has yet to go out whole.
func (e *Engine) Initing() bool { return e.initing || e.inbox.refresh }

// Settled reports whether, with no further event, the engine only repeats what it does now, or does nothing.
func (e *Engine) Settled() bool {
	r := &e.rules
	for id := range r.status {
		counts := r.status[id].visible && r.cycle(id) > 0 && r.states[id].Repeat > 0 && !r.isOver(id) && !isSteady(r.variant(id))
		if r.isRunningOut(id) || r.status[id].awaited || counts {
			return false
		}
	}
	single, isSingle := e.show.(*Single)
	if isSingle && single.timer != noTimer {
		return false
	}
	return e.preface == nil && e.pause == notPaused
}

func isSteady(v *Variant) bool { return v.Drawing == nil || len(v.Drawing.Slots) == 1 }

// Periods are the times after which each thing that the rules or the mixer keep doing repeats:
// the round of states that take turns, and the cycle of each state that the mixer plays.
func (e *Engine) Periods() (periods []time.Duration) {
	r := &e.rules
	mixer, mixes := e.show.(*Mixer)
	for id := range r.status {
		switch {
		case r.isTurnContested(id):
			round := r.onceMS(id)
			for other := r.rival(id); other != id; other = r.rival(other) {
				round += r.onceMS(other)
			}
			periods = append(periods, time.Duration(round)*time.Millisecond)
		case mixes && r.status[id].visible && id != mixer.onTable && mixer.moves(r, id):
			periods = append(periods, r.cycle(id))
		}
	}
	return periods
}

// Clone returns an engine that goes on from the same place by itself.
func (e *Engine) Clone() *Engine {
	clone := *e
	clone.inbox.states = slices.Clone(e.inbox.states)
	clone.inbox.colors = slices.Clone(e.inbox.colors)
	clone.rules.status = slices.Clone(e.rules.status)
	clone.rules.owners = slices.Clone(e.rules.owners)
	clone.rules.wanted = slices.Clone(e.rules.wanted)
	clone.player = e.player.Clone()
	switch show := e.show.(type) {
	case *Single:
		clone.show = new(*show)
	case *Mixer:
		mixer := *show
		mixer.colors = slices.Clone(show.colors)
		mixer.light = slices.Clone(show.light)
		mixer.fades = slices.Clone(show.fades)
		clone.show = &mixer
	}
	return &clone
}

// AssumeInit is Refresh for a caller that has just sent the init itself.
func (e *Engine) AssumeInit() {
	e.inbox.refresh = false
	e.inbox.news = true
	e.initing = true
	e.preface = []byte{OpEnd}
	e.pause = notPaused
}

// SettlingTime is how long the chips need after the last transfer, if the update returned in order to wait that out.
func (e *Engine) SettlingTime() time.Duration {
	steps := e.preface
	if steps == nil {
		steps = e.player.next
	}
	if steps == nil || steps[0] != OpSettle {
		return 0
	}
	return timeAt(steps[1:])
}

// IsDark reports whether the chips sleep, with no light to come.
func (e *Engine) IsDark() bool { return e.show.isDark() }

// LeftToChips reports whether the light that is still to come needs no more transfers.
// The engine may still wake once, to put the chips to sleep.
func (e *Engine) LeftToChips() bool {
	if e.preface != nil || e.player.next != nil || e.wakeAt == e.rules.updated {
		return false
	}
	switch show := e.show.(type) {
	case *Single:
		return show.timer != untilTimers
	case *Mixer:
		return show.onTable != e.rules.off && show.wait == Never
	}
	return false
}
