package chips

import (
	"ledtui/internal/base/hidden"
	"ledtui/internal/effect"
	"ledtui/internal/engine"
	"ledtui/model"
)

// What the exporters and the checks need, and a user of the library does not. They reach it with hidden.Of.
type (
	// compileOptions is set on the Part that is given to Compile, and moves to the Job.
	compileOptions = hidden.Field[struct {
		// Budget limits the writes that ramps are expanded into. It is nil but for an export.
		Budget engine.Budget
		// Drive is set on the Job before any pattern is compiled.
		Drive *engine.Drive
	}]

	programInternals = hidden.Field[struct {
		// Design is what the program was compiled from.
		Design model.Design
		// Drive and Driving describe the chips to the engine, and Mixes says that the states need its mixer.
		Drive   *engine.Drive
		Driving engine.Driving
		Mixes   bool
		// Gamut converts the colours that firmware gives.
		Gamut func() engine.Gamut
		// FirmwareColor is the first value of one of those, and the most that it can ask of each channel.
		FirmwareColor func(index int) (first, most model.Currents)
		// Recipe is a colour of a pattern's slots, at the pattern's brightness: fixed currents, plus a share of each firmware colour.
		Recipe func(pattern *Pattern, color string) (fixed model.Currents, shares []float64)
		Probe  func(*Pattern) (*Program, model.Currents) // see Program.probe
		Codes  func(model.Color) [4]string               // see Program.codes
		// RoundIn is Program.Round for one of a pattern's colours or shades, dimmed to a share of its currents.
		RoundIn func(pattern *Pattern, color model.Color, share float64) (wanted, set model.Currents)
	}]

	patternInternals = hidden.Field[struct {
		// Track is the pattern as ramps. It is nil on a chip with fade engines.
		Track *engine.Track
		// Control is the mode that it needs of a chip with fade engines.
		Control byte
		// Refined says that its writes do more than the mixer would, such as blend shades or feed a watchdog.
		Refined bool
		// Brightest is the pattern with each firmware colour at its most. It is nil if the pattern has none of those.
		Brightest *Pattern
		// Bar is set for a gauge or a charging bar above level 0, and Flashes for a blink code that takes a level.
		Bar     *effect.Bar
		Flashes bool
	}]
)

// smallerPart is a Chip that may have fewer outputs than others of its family.
type smallerPart interface {
	// Lacks names the outputs that a register outside its map drives on those others, if any.
	Lacks(register byte) string
}

// fewShades is a Family whose lit LEDs can have only so many currents at a time on a channel.
type fewShades interface{ Shades() int }
