// Package effect draws named shapes of light as slots, for any count of LEDs.
package effect

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/model"
)

// Effect is a shape, and the parameters that it takes.
type Effect struct {
	Name, About string
	// Colors are the Basic colours that it has by default.
	Colors []string
	// ColorsHelp says what it does with a list of colours. It is empty if it takes only one.
	ColorsHelp string
	// Params are those other than its colours and its background.
	Params []Param
	// Repeat is what a new pattern of it is given; 0 is for ever.
	Repeat int
	// FewestLEDs is how many it needs to look as described. It plays on fewer too.
	FewestLEDs int
	// Smooth says that it needs a shade of its own on each LED.
	Smooth bool
	// IsBar says that it is a bar as long as its level. It then takes thresholds and empty.
	IsBar bool
	// Finish is what a new pattern of it is given.
	Finish bool

	// covers says that it leaves no LED to the background.
	covers bool
	draw   func(*sketch)
}

// Board is what an effect adapts to.
type Board struct {
	// Board has its defaults and MaxMA filled in.
	model.Board
	Palette []model.Color
	// FirmwareColors are those of the palette that may change at run time.
	FirmwareColors []string
	// LEDs counts those of the pattern's zone.
	LEDs int
	// Channels are the colours that the LEDs have, and Single says that each LED has only one.
	Channels []model.Channel
	Single   bool
	// Taus are the time constants of a chip with exponential fades, shortest first. Other chips ramp.
	Taus []time.Duration
	// Shades is how many different currents the lit LEDs can have on one channel. 0 means no limit.
	Shades int
}

// All lists the effects.
func All() []Effect { return slices.Concat(pulses, motions, displays) }

// Names lists the effects' names.
func Names() (names []string) {
	for _, e := range All() {
		names = append(names, e.Name)
	}
	return names
}

// Find returns the effect with a name, in any letter case.
func Find(name string) (Effect, error) {
	for _, e := range All() {
		if strings.EqualFold(e.Name, name) {
			return e, nil
		}
	}
	return Effect{}, fmt.Errorf("no effect %s; %s", text.Quote(name), text.Suggest(name, Names()))
}

// Param finds one of the effect's parameters.
func (e Effect) Param(name string) (Param, bool) {
	i := slices.IndexFunc(e.Params, func(p Param) bool { return p.Name == name })
	if i >= 0 {
		return e.Params[i], true
	}
	return Param{}, false
}

// LevelOf is the parameter that a pattern's level sets, if the pattern takes a level.
func LevelOf(given model.Effect) (level Param, takes bool) {
	e, err := Find(given.Name)
	if err != nil {
		return level, false
	}
	level, takes = e.Param(Level)
	_, isGiven := given.Params[Level]
	return level, takes && (isGiven || !level.Optional)
}

// Several reports whether it takes a list of colours.
func (e Effect) Several() bool { return e.ColorsHelp != "" }

// HasBackground reports whether it leaves LEDs to a background colour.
func (e Effect) HasBackground() bool { return !e.covers }

// Keys lists all that it takes in a file.
func (e Effect) Keys() []string {
	keys := []string{"color"}
	if e.Several() {
		keys[0] = "colors"
	}
	if e.HasBackground() {
		keys = append(keys, "background")
	}
	for _, p := range e.Params {
		keys = append(keys, p.Name)
	}
	if e.IsBar {
		keys = append(keys, Thresholds, Empty)
	}
	return keys
}

// Hued reports whether it is made of several hues, which LEDs of one colour cannot show.
func (e Effect) Hued() bool { return e.covers && len(e.Colors) > 1 }
