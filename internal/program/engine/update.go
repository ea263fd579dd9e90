package engine

import "time"

const (
	// lostAfter is the failures in a row, 15 ms of them, after which the chips may have lost power.
	lostAfter = 5
	// mostFailures ends the doubling of the wait between two tries, at 128 ms.
	mostFailures = 8
	// longestCount, in ms, is well within the range of a 32-bit microsecond clock.
	longestCount = 30 * 60 * 1000
)

// Update takes the events and sends what is due. It returns the wait until it is
// needed again, or Never if that is not before the next event.
func (r *Rules) Update(now time.Duration) (wait time.Duration) {
	p := r.player
	r.count(now)
	changed := r.decide(now)
	if r.refresh {
		r.refresh, r.aside, r.initing = false, r.init, true
	}
	if p.brightness != uint32(r.brightness) {
		p.brightness, p.stale = uint32(r.brightness), true
		if !changed && r.dimsCurrents() && r.playing != r.variant(r.off()) {
			p.mark(p.drive.Currents | uint16(p.drive.Bias)<<p.drive.Enable)
		}
	}
	p.spent = 0
	p.advance(now) // patterns keep time while the bus is away
	wait = Never
	if r.hold == 0 {
		var ok bool
		wait, ok = r.work(now)
		if !ok {
			wait = Never
			r.backOff()
		}
	}
	until := r.count(now)
	if wait == Never || until != Never && until < wait {
		return until
	}
	return wait
}

// count lets time pass, in whole ms. It returns the wait until the next of the times runs out, or Never.
func (r *Rules) count(now time.Duration) time.Duration {
	if !r.counting {
		r.clock = now
	}
	passed := (now - r.clock) / time.Millisecond
	r.clock, r.counting = r.clock+passed*time.Millisecond, false
	soonest := uint32(longestCount)
	run := func(left *uint32) {
		*left -= uint32(min(time.Duration(*left), passed))
		if *left > 0 {
			soonest, r.counting = min(soonest, *left), true
		}
	}
	for id := range r.said {
		run(&r.said[id].left)
	}
	run(&r.hold)
	if !r.counting {
		return Never
	}
	return r.clock + time.Duration(soonest)*time.Millisecond - now
}

func (r *Rules) dimsCurrents() bool { return !r.playing.Ramped || r.player.drive.rampsCurrents() }

func (r *Rules) backOff() {
	p := r.player
	p.failures = min(p.failures+1, mostFailures)
	if p.failures == lostAfter && !r.initing {
		r.aside, r.initing = r.init, true
	}
	r.hold = 1 << (p.failures - 1)
}

// work sends the init or the pattern's opening, if one is pending, and then the pattern.
func (r *Rules) work(now time.Duration) (wait time.Duration, ok bool) {
	p := r.player
	for {
		p.dims = !r.initing && r.dimsCurrents()
		if r.aside == nil {
			return p.play(now)
		}
		switch step := r.aside; {
		case step[0] < OpEnd:
			lost := p.failures >= lostAfter
			result := p.sendStep(step)
			if result != wasSent {
				return 0, result == mustWait
			}
			r.aside = step[2+len(transferAt(step)):]
			if lost && p.failures == 0 {
				r.aside = r.init // the power may have gone after its first steps
			}
		case !r.initing:
			r.aside = nil
		case step[0] == OpYield:
			r.aside = step[1:]
			return 0, true
		case step[0] == OpEnd:
			r.resume(now)
		default: // one more ms for the rest of this one, and one for rounding
			r.aside, r.hold = step[valueStep:], valueAt(step[1:])/1000+2
			return Never, true
		}
	}
}

// resume follows the init. A pattern goes on from the present if it can, and otherwise starts afresh.
func (r *Rules) resume(now time.Duration) {
	p := r.player
	r.aside, r.initing = nil, false
	switch {
	case !r.playing.Resumes:
		p.Start(r.playing.Table, now)
		r.began = now
	case p.underway:
		r.aside = r.playing.Table
		p.mark(p.drive.Frame)
	default:
		p.next = r.playing.Table
	}
}
