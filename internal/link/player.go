package link

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/states"
)

// Cue is what the LEDs should show: one pattern, or all the program's states.
type Cue struct {
	Program *chips.Program
	Pattern *chips.Pattern
	// Beside are other patterns of the program, which show on the LEDs outside the pattern's zone.
	Beside []*chips.Pattern
	// Brightness, in percent, dims the pattern. It may be nil.
	Brightness *int
	// Restart starts the pattern afresh: at From if the host plays it, and otherwise
	// at 0. Without it the cue is an edit, and the pattern goes on if it can.
	Restart bool
	From    time.Duration
	// FadesIn has a Restart begin from the light that is there, as a change of state does.
	FadesIn bool

	// States plays the program by the rules of states, and Pattern is then the program's Off. Events
	// count from when the cue is taken, and add to those of earlier cues unless it is a Restart.
	States bool
	Events []states.Event
}

// SameChips reports whether two programs are for one part at the same addresses.
func SameChips(a, b *chips.Program) bool {
	return a.Part.Name == b.Part.Name && slices.Equal(a.Addresses, b.Addresses)
}

// player runs the engine on the wall clock, and carries its writes to one bus.
// The engine never hears of a failure: Retry tries a transfer again, and a keeper recovers from a loss.
type player struct {
	bus     Bus
	pipe    Pipeline // the bus, if it is one
	targets []*target
	// sent is called for each write, after the target's mirror has taken it.
	sent func(w chips.Write, mirror chips.Chip, err error)

	Cue
	machine *states.Machine
	origin  time.Time      // the machine's time 0; zero until its first update
	next    time.Duration  // the machine's next update, or chips.Endless
	story   []states.Event // still to come, in the machine's time
	epoch   time.Time      // when the pattern or the story started

	lastSent  time.Time
	notBefore time.Time // when the last write has settled
	inited    bool
	// stays says that the host will turn the LEDs off later, even if the chip plays the pattern.
	stays bool
	// armed says whether the far end has the writes that turn the LEDs off. It is nil if that is not known.
	armed *bool
}

func newPlayer(bus Bus, cue Cue) *player {
	p := &player{bus: bus, next: chips.Endless, sent: func(chips.Write, chips.Chip, error) {}}
	p.pipe, _ = bus.(Pipeline)
	for _, address := range cue.Program.Addresses {
		p.targets = append(p.targets, &target{port: port{bus, address}})
	}
	p.Cue = p.receive(cue)
	p.forget()
	return p
}

// forget drops all that is known of the chips' registers.
func (p *player) forget() {
	p.inited = false
	p.armed = nil
	for _, t := range p.targets {
		t.forget(p.Program.Part)
	}
}

// assumeInit takes the chips to have had the init already.
func (p *player) assumeInit() {
	p.inited = true
	for _, w := range p.Program.Init.Writes {
		p.target(w).take(&p.Program.Spec, w, true)
	}
}

func (p *player) target(w chips.Write) *target {
	return p.targets[slices.Index(p.Program.Addresses, w.Address)]
}

func (p *player) send(writes ...chips.Write) error {
	for _, w := range writes {
		if p.pipe == nil {
			time.Sleep(time.Until(p.notBefore))
		}
		t := p.target(w)
		err := t.send(&p.Program.Spec, w)
		p.sent(w, t.mirror, err)
		if err != nil {
			return err
		}
		p.lastSent = time.Now()
		p.notBefore = p.lastSent.Add(w.Settle)
	}
	return nil
}

// start sends the init if the chips need it, and then the light. A pattern joins at a time if it can, and a story goes on.
func (p *player) start(from time.Duration) error {
	p.notBefore = time.Time{}
	if err := p.sendInit(); err != nil {
		return err
	}
	if p.States {
		return p.resumeStory()
	}
	return p.startPattern(from)
}

// sendInit goes before the engine's clock starts, or a long init would eat the first slots.
func (p *player) sendInit() error {
	if p.Pattern.Raw {
		p.inited = false
		return nil
	}
	if p.inited {
		return nil
	}
	if err := p.send(p.Program.Init.Writes...); err != nil {
		return err
	}
	if err := p.flush(); err != nil {
		return err
	}
	if p.pipe == nil {
		time.Sleep(time.Until(p.notBefore))
	}
	p.inited = true
	return nil
}

// take moves on to a cue that has been received, with as few writes as it can.
func (p *player) take(cue Cue) error {
	old := p.Cue
	p.Cue = cue
	switch {
	case cue.States && cue.Restart:
		p.inited = false
		return p.start(0)
	case cue.States:
		return p.advance()
	}
	return p.takePattern(old)
}

// nextAt is the machine's time of its next update or event, or chips.Endless.
func (p *player) nextAt() time.Duration {
	if len(p.story) > 0 {
		return min(p.next, p.story[0].At)
	}
	return p.next
}

// due is when advance is next needed. It is not ok if that is never.
func (p *player) due() (at time.Time, ok bool) {
	next := p.nextAt()
	if next == chips.Endless {
		return at, false
	}
	at = units.Later(p.origin.Add(next), p.notBefore)
	if p.pipe != nil {
		at = units.Later(at, p.pipe.Ready())
	}
	return at, true
}

// step brings the engine up to the present, and returns the writes that it asks for.
func (p *player) step() (writes []chips.Write) {
	if p.origin.IsZero() {
		p.startClock(0)
	}
	now := time.Since(p.origin)
	for len(p.story) > 0 && p.story[0].At <= now {
		p.machine.Apply(p.story[0])
		p.story = p.story[1:]
	}
	writes, p.next = p.machine.Step(now)
	return writes
}

// startClock makes the present a time of the machine, and of what it plays.
func (p *player) startClock(now time.Duration) {
	p.origin = time.Now().Add(-now)
	p.epoch = p.origin
}

// advance sends what is due.
func (p *player) advance() error { return p.sendFrame(p.step()) }

// unfinished reports whether the light still needs the host.
func (p *player) unfinished() bool {
	if p.nextAt() == chips.Endless {
		return false
	}
	return p.States || !p.machine.LeftToChips()
}

func (p *player) off() error {
	p.notBefore = time.Time{}
	if err := p.send(p.Program.Off.Start.Writes...); err != nil {
		return err
	}
	if err := p.arm(false); err != nil {
		return err
	}
	return p.flush()
}
