package states_test

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// rulebook is the rules of docs/states.md, written slowly and plainly. It shares no code with the engine.
// From a compiled pattern it takes only the times that the chip really plays.
type rulebook struct {
	now        time.Duration
	states     []*ruleState // in the file's order
	owners     []*ruleState // for each LED; nil if it has none
	brightness int
	// turns has the state whose turn it is, for each priority.
	turns map[int]*ruleState
	// handedOver is when an LED last went to another state.
	handedOver time.Duration
	// decided is called after each decision.
	decided func()
}

type ruleState struct {
	model.Pattern
	compiled *chips.Pattern
	// rawLength is how long raw writes take to make their light.
	rawLength time.Duration

	// on is what firmware last said, and said is its last event, until that has been acted on.
	on   bool
	said states.Verb
	// stays says that it is active until it is turned off. Left is what remains of a trigger, or of its repeats.
	stays bool
	left  time.Duration
	// place is the time since the pattern's start.
	place time.Duration
	// turnLeft is what remains of its turn.
	turnLeft time.Duration
	// starts counts the times that it went back to its beginning.
	starts int
	// level is the one that shows, and nextLevel the one that firmware last gave.
	level, nextLevel int
}

const (
	mostFlashes = 20
	steadyCycle = 2 * time.Second
)

func newRulebook(program *chips.Program, design model.Design) *rulebook {
	book := &rulebook{owners: make([]*ruleState, len(program.LEDs)), brightness: 100, turns: map[int]*ruleState{}}
	for i, pattern := range design.Patterns {
		compiled := program.Patterns[i]
		s := &ruleState{Pattern: pattern, compiled: compiled, level: compiled.Level, nextLevel: compiled.Level}
		s.rawLength = table.Once(program, compiled)
		book.states = append(book.states, s)
	}
	return book
}

// playing is its pattern at its level. A pattern keeps the times that it has in the firmware's brightest colours.
func (s *ruleState) playing() *chips.Pattern { return table.Brightest(s.compiled.AtLevel(s.level)) }

func (s *ruleState) restart() {
	s.place = 0
	s.starts++
}

func (s *ruleState) counted() bool { return s.Repeat > 0 }

func (s *ruleState) cycle() time.Duration {
	if s.playing().Cycle == 0 {
		return steadyCycle
	}
	return s.playing().Cycle
}

// once is how long a trigger shows it, in whole milliseconds.
func (s *ruleState) once() time.Duration {
	length := s.cycle() * time.Duration(max(s.Repeat, 1))
	if s.compiled.Raw {
		length = s.rawLength
	}
	return length.Truncate(time.Millisecond)
}

func (s *ruleState) wantsLED(led int) bool { return s.Zone == nil || slices.Contains(s.Zone, led+1) }

// wanted says that firmware's events call for it.
func (s *ruleState) wanted() bool { return s.stays || s.left > 0 }

// cycleLeft is the time to the end of the cycle that has begun. It is 0 between two cycles.
func (s *ruleState) cycleLeft() time.Duration {
	if s.counted() && s.place >= s.cycle()*time.Duration(s.Repeat) {
		return 0
	}
	if s.playing().Cycle == 0 && !s.compiled.Raw && s.place >= s.cycle() {
		return 0
	}
	return (s.cycle() - s.place%s.cycle()) % s.cycle()
}

func (b *rulebook) shows(s *ruleState) bool { return slices.Contains(b.owners, s) }

// finishing says that the state keeps its LEDs, whatever else happens.
func (b *rulebook) finishing(s *ruleState) bool { return s.Finish && b.shows(s) && s.cycleLeft() > 0 }

func (b *rulebook) active(s *ruleState) bool { return s.wanted() || b.finishing(s) }

func (b *rulebook) find(name string) *ruleState {
	return b.states[slices.IndexFunc(b.states, func(s *ruleState) bool { return s.Name == name })]
}

// take hears an event. It shows at the next decide.
func (b *rulebook) take(e states.Event) {
	switch e.Verb {
	case states.On, states.Off:
		s := b.find(e.Pattern)
		if s.on != (e.Verb == states.On) {
			s.on = !s.on
			s.said = e.Verb
		}
	case states.Trigger:
		b.find(e.Pattern).said = e.Verb
	case states.Cancel:
		b.cancel(b.find(e.Pattern))
	case states.Stop:
		for _, s := range b.states {
			b.cancel(s)
		}
	case states.Level:
		b.find(e.Pattern).nextLevel = e.Percent
	case states.Brightness:
		b.brightness = e.Percent
	}
}

