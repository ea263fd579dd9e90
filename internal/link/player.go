package link

import (
	"reflect"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/regimage"
	"ledtui/internal/program/states"
	"ledtui/model"
)

// Cue is what the LEDs should show.
type Cue struct {
	Program *chips.Program
	Pattern *chips.Pattern
	// Restart starts the pattern afresh: at From if the host plays it, and otherwise
	// at 0. Without it the cue is an edit, and the pattern goes on if it can.
	Restart bool
	From    time.Duration
	// States plays the program by the rules of states, and Pattern is then the program's Off. Events
	// count from when the cue is taken, and add to those of earlier cues unless it is a Restart.
	States bool
	Events []states.Event
}

func (c Cue) images(t time.Duration) []regimage.Image { return regimage.At(c.Program, c.Pattern, t) }

// SameChips reports whether two programs are for one part at the same addresses.
func SameChips(a, b *chips.Program) bool {
	return a.Part.Name == b.Part.Name && slices.Equal(a.Addresses, b.Addresses)
}

// stall is how late the player must be to skip to the present.
const stall = 50 * time.Millisecond

// player plays cues on one bus, on absolute deadlines. It never waits for a pattern's next write.
type player struct {
	bus     Bus
	pipe    Pipeline // the bus, if it is one
	targets []*target
	// sent is called for each write, after the target's mirror has taken it.
	sent func(w chips.Write, mirror chips.Chip, err error)

	Cue
	story     *story        // nil unless the cue is of states
	epoch     time.Time     // the pattern's time 0
	cursor    time.Duration // the writes before this are made
	notBefore time.Time     // when the last write has settled
	inited    bool
	// timed says that the host will turn the LEDs off at a set time, even if the chip plays the pattern.
	timed bool
	// armed says whether the far end has the writes that turn the LEDs off. It is nil if that is not known.
	armed *bool
}

func newPlayer(bus Bus, cue Cue) *player {
	p := &player{bus: bus, Cue: cue, sent: func(chips.Write, chips.Chip, error) {}}
	p.pipe, _ = bus.(Pipeline)
	for _, address := range cue.Program.Addresses {
		p.targets = append(p.targets, &target{port: port{bus, address}})
	}
	p.forget()
	p.hear(cue)
	return p
}

// forget drops all that is known of the chips' registers.
func (p *player) forget() {
	p.inited, p.armed = false, nil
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
		p.notBefore = time.Now().Add(w.Settle)
	}
	return nil
}

// start sends the init if the pattern needs one, and then the pattern as it is at a time.
func (p *player) start(from time.Duration) error {
	p.notBefore = (time.Time{})
	if p.story != nil {
		return p.startStory()
	}
	if p.Pattern.Raw {
		p.inited = false
	} else if !p.inited {
		if err := p.send(p.Program.Init.Writes...); err != nil {
			return err
		}
		if err := p.flush(); err != nil { // or a long init would eat the first slots
			return err
		}
		p.inited = true
	}
	p.epoch, p.cursor = time.Now(), 0
	if from > 0 && p.Pattern.Engine == model.OnHost && !p.Pattern.Raw {
		p.epoch = p.epoch.Add(-from)
		return p.skipTo(p.images(from), from)
	}
	if err := p.sendInstant(0); err != nil {
		return err
	}
	if p.Pattern.Engine == model.OnChip {
		p.epoch = time.Now() // the last write set the chip going
	}
	// An edit may have changed the init since it was sent.
	if p.Pattern.Raw {
		return nil
	}
	return p.jump(p.images(0), 0)
}

// take moves on to a cue, with as few writes as it can.
func (p *player) take(cue Cue) error {
	old, now := p.Cue, time.Since(p.epoch)
	if cue.States {
		p.Cue = cue
		if !cue.Restart {
			return p.tell()
		}
		p.inited = false
		return p.start(0)
	}
	if cue.Pattern.Raw && !cue.Restart && reflect.DeepEqual(old.Pattern.Start, cue.Pattern.Start) {
		p.Cue = cue
		return nil
	}
	before := p.images(now)
	p.Cue = cue
	if !sameRegisters(regimage.AfterInit(old.Program), regimage.AfterInit(cue.Program), &cue.Program.Spec) {
		p.inited = false
	}
	if cue.Restart {
		return p.start(cue.From)
	}
	after := p.images(now)
	if !p.inited || cue.Pattern.Raw || !sameRegisters(before, after, &cue.Program.Spec) {
		return p.start(0)
	}
	return p.skipTo(after, now)
}

// sameRegisters reports whether the chips can go from one state to another without a new start.
func sameRegisters(before, after []regimage.Image, spec *chips.Spec) bool {
	for i := range before {
		if before[i].Known != after[i].Known || after[i].Restarts(spec, &before[i]) {
			return false
		}
	}
	return true
}

// skipTo is a jump that may pass over the writes that feed a watchdog. Those change no
// register, so it forgets the ones that they write, and the jump feeds it in their place.
func (p *player) skipTo(images []regimage.Image, t time.Duration) error {
	spec := &p.Program.Spec
	if slices.ContainsFunc(spec.Registers, func(r chips.Register) bool { return r.Twice }) {
		for _, writes := range [][]chips.Write{p.Pattern.Loop.Writes, p.Pattern.End.Writes, afterOpening(p.Pattern.Start.Writes)} {
			for _, w := range writes {
				if spec.Register(w.Register).Twice {
					p.target(w).forgetVolatile(spec)
				}
			}
		}
	}
	return p.jump(images, t)
}

func afterOpening(writes []chips.Write) []chips.Write {
	for len(writes) > 0 && writes[0].At == 0 {
		writes = writes[1:]
	}
	return writes
}

// jump sends what the chips lack of the pattern's state at a time.
func (p *player) jump(images []regimage.Image, t time.Duration) error {
	p.cursor = t + 1
	return p.frame(func() error {
		for i, chip := range p.targets {
			if err := p.send(images[i].Writes(&p.Program.Spec, chip.address, &chip.shadow)...); err != nil {
				return err
			}
		}
		return nil
	})
}

// next is the time of the next write, from the epoch, or Endless.
func (p *player) next() time.Duration {
	switch {
	case p.story == nil:
		return p.Pattern.Next(p.cursor)
	case p.story.due() == chips.Endless:
		return chips.Endless
	}
	return p.story.due() - p.story.zero
}

// due is when the next write is. It is not ok if there is none.
func (p *player) due() (at time.Time, ok bool) {
	next := p.next()
	if next == chips.Endless {
		return at, false
	}
	at = units.Later(p.epoch.Add(next), p.notBefore)
	if p.pipe != nil {
		at = units.Later(at, p.pipe.Ready())
	}
	return at, true
}

// advance sends the writes of the next instant, which is due. After a stall, or
// on a bus that cannot keep up, it skips to the present instead.
func (p *player) advance() error {
	if p.story != nil {
		return p.tell()
	}
	next, now := p.Pattern.Next(p.cursor), time.Since(p.epoch)
	if !p.Pattern.Raw && now-next > stall && p.Pattern.Next(next+1) <= now {
		return p.skipTo(p.images(now), now)
	}
	return p.sendInstant(next)
}

func (p *player) sendInstant(t time.Duration) error {
	p.cursor = t + 1
	return p.frame(func() error {
		for w := range p.Pattern.From(t) {
			if w.At > t {
				break
			}
			if err := p.send(w); err != nil {
				return err
			}
		}
		return nil
	})
}

// unfinished reports whether the pattern still needs the host.
func (p *player) unfinished() bool { return p.next() != chips.Endless }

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
