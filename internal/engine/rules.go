package engine

import "time"

// MostFlashes is the highest level of a blink code.
const MostFlashes = 20

// status is how one state stands.
type status struct {
	level byte
	// held says that it stays active until firmware turns it off.
	held bool
	// remainingMS is the time until its trigger or its repeats run out.
	remainingMS uint32
	// visible says that it has at least one LED.
	visible bool

	// restarted says that it went back to its start in this update, and
	// changed that it got an LED or a level in this update.
	restarted, changed bool
	began              time.Duration

	// phase is how far it is into its cycle, and laps how many cycles it has played.
	phase time.Duration
	laps  uint16
	// awaited says that something has to wait until it has finished its cycle.
	awaited bool

	hasTurn bool
	turnMS  uint32 // left of its turn
}

// rulebook takes the events, and says which state each LED shows and how far that state has got.
type rulebook struct {
	states []State
	status []status
	// owners is the state that each LED shows, and top is the highest of those. Each may be off.
	owners []int
	top    int
	// off is the id that stands for no state.
	off int

	brightness byte
	// ending is the counted state that last ran out by itself, whose light may fade out. It is off if there is none.
	ending int
	// released says that some LED was left with no state in this update.
	released bool

	// updated is the time of this update, and elapsed the time since the one before.
	updated, elapsed time.Duration
	// carry is the part of a millisecond that the timers have yet to count.
	carry time.Duration

	wanted []int // room to work in
}

func newRulebook(design *Design) rulebook {
	off := len(design.States)
	r := rulebook{states: design.States, top: off, off: off, ending: off, brightness: fullBrightness}
	r.status = make([]status, off)
	r.owners = make([]int, design.LEDs)
	r.wanted = make([]int, design.LEDs)
	for led := range r.owners {
		r.owners[led] = off
	}
	return r
}

// variant is how a state plays at its level.
func (r *rulebook) variant(id int) *Variant {
	variants := r.states[id].Variants
	for variants[0].UpTo < r.status[id].level {
		variants = variants[1:]
	}
	return variants[0]
}

// brightnessOf is the brightness that a state shows at.
func (r *rulebook) brightnessOf(id int) byte {
	if id == r.off {
		return r.brightness
	}
	return max(r.brightness, r.states[id].MinBrightness)
}

// isActive reports whether a state wants to show.
func (r *rulebook) isActive(id int) bool { return r.status[id].held || r.status[id].remainingMS > 0 }

// outranks reports whether a state is above another, which may be off.
func (r *rulebook) outranks(id, other int) bool {
	return other == r.off || r.states[id].Rank > r.states[other].Rank
}

// restart takes a state back to its beginning.
func (r *rulebook) restart(id int) {
	s := &r.status[id]
	s.restarted = true
	s.began = r.updated
	s.phase = 0
	s.laps = 0
}

// decide takes the events, and gives each LED to a state.
func (r *rulebook) decide(events *inbox) {
	r.brightness = events.brightness
	for id := range r.states {
		r.takeRequest(id, &events.states[id])
	}
	r.passTurns()
	r.assignLEDs()
	for id := range r.states {
		events.states[id].busy = r.status[id].remainingMS > 0 || r.isFinishing(id)
	}
}

// takeRequest takes what firmware said of a state. While the state has to finish its cycle, its event stays pending.
func (r *rulebook) takeRequest(id int, asked *request) {
	s := &r.status[id]
	if asked.cancelled {
		asked.cancelled = false
		s.phase = 0
	}
	r.takeLevel(id, asked.level)
	if !asked.pending {
		return
	}
	if r.mustWaitFor(id) {
		return
	}
	asked.pending = false
	r.takeEvent(id, asked.event, asked.on)
}

// takeLevel restarts a state if it plays differently at the new level. A blink code keeps its count to the end of a cycle that it has to finish.
func (r *rulebook) takeLevel(id int, level byte) {
	s := &r.status[id]
	before := r.variant(id)
	isCode := before.Flash > 0
	if isCode {
		level = min(level, MostFlashes)
	}
	if level == s.level {
		return
	}
	if isCode && r.mustWaitFor(id) {
		return
	}
	s.level = level
	s.changed = true
	if isCode || r.variant(id) != before {
		r.restart(id)
	}
	if isCode && s.remainingMS > 0 {
		s.remainingMS = r.onceMS(id)
	}
}

// takeEvent starts or ends a state.
func (r *rulebook) takeEvent(id int, event eventKind, on bool) {
	s := &r.status[id]
	counted := r.states[id].Counted
	playsOnce := event == wasTriggered || (on && counted)
	s.held = on && !counted
	s.remainingMS = 0
	if playsOnce {
		s.remainingMS = r.onceMS(id)
	}
	if s.visible || (event == wasCancelled && r.ending == id) {
		r.ending = r.off
	}
	r.restart(id)
}

// contends reports whether a state asks for its LEDs now.
func (r *rulebook) contends(id int) bool {
	return r.isActive(id) && (!r.states[id].Turns || r.status[id].hasTurn)
}

// findWanted gives each LED the highest state that contends for it.
func (r *rulebook) findWanted() {
	everywhere := r.off
	for id := range r.states {
		if r.states[id].Zone == nil && r.contends(id) && r.outranks(id, everywhere) {
			everywhere = id
		}
	}
	for led := range r.wanted {
		r.wanted[led] = everywhere
	}
	for id := range r.states {
		if !r.contends(id) {
			continue
		}
		for _, led := range r.states[id].Zone {
			if r.outranks(id, r.wanted[led]) {
				r.wanted[led] = id
			}
		}
	}
}

// assignLEDs hands each LED to the state that should have it, and notes which states are visible.
func (r *rulebook) assignLEDs() {
	r.findWanted()
	r.released = false
	for led, wanted := range r.wanted {
		if wanted != r.owners[led] {
			r.handOver(led, wanted)
		}
	}
	for id := range r.status {
		r.status[id].visible = false
	}
	r.top = r.off
	for _, id := range r.owners {
		if id == r.off {
			continue
		}
		r.status[id].visible = true
		if r.outranks(id, r.top) {
			r.top = id
		}
	}
}

// handOver gives an LED to another state, unless its present owner has a cycle to finish.
func (r *rulebook) handOver(led, id int) {
	if r.mustWaitFor(r.owners[led]) {
		return
	}
	r.owners[led] = id
	if id == r.off {
		r.released = true
		return
	}
	r.status[id].changed = true
	if !r.status[id].visible {
		r.reveal(id)
	}
}

// reveal prepares a state that had no LED, and is about to show.
func (r *rulebook) reveal(id int) {
	s := &r.status[id]
	hidden := r.states[id].Hidden
	if hidden != HiddenContinues {
		r.restart(id)
	}
	if hidden == HiddenWaits && s.remainingMS > 0 {
		s.remainingMS = r.onceMS(id)
	}
	if s.hasTurn && hidden != HiddenContinues {
		s.turnMS = r.onceMS(id)
	}
}
