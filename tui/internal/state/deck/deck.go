// Package deck plays a scene: it keeps the playhead, the simulators and the real LEDs at the same place.
package deck

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/span"
	"ledtui/internal/program/states"
	"ledtui/internal/program/tweak"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// LEDs are real ones that follow the deck.
type LEDs interface {
	// Connected reports whether a cue is worth making.
	Connected() bool
	Show(link.Cue)
}

// Deck owns a scene's time.
type Deck struct {
	ui.Scene
	// LEDs may be nil.
	LEDs LEDs

	// The playhead was at from when the wall clock was at since.
	from  time.Duration
	since time.Time

	// gallery says that all patterns are on show, and galleryAt when their time was last moved on.
	gallery   bool
	galleryAt time.Time
	// opening is the events that the switchboard started with, until there is another.
	opening []states.Event
	// visited names the patterns that have been chosen, the latest first.
	visited []string

	// tweaks are the register edits, made on the chips of the program tweaked. They are left out while
	// other chips show, or while they fail tweak.Check with the error unsuited.
	tweaks   []tweak.Tweak
	tweaked  *chips.Program
	unsuited error
}

// New returns a deck that will play what it is given to Load.
func New() *Deck {
	return &Deck{Scene: ui.Scene{Playing: true, Speed: 1, Exposure: 1, Celsius: model.Reference}}
}

// Load goes on to one of a program's patterns, from its start. On the switchboard, it only chooses the pattern.
func (d *Deck) Load(design model.Design, program *chips.Program, index int) {
	d.Before = nil
	d.Switchboard = d.Switchboard && d.gallery && program == d.Program
	if d.Switchboard {
		d.take(design, program, index)
	} else {
		d.States = d.arrival(program, patternOf(program, index))
		d.moveTo(0)
		d.take(design, program, index)
		if d.connected() && d.InRealTime() {
			d.cueArrival()
		}
	}
	d.simulate()
}

// Revise takes an edit of the pattern that is playing. The playhead stays, unless the pattern had ended.
func (d *Deck) Revise(design model.Design, program *chips.Program, index int) {
	if d.Switchboard && d.States.Fits(program) {
		d.Advance()
		d.States = d.States.Then(program, d.States.Pending()...)
		d.moveTo(0)
		d.opening = nil
		d.take(design, program, index)
		d.cueStory(false)
		d.simulate()
		return
	}
	d.Before = nil
	if link.SameChips(program, d.Program) {
		d.Before = d.Player
	}
	hasEnded := d.playhead() >= d.Pattern.Duration
	isFarAlong := d.hasBackdrop() && d.playhead() > longestBackdropEdit
	restart := d.Switchboard || (d.Playing && (hasEnded || isFarAlong))
	if restart {
		d.moveTo(0)
	}
	d.States = nil
	d.Switchboard = false
	d.take(design, program, index)
	if d.InRealTime() {
		d.cue(restart) // first, since the simulators take longer than the compiler
	}
	d.simulate()
}

func patternOf(program *chips.Program, index int) *chips.Pattern {
	if len(program.Patterns) == 0 {
		return program.Off
	}
	return program.Patterns[ui.Clamp(index, len(program.Patterns))]
}

func (d *Deck) take(design model.Design, program *chips.Program, index int) {
	d.Design, d.Program, d.Index, d.Pattern = design, program, ui.Clamp(index, len(program.Patterns)), patternOf(program, index)
	d.retweak()
	d.layBackdrop()
}

func (d *Deck) simulate() {
	d.Span, d.Starts = span.Of(d.Program, d.Pattern), make([]time.Duration, len(d.Pattern.Slots))
	for i := 1; i < len(d.Starts); i++ {
		d.Starts[i] = d.Starts[i-1] + d.Pattern.Slots[i-1].Time
	}
	if len(d.Tweaks) > 0 && d.Pattern.Duration == chips.Endless {
		d.Span.End = chips.Endless // a tweak may set an engine going
	}
	if len(d.Tweaks) == 0 {
		d.Played = d.solo()
	}
	d.Player, d.Probe = chips.NewPlayer(d.Program, d.Played), chips.NewPlayer(d.Program, d.Played)
	d.Advance()
}

// solo is the writes that the engine makes for the chosen pattern.
func (d *Deck) solo() *chips.Pattern {
	solo, err := states.Solo(d.Program, d.Pattern, states.FullBrightness)
	if err != nil {
		return d.Pattern // too long to record; its own writes make the same light, but for rounding
	}
	return solo
}

// InRealTime reports whether the LEDs play the pattern itself, and not still frames of it.
func (d *Deck) InRealTime() bool { return d.Playing && d.Speed == 1 }

// Cue is what the LEDs should show if they start now. The switchboard's states start afresh with them.
func (d *Deck) Cue() link.Cue {
	switch {
	case d.InRealTime() && d.Switchboard:
		d.startStory(d.standing())
		return d.storyCue(true, d.opening)
	case d.InRealTime() && len(d.Tweaks) == 0:
		return link.Cue{Program: d.Program, Pattern: d.Pattern, Beside: d.backdropPatterns(), Restart: true, From: d.playhead()}
	case d.InRealTime():
		return link.Cue{Program: d.Program, Pattern: d.Played, Restart: true, From: d.playhead()}
	}
	still := d.still()
	return link.Cue{Program: still, Pattern: still.Patterns[0], Restart: true}
}

func (d *Deck) connected() bool { return d.LEDs != nil && d.LEDs.Connected() }

func (d *Deck) cue(restart bool) {
	if d.connected() {
		cue := d.Cue()
		cue.Restart = restart
		d.LEDs.Show(cue)
	}
}

func (d *Deck) playhead() time.Duration {
	if !d.Playing {
		return d.from
	}
	return d.from + time.Duration(float64(time.Since(d.since))*d.Speed)
}

func (d *Deck) moveTo(t time.Duration) { d.from, d.since = max(t, 0), time.Now() }

// Advance brings the light up to the playhead.
func (d *Deck) Advance() {
	now := d.playhead()
	d.Now = now
	if d.Playing && !d.Switchboard && !d.hasBackdrop() {
		d.Now = min(now, d.Span.End)
	}
	d.Player.Celsius = d.Celsius
	d.Player.Seek(d.Now)
	d.Moving = d.Playing && d.Now < d.Span.End && !d.Player.Done()
	if d.States != nil {
		d.States.Celsius = d.Celsius
		d.States.Seek(now)
		d.Moving = d.Moving || d.Playing && !d.States.Done()
	}
	d.Light = d.Chips().Light(d.Light[:0])
	if d.gallery && d.Playing {
		d.GalleryTime, d.Moving = d.GalleryTime+time.Duration(float64(time.Since(d.galleryAt))*d.Speed), true
	}
	d.galleryAt = time.Now()
	if !d.InRealTime() {
		d.cue(false)
	}
}

// Seek pauses at a time.
func (d *Deck) Seek(t time.Duration) { d.run(false, d.Speed, t) }

func (d *Deck) run(playing bool, speed float64, from time.Duration) {
	d.Playing, d.Speed, d.galleryAt = playing, speed, time.Now()
	d.moveTo(from)
	if from != d.Now && !d.Switchboard {
		d.dropArrival() // after a seek, it does not apply
	}
	if d.InRealTime() {
		d.cue(true)
	}
	d.Advance()
}

// Follow moves the playhead to where the real LEDs are, given when they started.
func (d *Deck) Follow(epoch time.Time) {
	if d.InRealTime() && (!d.Switchboard || d.opening != nil) {
		d.from, d.since = 0, epoch
		d.Advance()
	}
}
