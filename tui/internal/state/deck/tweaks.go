package deck

import (
	"fmt"
	"slices"

	"ledtui/internal/link"
	"ledtui/internal/program/tweak"
	"ledtui/tui/internal/ui"
)

// Tweak replaces the tweaks, unless the new ones would pass the board's limit.
func (d *Deck) Tweak(tweaks []tweak.Tweak) error {
	if err := tweak.Check(d.Program, d.Pattern, tweaks); err != nil {
		return err
	}
	var undone []tweak.Tweak
	for _, t := range d.Tweaks {
		undone = append(undone, tweak.Tweak{Address: t.Address, Register: t.Register})
	}
	d.Advance()
	before, wasPlayed := d.Player, d.Played
	d.tweaks, d.tweaked, d.States, d.Switchboard = tweaks, d.Program, nil, false
	d.hold(tweaks, nil)
	// A paused picture is sent as a still of its light, which would leave out a bit that does not show.
	restart := d.connected() && !d.InRealTime() || d.Played.Raw || wasPlayed.Raw
	if restart {
		d.Playing, d.Speed = true, 1
		d.moveTo(0)
	}
	d.layBackdrop()
	if d.connected() {
		d.LEDs.Show(link.Cue{Program: d.Program, Pattern: tweak.Apply(d.Program, d.solo(), slices.Concat(d.Tweaks, undone)), Restart: restart})
	}
	if d.connected() && d.hasBackdrop() {
		d.LEDs.Show(d.Cue())
	}
	d.Before = before
	d.simulate()
	return nil
}

// retweak holds the tweaks over the chosen pattern, if they suit it.
func (d *Deck) retweak() {
	if len(d.tweaks) == 0 || !link.SameChips(d.Program, d.tweaked) {
		d.hold(nil, nil)
	} else if err := tweak.Check(d.Program, d.Pattern, d.tweaks); err != nil {
		d.hold(nil, err)
	} else {
		d.hold(d.tweaks, nil)
	}
}

func (d *Deck) hold(tweaks []tweak.Tweak, unsuited error) {
	d.Tweaks, d.unsuited = tweaks, unsuited
	d.Played = d.Pattern
	if len(d.Tweaks) > 0 {
		d.Played = tweak.Apply(d.Program, d.solo(), d.Tweaks)
		d.TweakedPeakMA = tweak.Peak(d.Program, d.Played)
	}
}

// Forget drops the tweaks, for another design.
func (d *Deck) Forget() { d.tweaks = nil }

// TweakWarning says why the tweaks do not show, if they do not.
func (d *Deck) TweakWarning() string {
	if d.unsuited != nil {
		return fmt.Sprintf("The tweaks are left out, since %v.", d.unsuited)
	}
	return ui.If(len(d.Tweaks) > 0 && d.Switchboard, "The registers' tweaks wait until you leave the gallery.")
}
