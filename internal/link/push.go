package link

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/regimage"
	"ledtui/internal/program/states"
)

// Push waits this long for a chip to come back, and for an adapter or a connection, which take longer.
const (
	chipPatience = 5 * time.Second
	busPatience  = 15 * time.Second
)

// PushOptions adjust Push.
type PushOptions struct {
	Force, Verify bool
	// NoInit takes the chips to be set up already. One that loses its power still gets the init.
	NoInit bool
	// For, if it is not 0, is how long to wait before turning the LEDs off.
	For time.Duration
	// Story, if there is one, plays in place of the pattern.
	Story []states.Event
	// Events, if it is not nil, gives more events of the story, as they happen. The story lasts until it is closed.
	Events <-chan states.Event
	// Say is told of faults, losses and recoveries.
	Say func(message string)
	// Started, which may be nil, is called once the pattern shows.
	Started func()
}

// Push sends the init and a pattern, and stays for as long as the pattern needs the
// host. If the context ends before that, it turns the LEDs off.
func Push(ctx context.Context, bus Bus, program *chips.Program, pattern *chips.Pattern, options PushOptions) error {
	cue, length := Cue{Program: program, Pattern: pattern}, pattern.Length()
	if options.Story != nil {
		cue, length = Cue{Program: program, Pattern: program.Off, States: true, Events: options.Story}, chips.Endless
	}
	k, err := connect(bus, cue, options.Force)
	refusal, refused := errors.AsType[*Refusal](err)
	switch {
	case options.Events != nil && refused && refusal.Missing:
		k = &keeper{player: newPlayer(bus, cue), force: options.Force}
		k.timed = options.For > 0
		k.story.origin, k.epoch = time.Now(), time.Now()
		k.note(err)
	case err != nil:
		return err
	default:
		if err := k.begin(options); err != nil {
			return err
		}
	}
	k.events = options.Events
	end := k.epoch.Add(min(length, 100*365*24*time.Hour))
	if options.For > 0 {
		end = k.epoch.Add(options.For)
	}
	if err := k.playUntil(ctx, end, &reporter{say: options.Say}); err != nil {
		return Advised(err)
	}
	switch {
	case k.lost != nil && k.events != nil && ctx.Err() != nil:
		options.Say(fmt.Sprintf("stopped; %v, so the LEDs could not be turned off", k.lost))
		return nil
	case k.lost != nil:
		return fmt.Errorf("%w, so the LEDs could not be turned off", k.lost)
	case options.For == 0 && ctx.Err() == nil:
		return Advised(k.flush())
	}
	if err = k.off(); err == nil && ctx.Err() != nil {
		options.Say("stopped; the LEDs are off")
	}
	return Advised(err)
}

// begin starts the pattern. If that is all there is to send, it also looks for faults.
func (k *keeper) begin(options PushOptions) error {
	k.timed = options.For > 0
	if options.NoInit && !k.Pattern.Raw {
		k.assumeInit()
		if err := k.warnOfMissingInit(options.Say); err != nil {
			return Advised(err)
		}
	}
	err := k.start(0)
	if err == nil && !k.unfinished() {
		err = k.flush()
	}
	if err != nil {
		return Advised(err)
	}
	if options.Started != nil {
		options.Started()
	}
	if options.Verify {
		if err := k.verify(options.Say); err != nil {
			if k.unfinished() {
				_ = k.off() // the first error is the one to tell
			}
			return err
		}
	}
	for range k.targets {
		if !k.unfinished() && k.lost == nil {
			ask, finish := k.poll()
			ask()
			finish()
		}
	}
	return nil
}

// warnOfMissingInit names each chip that is assumed to have had the init, but whose registers say otherwise.
func (k *keeper) warnOfMissingInit(say func(string)) error {
	for _, t := range k.targets {
		r := k.signOfInit(t)
		if r == nil {
			continue
		}
		value, err := t.Read(r.Address)
		if err != nil {
			return t.lost(err)
		}
		want := t.mirror.Read(r.Address)
		if (value^want)&^r.Volatile != 0 {
			say(fmt.Sprintf("the chip at 0x%02x has not had this design's init: %s reads %02x, not %02x; push once without --no-init", t.address, r.Name, value, want))
		}
	}
	return nil
}

// signOfInit is a register that the init moves from its power-on value, and nothing else writes. There may be none.
func (k *keeper) signOfInit(t *target) *chips.Register {
	spec := &k.Program.Spec
	if spec.WriteOnly {
		return nil
	}
	var played regimage.Image
	for _, p := range append([]*chips.Pattern{k.Program.Off}, k.Program.Patterns...) {
		for _, w := range slices.Concat(p.Start.Writes, p.Loop.Writes, p.End.Writes) {
			played.Take(spec, w)
		}
	}
	for i, r := range spec.Registers {
		if t.assumed[r.Address] && !played.Known[r.Address] && moved(&r, t.mirror.Read(r.Address), ^r.Volatile) {
			return &spec.Registers[i]
		}
	}
	return nil
}

// playUntil returns at a time or when the context ends. It fails if the chips stay away.
func (k *keeper) playUntil(ctx context.Context, end time.Time, r *reporter) error {
	for r.report(k); ctx.Err() == nil; r.report(k) {
		if k.events == nil && k.story != nil && k.lost == nil && !k.timed && !k.unfinished() {
			break
		}
		wake, patience := k.wake(), chipPatience
		if isCut(k.lost) {
			patience = busPatience
		}
		if k.events == nil && k.lost != nil && (time.Since(k.lostAt) > patience || wake.After(end)) {
			return fmt.Errorf("%w, and was not back after %s", k.lost, units.Duration(time.Since(k.lostAt).Round(time.Second/10)))
		}
		if k.events != nil && k.lost == nil && !k.unfinished() {
			wake = end
		}
		last := !wake.Before(end) && (k.timed || !k.unfinished())
		if last {
			wake = end
		}
		came, _ := k.await(wake, ctx.Done())
		if came && last {
			break
		} else if came {
			k.work()
		}
	}
	return nil
}

func (k *keeper) verify(say func(string)) error {
	if k.Program.Spec.WriteOnly {
		say(fmt.Sprintf("the %s is write-only, so nothing can be read back; it acknowledged the writes", k.Program.Part))
		return nil
	}
	total := 0
	for _, t := range k.targets {
		count, err := t.verify(&k.Program.Spec)
		total += count
		if err != nil {
			return err
		}
	}
	say(fmt.Sprintf("verified %s", text.Count(total, "register")))
	return nil
}

// reporter tells of each change in a keeper once.
type reporter struct {
	say          func(string)
	faults       []string
	lost         bool
	restorations int
}

func (r *reporter) report(k *keeper) {
	if k.lost != nil && !r.lost {
		r.say(k.lost.Error())
	}
	if k.restorations > r.restorations && isCut(k.restored) {
		r.say("the bus is back, and the chip was set up again")
	} else if k.restorations > r.restorations {
		r.say("the chip is back, and was set up again")
	}
	faults := k.allFaults()
	for _, fault := range faults {
		if !slices.Contains(r.faults, fault) {
			r.say(fault)
		}
	}
	r.faults, r.lost, r.restorations = faults, k.lost != nil, k.restorations
}

// Off turns a program's LEDs off.
func Off(bus Bus, program *chips.Program, force bool) error {
	k, err := connect(bus, Cue{Program: program, Pattern: program.Off}, force)
	if err != nil {
		return err
	}
	return Advised(k.off())
}