func (b *rulebook) cancel(s *ruleState) {
	s.on = false
	s.said = states.Cancel
	s.restart()
}

// decide gives out the LEDs.
func (b *rulebook) decide() {
	for _, s := range b.states {
		b.takeLevel(s)
		b.takeEvent(s)
	}
	for _, s := range b.states {
		if s.Turns {
			b.passTurn(s.Priority)
		}
	}
	owners := make([]*ruleState, len(b.owners))
	for led, owner := range b.owners {
		if owner != nil && b.finishing(owner) {
			owners[led] = owner
		} else {
			owners[led] = b.highest(led)
		}
	}
	for _, s := range b.states {
		appears := !b.shows(s) && slices.Contains(owners, s)
		if appears && s.Hidden != model.Continue {
			s.restart()
			s.turnLeft = s.once()
		}
		if appears && s.Hidden == model.Wait && s.left > 0 {
			s.left = s.once()
		}
	}
	if !slices.Equal(owners, b.owners) {
		b.handedOver = b.now
	}
	b.owners = owners
	b.decided()
}

// takeLevel acts on a new level. A blink code then counts afresh, but only after a cycle that it has to finish.
func (b *rulebook) takeLevel(s *ruleState) {
	if s.Effect.Name != "blink-code" {
		if s.compiled.AtLevel(s.nextLevel) != s.compiled.AtLevel(s.level) {
			s.restart()
		}
		s.level = s.nextLevel
		return
	}
	flashes := min(s.nextLevel, mostFlashes)
	if flashes == s.level || b.finishing(s) {
		return
	}
	s.level = flashes
	s.restart()
	if s.left > 0 {
		s.left = s.once()
	}
}

// takeEvent acts on the state's last event, but only after a cycle that it has to finish.
func (b *rulebook) takeEvent(s *ruleState) {
	if s.said == "" || b.finishing(s) {
		return
	}
	yields := s.counted() && !s.Hold
	s.stays = s.on && !yields
	s.left = 0
	if s.said == states.Trigger || (s.on && yields) {
		s.left = s.once()
	}
	s.restart()
	s.said = ""
}

// passTurn goes to the next state in the file, if the present turn is over.
func (b *rulebook) passTurn(priority int) {
	holder := b.turns[priority]
	if holder != nil && holder.wanted() && holder.turnLeft > 0 {
		return
	}
	after := slices.Index(b.states, holder) + 1
	b.turns[priority] = nil
	for _, s := range slices.Concat(b.states[after:], b.states[:after]) {
		if s.Turns && s.Priority == priority && s.wanted() {
			b.turns[priority] = s
			if s != holder {
				s.turnLeft = s.once()
			}
			return
		}
	}
}

func (b *rulebook) highest(led int) (best *ruleState) {
	for _, s := range b.states {
		waitsForTurn := s.Turns && b.turns[s.Priority] != s
		if !s.wanted() || waitsForTurn || !s.wantsLED(led) {
			continue
		}
		if best == nil || s.Priority >= best.Priority {
			best = s
		}
	}
	return best
}

// runTo lets time pass, and decides again whenever something runs out on the way.
// What runs out at the very end is left for the next decide, so that the events of that instant come first.
func (b *rulebook) runTo(end time.Duration) {
	for b.now < end {
		step := min(end-b.now, b.untilSomethingRunsOut())
		for _, s := range b.states {
			b.pass(s, step)
		}
		b.now += step
		if b.now < end {
			b.decide()
		}
	}
}

func (b *rulebook) untilSomethingRunsOut() time.Duration {
	soonest := time.Hour
	for _, s := range b.states {
		for _, wait := range []time.Duration{s.left, s.cycleLeft(), s.cycle(), s.turnLeft} {
			if wait > 0 {
				soonest = min(soonest, wait)
			}
		}
	}
	return soonest
}

func (b *rulebook) pass(s *ruleState, step time.Duration) {
	if !b.active(s) {
		return
	}
	if b.shows(s) {
		s.turnLeft = max(s.turnLeft-step, 0)
	}
	if s.Hidden == model.Wait && !b.shows(s) {
		return
	}
	s.place += step
	s.left = max(s.left-step, 0)
}
