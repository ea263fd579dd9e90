package engine

import (
	"math"
	"time"
)

// The cost estimates use this file to skip time in which the engine only repeats itself. No export has it.

// Outlook says how an engine goes on if no event comes.
type Outlook struct {
	// Periods are the times after which each thing that it keeps doing repeats.
	Periods []time.Duration
	// Lasts is the time until a count or a timer ends any of that, or Never.
	Lasts time.Duration
}

// Outlook is as of a time that is not before the last update.
func (e *Engine) Outlook(now time.Duration) Outlook {
	r := &e.rules
	outlook := Outlook{Periods: e.Periods(), Lasts: Never}
	for id := range r.status {
		outlook.Lasts = sooner(outlook.Lasts, r.untilOver(id))
		// A state that keeps its place is somewhere else in its cycle each time that a turn uncovers it.
		continues := r.states[id].Hidden == HiddenContinues && r.isActive(id) && !isSteady(r.variant(id))
		if continues && r.hasContestedTurn() {
			outlook.Periods = append(outlook.Periods, r.cycle(id))
		}
	}
	single, isSingle := e.show.(*Single)
	if isSingle && single.timer != noTimer {
		outlook.Lasts = sooner(outlook.Lasts, single.deadline-r.updated)
	}
	pass := e.repeatedPass()
	if pass > 0 {
		outlook.Periods = append(outlook.Periods, pass)
	}
	if pass > 0 && e.player.passes > 0 {
		passes := min(time.Duration(e.player.passes-1), math.MaxInt64/pass)
		outlook.Lasts = sooner(outlook.Lasts, passes*pass)
	}
	if outlook.Lasts != Never {
		outlook.Lasts = max(outlook.Lasts-(now-r.updated), 0)
	}
	return outlook
}

// Skip counts some time off the timers and the counts, while the clock stands still.
// The time must be whole periods, and must leave one period of what the outlook lasts.
func (e *Engine) Skip(d time.Duration) {
	pass := e.repeatedPass()
	if pass > 0 && e.player.passes > 0 {
		e.player.passes -= uint32(d / pass)
	}
	r := &e.rules
	r.elapsed = d
	for id := range r.status {
		if r.isTurnContested(id) {
			continue // whole rounds leave it where it is
		}
		r.runTimers(id, d)
		if r.isPlaying(id) {
			r.advancePhase(id)
		}
	}
}

func (r *rulebook) hasContestedTurn() bool {
	for id := range r.status {
		if r.isTurnContested(id) {
			return true
		}
	}
	return false
}

// untilOver is the time from the last update until a state runs out, ends its repeats or gives way, or Never.
func (r *rulebook) untilOver(id int) time.Duration {
	s := &r.status[id]
	wait := Never
	if r.isRunningOut(id) {
		wait = time.Duration(s.remainingMS) * time.Millisecond
	}
	if s.awaited && s.phase > 0 {
		wait = sooner(wait, r.cycle(id)-s.phase)
	}
	repeat := r.states[id].Repeat
	if repeat > 0 && r.isPlaying(id) && r.cycle(id) > 0 && !r.isOver(id) && !r.isTurnContested(id) {
		wait = sooner(wait, time.Duration(repeat-s.laps)*r.cycle(id)-s.phase)
	}
	return wait
}

// repeatedPass is the length of a pass of the loop that the player is in. It is 0 if the
// player is in none, or if the table starts again at each turn.
func (e *Engine) repeatedPass() time.Duration {
	id := e.rules.top
	mixer, mixes := e.show.(*Mixer)
	if mixes {
		id = mixer.onTable
	}
	if id == e.rules.off || e.rules.isTurnContested(id) {
		return 0
	}
	return e.player.passLength()
}

// passLength adds up the waits of the latest loop. It is 0 unless the next step is in that loop.
func (p *Player) passLength() time.Duration {
	if p.next == nil || p.loop == nil {
		return 0
	}
	var length time.Duration
	inside := false
	for step := p.loop; ; step = p.stepAfter(step) {
		inside = inside || &step[0] == &p.next[0]
		switch {
		case step[0] == OpWait || step[0] == OpSettle || step[0] == OpRamp:
			length += timeAt(step[1:])
		case step[0] == OpAgain && inside:
			return length
		case step[0] == OpAgain:
			return 0
		}
	}
}

func (p *Player) stepAfter(step []byte) []byte {
	switch {
	case isTransfer(step[0]):
		return afterTransfer(step)
	case step[0] == OpRamp:
		return step[rampLevelsAt+2*len(p.from):]
	case step[0] >= OpLoop:
		return step[valueStepSize:]
	}
	return step[1:]
}
