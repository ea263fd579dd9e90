package link

import (
	"reflect"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/regimage"
	"ledtui/internal/program/states"
	"ledtui/model"
)

// This file has what a player does with a cue of one pattern, which the engine plays as its only state.

func (c Cue) newSolo() *states.Machine {
	brightness := states.FullBrightness
	if c.Brightness != nil {
		brightness = *c.Brightness
	}
	return states.NewSolo(c.Program, c.Pattern, brightness, c.Beside...)
}

// startPattern plays the pattern from a time if the host plays it, and otherwise from its start.
func (p *player) startPattern(from time.Duration) error {
	if from > 0 && p.Pattern.Engine == model.OnHost && !p.Pattern.Raw {
		ahead := p.rehearse(from)
		p.startClock(from)
		return p.join(ahead)
	}
	p.machine = p.newSolo()
	p.startClock(0)
	var writes []chips.Write
	writes, p.next = p.machine.Step(0)
	if err := p.sendFrame(writes); err != nil {
		return err
	}
	if p.Pattern.Engine == model.OnChip {
		p.startClock(0) // the last write set the chip going
	}
	if p.Pattern.Raw {
		return nil
	}
	// An edit or a tweak may have changed what the init sets.
	images := regimage.AfterInit(p.Program)
	for _, w := range writes {
		regimage.Record(images, p.Program, w)
	}
	return p.sendChanges(images)
}

// takePattern goes from an earlier cue to the present one.
func (p *player) takePattern(old Cue) error {
	if p.FadesIn && p.inited && slices.Contains(p.Program.Patterns, p.Pattern) && p.machine.Fits(p.Program) {
		p.machine.SwitchTo(p.Program, p.Pattern, p.Beside...)
		p.epoch = time.Now()
		return p.advance()
	}
	if p.Pattern.Raw && !p.Restart && reflect.DeepEqual(old.Pattern.Start, p.Pattern.Start) {
		return nil
	}
	if old.States || needsInit(old.Program, p.Program) {
		p.inited = false
	}
	if p.Restart {
		return p.start(p.From)
	}
	if !p.inited || p.Pattern.Raw {
		return p.start(0)
	}
	edited := p.rehearse(time.Since(p.epoch))
	if !p.canJoin(edited) {
		return p.start(0)
	}
	return p.join(edited)
}

// needsInit reports whether an edit changes the init by more than a few registers that may be written at any time.
func needsInit(old, edited *chips.Program) bool {
	before := regimage.AfterInit(old)
	for i, after := range regimage.AfterInit(edited) {
		if before[i].Known != after.Known || after.Restarts(&edited.Spec, &before[i]) {
			return true
		}
	}
	return false
}

// rehearsal is the engine after it has played the pattern up to some time without a bus.
type rehearsal struct {
	machine *states.Machine
	next    time.Duration
	// images are the registers that it would have left in each chip.
	images []regimage.Image
}

func (p *player) rehearse(until time.Duration) rehearsal {
	r := rehearsal{machine: p.newSolo(), images: regimage.AfterInit(p.Program)}
	r.next = r.machine.SkipTo(0, until, func(w chips.Write) { regimage.Record(r.images, p.Program, w) })
	return r
}

// canJoin reports whether the chips can get to a rehearsal's registers while they play on.
func (p *player) canJoin(r rehearsal) bool {
	for i, t := range p.targets {
		if r.images[i].Restarts(&p.Program.Spec, &t.shadow) {
			return false
		}
	}
	return r.machine.IsDark() == p.machine.IsDark()
}

// join goes on with a rehearsal's engine, and sends only the registers that differ.
func (p *player) join(r rehearsal) error {
	p.machine = r.machine
	p.next = r.next
	p.origin = p.epoch
	// The rehearsal may have passed a write that feeds a watchdog. That changes no register, so it has to be forced.
	if feedsWatchdog(&p.Program.Spec, p.Pattern) {
		for _, t := range p.targets {
			t.forgetVolatile(&p.Program.Spec)
		}
	}
	return p.sendChanges(r.images)
}

func feedsWatchdog(spec *chips.Spec, pattern *chips.Pattern) bool {
	feeds := func(w chips.Write) bool { return spec.Register(w.Register).Twice }
	feedsLater := func(w chips.Write) bool { return w.At > 0 && feeds(w) }
	return slices.ContainsFunc(spec.Registers, func(r chips.Register) bool { return r.Twice }) &&
		(slices.ContainsFunc(pattern.Loop.Writes, feeds) || slices.ContainsFunc(pattern.Start.Writes, feedsLater))
}

// sendChanges sends the registers in which the chips differ from some images.
func (p *player) sendChanges(images []regimage.Image) error {
	var writes []chips.Write
	for i, t := range p.targets {
		writes = append(writes, images[i].Writes(&p.Program.Spec, t.address, &t.shadow)...)
	}
	return p.sendFrame(writes)
}
