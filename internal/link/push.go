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
	// Brightness, in percent, dims the pattern. It may be nil.
	Brightness *int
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
	cue := Cue{Program: program, Pattern: pattern, Brightness: options.Brightness}
	if options.Story != nil || options.Events != nil {
		cue = Cue{Program: program, Pattern: program.Off, States: true, Events: options.Story}
	}
	k, err := connect(bus, cue, options.Force)
	k.events = options.Events
	k.stays = options.For > 0 || options.Events != nil
	if err == nil {
		err = k.begin(options)
	}
	if options.Events != nil && mayPass(err) {
		k.keepTime()
		k.note(err)
	} else if err != nil {
		return Advised(err)
	}
	end := never()
	if options.For > 0 {
		end = k.epoch.Add(options.For)
	}
	return Advised(k.playOut(ctx, end, options))
}

// mayPass reports whether an error is of chips or a bus that are missing, and may come back.
func mayPass(err error) bool {
	_, lost := errors.AsType[*Loss](err)
	refusal, refused := errors.AsType[*Refusal](err)
	return lost || (refused && refusal.Missing)
}

// begin starts the pattern.
func (k *keeper) begin(options PushOptions) error {
	if options.NoInit && !k.Pattern.Raw {
		k.assumeInit()
		if err := k.warnOfMissingInit(options.Say); err != nil {
			return err
		}
	}
	err := k.start(0)
	if err == nil && !k.unfinished() {
		err = k.flush()
	}
	if err != nil {
		return err
	}
	if options.Started != nil {
		options.Started()
	}
	if !options.Verify {
		return nil
	}
	err = k.verify(options.Say)
	if err != nil && k.unfinished() {
		_ = k.off() // the first error is the one to tell
	}
	return err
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

// playOut plays until the light needs no host or, with options.For, until the end.
// Chips that go missing are waited for even past that, so that they are left as they should be.
func (k *keeper) playOut(ctx context.Context, end time.Time, options PushOptions) error {
	r := reporter{say: options.Say}
	// Patience also counts from the first failure to turn off or leave. Otherwise a chip
	// that answers each search and then fails again would keep push running for ever.
	firstFailedExit := never()
	for {
		r.report(k)
		timeIsUp := !time.Now().Before(end)
		switch {
		case ctx.Err() != nil:
			return k.stop(options.Say)
		case k.lost != nil:
			if timeIsUp {
				k.events = nil
				k.show(Cue{Program: k.Program, Pattern: k.Program.Off, Restart: true})
			}
			if k.hasWaitedSince(k.lostAt) || k.hasWaitedSince(firstFailedExit) {
				return fmt.Errorf("%w, and was not back after %s", k.lost, units.Duration(time.Since(k.lostAt).Round(time.Second/10)))
			}
			k.workUntil(ctx, never())
		case timeIsUp:
			k.note(k.off())
			if k.lost == nil {
				return nil
			}
			firstFailedExit = earlier(firstFailedExit, k.lostAt)
		case options.For == 0 && k.events == nil && !k.unfinished():
			k.leave()
			if k.lost == nil {
				r.report(k)
				return nil
			}
			firstFailedExit = earlier(firstFailedExit, k.lostAt)
		default:
			k.workUntil(ctx, end)
		}
	}
}

// workUntil waits for the next thing to do and does it, unless a time comes first.
func (k *keeper) workUntil(ctx context.Context, end time.Time) {
	wake := k.wake()
	if !wake.Before(end) {
		k.await(end, ctx.Done())
		return
	}
	came, _ := k.await(wake, ctx.Done())
	if came {
		k.work()
	}
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

// hasWaitedSince reports whether the patience for a loss has run out, counted from a time.
func (k *keeper) hasWaitedSince(start time.Time) bool {
	patience := chipPatience
	if isCut(k.lost) {
		patience = busPatience
	}
	return k.events == nil && time.Since(start) > patience
}

// leave makes sure that the chips have all that was sent, and takes a last look at each for faults.
func (k *keeper) leave() {
	k.note(k.arm(false))
	if k.lost == nil {
		k.note(k.flush())
	}
	for range k.targets {
		if k.lost == nil {
			ask, finish := k.poll()
			ask()
			finish()
		}
	}
}

// stop turns the LEDs off when push is interrupted. A service that is stopped while its chips are missing has not failed.
func (k *keeper) stop(say func(string)) error {
	isService := k.events != nil
	if isService && k.lost != nil {
		k.show(Cue{Program: k.Program, Pattern: k.Program.Off, Restart: true})
		k.events = nil
		k.search()
	}
	err := k.lost
	if err == nil {
		err = k.off()
	}
	if err == nil {
		say("stopped; the LEDs are off")
		return nil
	}
	err = fmt.Errorf("%w, so the LEDs could not be turned off", err)
	if isService {
		say("stopped; " + err.Error())
		return nil
	}
	return err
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
