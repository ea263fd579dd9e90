package link

import (
	"context"
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// patience is how long Push waits for a chip to come back.
const patience = 5 * time.Second

// PushOptions adjust Push.
type PushOptions struct {
	Force, Verify bool
	// For, if it is not 0, is how long to wait before turning the LEDs off.
	For time.Duration
	// Say is told of faults, losses and recoveries.
	Say func(message string)
	// Started, which may be nil, is called once the pattern shows.
	Started func()
}

// Push sends the init and a pattern, and stays for as long as the pattern needs the
// host. If the context ends before that, it turns the LEDs off.
func Push(ctx context.Context, bus Bus, program *chips.Program, pattern *chips.Pattern, options PushOptions) error {
	k, err := connect(bus, Cue{Program: program, Pattern: pattern}, options.Force)
	if err != nil {
		return err
	}
	if err := k.start(0); err != nil {
		return fmt.Errorf("%w; check the power and the wiring", err)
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
	end := k.epoch.Add(min(pattern.Length(), 100*365*24*time.Hour))
	if options.For > 0 {
		end = k.epoch.Add(options.For)
	}
	r := reporter{say: options.Say}
	for range k.targets {
		if !k.unfinished() && k.lost == nil {
			k.poll()
		}
	}
	for r.report(k); ctx.Err() == nil; r.report(k) {
		wake := k.wake()
		if k.lost != nil && (time.Since(k.lostAt) > patience || wake.After(end)) {
			return fmt.Errorf("%w, and was not back after %s; check the power and the wiring", k.lost, units.Duration(time.Since(k.lostAt).Round(time.Second/10)))
		}
		if !wake.Before(end) && (options.For > 0 || !k.unfinished()) {
			sleep(ctx, end)
			break
		}
		if sleep(ctx, wake) {
			k.work()
		}
	}
	if k.lost != nil {
		return fmt.Errorf("%w, so the LEDs could not be turned off", k.lost)
	}
	if options.For == 0 && ctx.Err() == nil {
		return nil
	}
	if err = k.off(); err == nil && ctx.Err() != nil {
		options.Say("stopped; the LEDs are off")
	}
	return err
}

// sleep reports whether the time came before the context ended.
func sleep(ctx context.Context, until time.Time) bool {
	timer := time.NewTimer(time.Until(until))
	defer timer.Stop()
	select {
	case <-timer.C:
		return true
	case <-ctx.Done():
		return false
	}
}

func (k *keeper) verify(say func(string)) error {
	if k.Program.Spec.WriteOnly {
		say(fmt.Sprintf("the %s is write-only, so nothing can be read back; it acknowledged the writes", k.Program.Part))
		return nil
	}
	total := 0
	for _, t := range k.targets {
		count, err := t.verify(&k.Program.Spec)
		if total += count; err != nil {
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
	if k.restorations > r.restorations {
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
	return k.off()
}
