package engine

import "time"

// State is a pattern that firmware can say is true.
type State struct {
	Priority byte
	// Level is the percent that shows until firmware gives another.
	Level byte
	// Variants are in order of level; the last goes up to 100.
	Variants []*Variant
}

// Variant is how a state plays at the levels up to UpTo.
type Variant struct {
	UpTo  byte
	Table []byte
	// Trace has ramps that follow the light which the chip's own timers make. It is never sent.
	Trace []byte
	// Once is how many ms a trigger shows it. A Counted state, which has a number of
	// repeats, also ends after that, and then takes Tail ms to fade out.
	Once, Tail uint32
	Counted    bool
	// Raw writes may leave the chips in any mode, and expect them as the init leaves them.
	Raw bool
	// Ramped tables start from the levels that are there.
	Ramped bool
	// Resumes says that after a loss of power it can go on from the present,
	// once the table's opening transfers and the frame's registers are sent again.
	Resumes bool
}

// Standing is what firmware has said of a state.
type Standing struct {
	on    bool
	level byte
	// changed and triggered say what the last event was, if it is not yet taken.
	changed, triggered bool
	left               uint32 // ms until its trigger or its repeats run out
}

// Rules shows the most important of the states that are true. Only Update touches the bus.
type Rules struct {
	player *Player
	init   []byte
	states []State // the last is "off"
	said   []Standing

	brightness byte
	refresh    bool

	showing int
	playing *Variant
	began   time.Duration
	whole   bool // what is playing has shown since its event, so its fade-out starts when its time runs out

	clock    time.Duration // the last whole ms that was counted
	counting bool

	// aside is the steps to send before the pattern can go on: the init, or the pattern's opening again.
	aside   []byte
	initing bool
	hold    uint32 // ms before the bus may be used
}

// NewRules starts with no state true. The init goes out before any pattern.
func NewRules(player *Player, init []byte, states []State) *Rules {
	r := &Rules{player: player, init: init, states: states, said: make([]Standing, len(states)), brightness: 100, refresh: true}
	for id, state := range states {
		r.said[id].level = state.Level
	}
	r.showing = r.off()
	return r
}

func (r *Rules) off() int { return len(r.states) - 1 }

func (r *Rules) has(id int) bool { return id >= 0 && id < r.off() }

// Set says whether a state is true. Saying so again changes nothing.
func (r *Rules) Set(id int, on bool) {
	if r.has(id) && r.said[id].on != on {
		r.said[id].on, r.said[id].changed, r.said[id].triggered = on, true, false
	}
}

// Trigger plays a state from its start, once through.
func (r *Rules) Trigger(id int) {
	if r.has(id) {
		r.said[id].changed, r.said[id].triggered = true, true
	}
}

// Level sets a state's level in percent.
func (r *Rules) Level(id, percent int) {
	if r.has(id) {
		r.said[id].level = byte(min(max(percent, 0), 100))
	}
}

// Brightness scales all currents to a percentage.
func (r *Rules) Brightness(percent int) { r.brightness = byte(min(max(percent, 0), 100)) }

// Refresh sends everything again, for chips that lost power.
func (r *Rules) Refresh() { r.refresh = true }

// Showing is the state that showed at the last update.
func (r *Rules) Showing() int { return r.showing }

// Failing reports whether the bus refuses.
func (r *Rules) Failing() bool { return r.player.failures > 0 }

func (r *Rules) variant(id int) *Variant {
	variants := r.states[id].Variants
	for variants[0].UpTo < r.said[id].level {
		variants = variants[1:]
	}
	return variants[0]
}

// Active reports whether a state was true at the last update, even if another hides it.
func (r *Rules) Active(id int) bool {
	return r.said[id].left > 0 || r.said[id].on && !r.variant(id).Counted
}

// choose takes the events, and finds the state to show. That is fresh if one of the events was its own.
func (r *Rules) choose() (best int, fresh bool) {
	best = r.off()
	for id := range r.states[:r.off()] {
		said, variant := &r.said[id], r.variant(id)
		if said.changed {
			said.left = 0
			if said.triggered || said.on && variant.Counted {
				said.left = variant.Once
			}
			r.whole = r.whole && variant != r.playing
		}
		if r.Active(id) && r.states[id].Priority >= r.states[best].Priority {
			best, fresh = id, said.changed
		}
		said.changed = false
	}
	return best, fresh
}

// decide starts the pattern that should be playing, if another is.
func (r *Rules) decide(now time.Duration) (changed bool) {
	best, fresh := r.choose()
	tail := &r.said[r.off()].left
	if best != r.off() {
		*tail = 0
	} else if r.whole {
		*tail, r.whole = r.playing.Tail, false
	}
	next := r.variant(best)
	if *tail == 0 && (fresh || next != r.playing) {
		r.change(next, now)
		r.whole, changed = fresh, true
	}
	r.showing = best
	return changed
}

// change fades from the light that is there.
func (r *Rules) change(next *Variant, now time.Duration) {
	p := r.player
	if r.playing != nil && r.playing.Trace != nil {
		p.Start(r.playing.Trace, r.began)
		p.advance(now)
	}
	p.Start(next.Table, now)
	if !next.Ramped {
		p.from = make([]uint16, len(p.from))
	}
	r.refresh = r.refresh || next.Raw || r.playing != nil && r.playing.Raw
	r.playing, r.began = next, now
	if !r.initing {
		r.aside = nil
	}
}
