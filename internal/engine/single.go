package engine

import "time"

// singleTimer says what happens at a Single's deadline.
type singleTimer byte

const (
	noTimer         singleTimer = iota
	untilTimers                 // the chip's timers take over from the trace
	untilLightIsOut             // the chip goes to sleep
)

// Single is the Show of a design whose states each take all LEDs. It plays the table of the highest state.
type Single struct {
	// id is the state that was last started, and playing is its variant, or nil once there is nothing to play.
	id      int
	playing *Variant
	began   time.Duration
	// whole says that the table started with the state's count, so the two end together.
	whole bool
	// onTrace says that the host makes the light of the chip's timers.
	onTrace bool
	asleep  bool

	timer    singleTimer
	deadline time.Duration
}

// NewSingle returns the show for a design with no mixer.
func NewSingle(design *Design) *Single { return &Single{id: len(design.States), asleep: true} }

func (s *Single) isDark() bool { return s.asleep }

// catchUp lets at most LongestWait pass for a pattern while the chip sleeps. The C engine must
// do so, since its clock wraps, and both engines send the same bytes.
func (s *Single) catchUp(e *Engine, _ time.Duration) {
	if s.asleep && e.rules.elapsed > LongestWait {
		e.player.due += e.rules.elapsed - LongestWait
	}
}

func (s *Single) choose(e *Engine, now time.Duration) {
	rules := &e.rules
	ranOut := rules.top == rules.off && s.id == rules.ending
	if ranOut && s.whole {
		s.whole = false
		s.setTimer(untilLightIsOut, now+s.playing.Tail)
	}
	fadesOut := ranOut && s.timer == untilLightIsOut
	restarted := rules.top != rules.off && rules.status[rules.top].restarted
	if !fadesOut && (rules.top != s.id || restarted) {
		s.change(e, now)
	}
	s.runTimer(e, now)
	s.dim(e)
	s.sleepOrWake(e, now)
}

func (s *Single) setTimer(timer singleTimer, deadline time.Duration) {
	s.timer = timer
	s.deadline = deadline
}

func (s *Single) isRaw() bool { return s.playing != nil && s.playing.Raw }

// change goes to the highest state, from the light that is there.
func (s *Single) change(e *Engine, now time.Duration) {
	s.followTimers(e, now)
	wasRaw := s.isRaw()
	wasBrightness := e.rules.brightnessOf(s.id)

	s.id = e.rules.top
	if s.id == e.rules.off {
		s.stop(e, now)
	} else {
		s.playing = e.rules.variant(s.id)
		s.whole = e.rules.status[s.id].remainingMS == s.playing.OnceMS
		s.dim(e)
		s.open(e, wasBrightness, now)
	}
	if s.asleep {
		return
	}
	e.sendFirst(nil)
	if wasRaw || s.isRaw() {
		e.initAgain()
	}
}

// followTimers works out the levels that the chip's own timers have reached, for the next ramp to start from.
// If the state's time ran out, it stops just short of then. The next cycle's first flash is not light to fade from.
func (s *Single) followTimers(e *Engine, now time.Duration) {
	if s.playing == nil || s.playing.Trace == nil || s.onTrace {
		return
	}
	until := now
	if !e.idle && s.began < e.wakeAt && e.wakeAt <= now {
		until = e.wakeAt - time.Microsecond
	}
	e.player.Start(s.playing.Trace, s.began)
	e.player.advance(until)
}

// open starts a new variant. The chip's timers can only start from dark, so if there is light, the host
// plays the first cycle, or all the cycles of a state that has repeats.
func (s *Single) open(e *Engine, wasBrightness byte, now time.Duration) {
	v := s.playing
	player := e.player
	player.stopRamp()
	lit := false
	for pin, level := range player.from {
		player.from[pin] = keepLight(level, wasBrightness, e.rules.brightnessOf(s.id))
		lit = lit || level > 0
	}
	s.timer = noTimer
	if v.Dark {
		s.setTimer(untilLightIsOut, now+v.Tail)
	}
	if !v.FadesIn || !lit || s.asleep {
		s.startTable(e, now)
		return
	}
	player.Start(v.Trace, now)
	s.began = now
	s.onTrace = true
	state := &e.design.States[s.id]
	if !state.Counted && !state.Holds {
		s.setTimer(untilTimers, now+s.firstCycle()+v.DarkAt)
	}
}

func (s *Single) firstCycle() time.Duration {
	return time.Duration(s.playing.OnceMS) * time.Millisecond
}

// startTable plays the variant's table as if it had started at some time.
func (s *Single) startTable(e *Engine, began time.Duration) {
	e.player.Start(s.playing.Table, began)
	if !s.playing.Ramped {
		e.player.forgetLevels()
	}
	s.began = began
	s.onTrace = false
	if s.timer == untilTimers {
		s.timer = noTimer
	}
}

// stop leaves nothing to play.
func (s *Single) stop(e *Engine, now time.Duration) {
	e.player.Start(nil, now)
	e.player.forgetLevels()
	s.playing = nil
	s.whole = false
	s.timer = noTimer
}

func (s *Single) runTimer(e *Engine, now time.Duration) {
	if s.timer == noTimer || (now < s.deadline && !s.asleep) {
		return
	}
	if s.timer == untilTimers {
		s.startTable(e, s.began+s.firstCycle())
	} else {
		s.stop(e, now)
	}
}

// dim gives the player the state's brightness. It scales the current registers, unless the ramps write other registers.
func (s *Single) dim(e *Engine) {
	currents := e.rules.brightnessOf(s.id)
	levels := byte(fullBrightness)
	drive := &e.design.Drive
	if s.playing != nil && s.playing.Ramped && drive.Frame&drive.Currents == 0 {
		currents, levels = levels, currents
	}
	e.player.registers.setBrightness(currents)
	if levels != e.player.levelBrightness {
		e.player.levelBrightness = levels
		e.player.stale = true
	}
}

// sleepOrWake has the chip sleep for as long as there is no light to make.
func (s *Single) sleepOrWake(e *Engine, now time.Duration) {
	dark := s.playing == nil || e.rules.brightnessOf(s.id) < s.playing.LeastBrightness
	if dark == s.asleep {
		return
	}
	s.asleep = dark
	if s.isRaw() {
		e.initAgain()
	}
	if !e.initing {
		s.resume(e, now)
	}
}

// resume goes on from the present if the table can, and otherwise starts it afresh.
func (s *Single) resume(e *Engine, now time.Duration) {
	e.sendFirst(nil)
	switch {
	case s.asleep:
		e.sendFirst(e.design.Sleep)
	case !s.playing.Resumes:
		s.startTable(e, now)
	case e.player.underway:
		e.sendFirst(s.playing.Table)
		e.player.registers.mark(e.design.Drive.Frame)
	default:
		e.player.next = s.playing.Table
	}
}

func (s *Single) play(e *Engine, now time.Duration) (wait time.Duration, ok bool) {
	if s.asleep {
		return Never, true
	}
	return e.player.play(now)
}

func (s *Single) nextChange(_ *Engine, now time.Duration) time.Duration {
	if s.timer == noTimer || s.asleep {
		return Never
	}
	return s.deadline - now
}
