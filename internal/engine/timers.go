package engine

import "time"

const mostLaps = 0xffff

// cycle is the length of a state's cycle at its level, or 0 if the rules need not follow it.
func (r *rulebook) cycle(id int) time.Duration {
	v := r.variant(id)
	return v.Cycle + time.Duration(r.status[id].level)*v.Flash
}

// onceMS is how long a trigger shows a state at its level.
func (r *rulebook) onceMS(id int) uint32 {
	v := r.variant(id)
	if v.Flash == 0 {
		return v.OnceMS
	}
	return uint32(r.cycle(id)/time.Millisecond) * uint32(max(r.states[id].Repeat, 1))
}

// isOver reports whether a state has played all its repeats.
func (r *rulebook) isOver(id int) bool {
	repeat := r.states[id].Repeat
	return repeat > 0 && r.status[id].laps >= repeat
}

// isFinishing reports whether a state is in the middle of a cycle that nothing but a cancel may cut short.
func (r *rulebook) isFinishing(id int) bool {
	return r.states[id].Finish && r.status[id].visible && r.status[id].phase > 0
}

// mustWaitFor reports whether a change has to wait for the end of a state's cycle. If so, it marks
// the state as awaited, so that the rules run again at that time. The id may be off.
func (r *rulebook) mustWaitFor(id int) bool {
	finishing := id != r.off && r.isFinishing(id)
	if finishing {
		r.status[id].awaited = true
	}
	return finishing
}

// isPlaying reports whether a state moves on through its cycles.
func (r *rulebook) isPlaying(id int) bool {
	return r.status[id].visible || (r.states[id].Hidden == HiddenContinues && r.isActive(id))
}

// isRunningOut reports whether a state's remaining time is being counted.
func (r *rulebook) isRunningOut(id int) bool {
	waits := !r.status[id].visible && r.states[id].Hidden == HiddenWaits
	return r.status[id].remainingMS > 0 && !waits
}

func countDown(left uint32, passed time.Duration) uint32 {
	return left - uint32(min(time.Duration(left), passed/time.Millisecond))
}

// passTime moves every state on to the present.
func (r *rulebook) passTime(now time.Duration) {
	r.elapsed = max(now-r.updated, 0)
	r.updated = now
	passed := r.elapsed + r.carry
	r.carry = 0
	for id := range r.status {
		s := &r.status[id]
		r.runTimers(id, passed)
		if r.isPlaying(id) {
			r.advancePhase(id)
		}
		if s.remainingMS > 0 || s.turnMS > 0 {
			r.carry = passed % time.Millisecond
		}
		s.restarted = false
		s.changed = false
		s.awaited = false
	}
}

// runTimers counts down a state's remaining time and its turn.
func (r *rulebook) runTimers(id int, passed time.Duration) {
	s := &r.status[id]
	if s.visible {
		s.turnMS = countDown(s.turnMS, passed)
	}
	if !r.isRunningOut(id) {
		return
	}
	s.remainingMS = countDown(s.remainingMS, passed)
	if s.remainingMS > 0 || !s.visible {
		return
	}
	r.ending = r.off
	if r.states[id].Counted {
		r.ending = id
	}
}

// advancePhase moves a state on through its cycles. It stops at the end of a cycle if the state is to give way there.
func (r *rulebook) advancePhase(id int) {
	s := &r.status[id]
	cycle := r.cycle(id)
	if cycle == 0 || r.isOver(id) {
		return
	}
	s.phase += r.elapsed
	if s.phase < cycle {
		return
	}
	s.laps = uint16(min(time.Duration(s.laps)+s.phase/cycle, mostLaps))
	s.phase %= cycle
	if s.awaited || r.isOver(id) || !r.isActive(id) {
		s.phase = 0
	}
}

// waitFor is the wait until a timer has counted some milliseconds.
func (r *rulebook) waitFor(ms uint32) time.Duration {
	return min(time.Duration(ms)*time.Millisecond, LongestWait) - r.carry
}

// nextChange is the wait until the rules could decide otherwise with no event, or Never.
func (r *rulebook) nextChange() time.Duration {
	wait := Never
	for id := range r.status {
		s := &r.status[id]
		if r.isRunningOut(id) {
			wait = sooner(wait, r.waitFor(s.remainingMS))
		}
		if s.awaited && s.phase > 0 {
			wait = sooner(wait, r.cycle(id)-s.phase)
		}
		if r.isTurnContested(id) {
			wait = sooner(wait, r.waitFor(s.turnMS))
		}
	}
	return wait
}
