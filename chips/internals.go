package chips

import (
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/engine"
	"ledtui/model"
)

// What the exporters and the checks need, and a user of the library does not. They reach it with hidden.Of.
type (
	// compileOptions is set on the Part that is given to Compile, and moves to the Job.
	compileOptions = hidden.Field[struct {
		// Budget limits the writes that ramps are expanded into. It is nil but for an export.
		Budget engine.Budget
	}]

	programInternals = hidden.Field[struct {
		// Design is what the program was compiled from.
		Design model.Design
		// Driving is how the host ramps chips that have no fade engines.
		Driving engine.Design
		Probe   func(*Pattern) (*Program, model.Currents) // see Program.probe
		Codes   func(model.Color) [4]string               // see Program.codes
		// RoundIn is Program.Round for one of a pattern's colours or shades, dimmed to a share of its currents.
		RoundIn func(pattern *Pattern, color model.Color, share float64) (wanted, set model.Currents)
	}]

	patternInternals = hidden.Field[struct {
		// Track is the pattern as ramps. It is nil on a chip with fade engines.
		Track *engine.Track
	}]
)

// hostRamped is a Compiler for chips that have no fade engines.
type hostRamped interface{ Driving() engine.Design }

// smallerPart is a Chip that may have fewer outputs than others of its family.
type smallerPart interface {
	// Lacks names the outputs that a register outside its map drives on those others, if any.
	Lacks(register byte) string
}

// fewShades is a Family whose lit LEDs can have only so many currents at a time on a channel.
type fewShades interface{ Shades() int }
