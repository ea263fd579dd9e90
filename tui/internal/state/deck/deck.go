// Package deck plays a scene: it keeps the playhead, the simulators and the real LEDs at the same place.
package deck

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/span"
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
}

// New returns a deck that will play what it is given to Load.
func New() *Deck {
	return &Deck{Scene: ui.Scene{Playing: true, Speed: 1, Exposure: 1, Celsius: model.Reference}}
}

// Load plays one of a program's patterns from its start.
func (d *Deck) Load(design model.Design, program *chips.Program, index int) {
	d.Before = nil
	d.moveTo(0)
	d.take(design, program, index, true)
}

// Revise takes an edit of the pattern that is playing. The playhead stays, unless the pattern had ended.
func (d *Deck) Revise(design model.Design, program *chips.Program, index int) {
	if d.Before = nil; link.SameChips(program, d.Program) {
		d.Before = d.Player
	}
	ended := d.Playing && d.playhead() >= d.Pattern.Duration
	if ended {
		d.moveTo(0)
	}
	d.take(design, program, index, ended)
}

func (d *Deck) take(design model.Design, program *chips.Program, index int, restart bool) {
	d.Design, d.Program, d.Index, d.Pattern = design, program, ui.Clamp(index, len(program.Patterns)), program.Off
	if len(program.Patterns) > 0 {
		d.Pattern = program.Patterns[d.Index]
	}
	if d.InRealTime() {
		d.cue(restart) // first, since the simulators take longer than the compiler
	}
	d.Span, d.Starts = span.Of(program, d.Pattern), make([]time.Duration, len(d.Pattern.Slots))
	for i := 1; i < len(d.Starts); i++ {
		d.Starts[i] = d.Starts[i-1] + d.Pattern.Slots[i-1].Time
	}
	d.Player, d.Probe = chips.NewPlayer(program, d.Pattern), chips.NewPlayer(program, d.Pattern)
	d.Advance()
}

// InRealTime reports whether the LEDs play the pattern itself, and not still frames of it.
func (d *Deck) InRealTime() bool { return d.Playing && d.Speed == 1 }

// Cue is what the LEDs should show if they start now.
func (d *Deck) Cue() link.Cue {
	if d.InRealTime() {
		return link.Cue{Program: d.Program, Pattern: d.Pattern, Restart: true, From: d.playhead()}
	}
	heated := d.Player.Celsius
	d.Player.Celsius = model.Reference // the real chip corrects for its own temperature
	still := d.Program.Still(d.Pattern, d.Player.Light(nil))
	d.Player.Celsius = heated
	return link.Cue{Program: still, Pattern: still.Patterns[0], Restart: true}
}

func (d *Deck) cue(restart bool) {
	if d.LEDs != nil && d.LEDs.Connected() {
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
	d.Now = d.playhead()
	if d.Playing {
		d.Now = min(d.Now, d.Span.End)
	}
	d.Player.Celsius = d.Celsius
	d.Player.Seek(d.Now)
	d.Light = d.Player.Light(d.Light[:0])
	if d.Moving = d.Playing && d.Now < d.Span.End && !d.Player.Done(); !d.InRealTime() {
		d.cue(false)
	}
}

// Seek pauses at a time.
func (d *Deck) Seek(t time.Duration) { d.run(false, d.Speed, t) }

func (d *Deck) run(playing bool, speed float64, from time.Duration) {
	d.Playing, d.Speed = playing, speed
	if d.moveTo(from); d.InRealTime() {
		d.cue(true)
	}
	d.Advance()
}

// Follow moves the playhead to where the real LEDs are, given when they started.
func (d *Deck) Follow(epoch time.Time) {
	if d.InRealTime() {
		d.from, d.since = 0, epoch
		d.Advance()
	}
}
