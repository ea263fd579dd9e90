package engine

import "time"

const (
	// lostAfter is the failures in a row, 15 ms of them, after which the chips may have lost power.
	lostAfter = 5
	// The wait between two tries doubles from 1 ms, up to one of these.
	longestRetry     = 128 * time.Millisecond
	longestDarkRetry = 30 * time.Second
	mostFailures     = 16
	// settleMargin is added to each wait of the init, for a clock that counts whole milliseconds.
	settleMargin = time.Millisecond
)

// Show turns what the rules have decided into registers.
type Show interface {
	// catchUp is called when time has passed, and before the events are taken.
	catchUp(e *Engine, now time.Duration)
	// choose follows the rules' decision.
	choose(e *Engine, now time.Duration)
	// resume puts the light back on chips that have just had the init.
	resume(e *Engine, now time.Duration)
	// play sends what is due, and returns as Player.Poll does.
	play(e *Engine, now time.Duration) (wait time.Duration, ok bool)
	// nextChange is the wait until it has to choose again, or Never.
	nextChange(e *Engine, now time.Duration) time.Duration
	// isDark reports whether there is no light to make.
	isDark() bool
}

// pauseReason says why the bus may not be used yet.
type pauseReason byte

const (
	notPaused pauseReason = iota
	settling
	backingOff
)

// Engine shows the most important of the states that are true. It has no clock of its own.
type Engine struct {
	design *Design
	inbox  inbox
	rules  rulebook
	show   Show
	player *Player

	// preface is the transfers to send before the player goes on: the init, the sleep, or a table's opening.
	preface []byte
	initing bool

	pause    pauseReason
	pauseEnd time.Duration

	// due says that this update has work to do. Otherwise there is none before wakeAt, or none at all if it is idle.
	due, idle bool
	wakeAt    time.Duration
}

// NewEngine starts with no state true. The init goes out before any pattern.
func NewEngine(design *Design, show Show, send SendFunc) *Engine {
	e := &Engine{design: design, show: show, rules: newRulebook(design), player: NewPlayer(&design.Drive, send)}
	e.inbox.states = make([]request, len(design.States))
	e.inbox.colors = make([]colorRequest, design.Colors)
	e.inbox.brightness = fullBrightness
	for id, state := range design.States {
		e.inbox.states[id].level = state.Level
	}
	e.Refresh()
	return e
}

// Showing is the highest state that showed at the last update, or the count of states if none did.
func (e *Engine) Showing() int { return e.rules.top }

// Failing reports whether the bus refuses.
func (e *Engine) Failing() bool { return e.player.registers.failures > 0 }

// Decide is the first half of an update. It takes the events, and does not touch the bus.
func (e *Engine) Decide(now time.Duration) {
	news := e.inbox.news
	e.due = news || (!e.idle && now >= e.wakeAt)
	if !e.due {
		return
	}
	e.inbox.news = false
	triesAtOnce := news && e.pause == backingOff && e.show.isDark()
	if triesAtOnce || now >= e.pauseEnd {
		e.pause = notPaused
	}
	if e.inbox.refresh {
		e.inbox.refresh = false
		e.initAgain()
	}
	e.rules.passTime(now)
	e.show.catchUp(e, now)
	e.rules.decide(&e.inbox)
	e.show.choose(e, now)
}

// Send is the second half of an update, and events may come while it runs. It sends what is due, and
// returns the wait until the next update is needed, or Never if that is not before the next event.
func (e *Engine) Send(now time.Duration) time.Duration {
	if e.due {
		wait := e.useBus(now)
		wait = sooner(wait, e.rules.nextChange())
		wait = sooner(wait, e.show.nextChange(e, now))
		e.idle = wait == Never
		e.wakeAt = now + wait
	}
	if e.idle {
		return Never
	}
	return e.wakeAt - now
}

func (e *Engine) initAgain() {
	e.preface = e.design.Init
	e.initing = true
}

// sendFirst has a table's opening transfers sent before the player goes on; nil withdraws them.
// During the init it does nothing, since the show resumes after that.
func (e *Engine) sendFirst(table []byte) {
	if !e.initing {
		e.preface = table
	}
}

func (e *Engine) pauseFor(reason pauseReason, now, length time.Duration) {
	e.pause = reason
	e.pauseEnd = now + length
}

// useBus sends what it may, and returns the wait until it can send more.
func (e *Engine) useBus(now time.Duration) time.Duration {
	e.player.registers.spent = 0
	e.player.advance(now) // a pattern keeps time while the bus is away
	wait := Never
	if e.pause == notPaused {
		var ok bool
		wait, ok = e.sendDue(now)
		if !ok {
			e.backOff(now)
		}
	}
	if e.pause != notPaused {
		return e.pauseEnd - now
	}
	return wait
}

// backOff waits longer after each failure in a row.
func (e *Engine) backOff(now time.Duration) {
	failures := min(e.player.registers.failures+1, mostFailures)
	e.player.registers.failures = failures
	if failures == lostAfter && !e.initing {
		e.initAgain()
	}
	longest := longestRetry
	if e.show.isDark() {
		longest = longestDarkRetry
	}
	e.pauseFor(backingOff, now, min(time.Millisecond<<(failures-1), longest))
}

// sendDue sends the preface, if there is one, and then the show's own writes.
func (e *Engine) sendDue(now time.Duration) (wait time.Duration, ok bool) {
	for e.preface != nil {
		step := e.preface
		switch {
		case isTransfer(step[0]):
			result := e.sendPrefaceStep()
			if result != wasSent {
				return 0, result == overBudget
			}
		case !e.initing:
			e.preface = nil
		case step[0] == OpEnd:
			e.preface = nil
			e.initing = false
			e.show.resume(e, now)
		case step[0] == OpYield:
			e.preface = step[1:]
			return 0, true
		default:
			e.preface = step[valueStepSize:]
			e.pauseFor(settling, now, timeAt(step[1:])+settleMargin)
			return 0, true
		}
	}
	return e.show.play(e, now)
}

// sendPrefaceStep sends one transfer of the preface. If a lost chip answers it, the init starts
// again, since the chip may have missed the steps before.
func (e *Engine) sendPrefaceStep() outcome {
	registers := &e.player.registers
	wasLost := registers.failures >= lostAfter
	result := registers.sendStep(e.preface, e.initing)
	if result != wasSent {
		return result
	}
	e.preface = afterTransfer(e.preface)
	if wasLost && registers.failures == 0 {
		e.initAgain()
	}
	return wasSent
}
