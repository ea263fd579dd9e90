package chips

import (
	"ledtui/internal/base/hidden"
	"ledtui/internal/effect"
	"ledtui/internal/engine"
	"ledtui/model"
)

// These hold what the exporters and the checks need, but a user of the library does not.
// Other packages reach them with hidden.Of.
type (
	// compileOptions is set on the Part that is given to Compile, and moves to the Job.
	compileOptions = hidden.Field[struct {
		// Budget limits the writes that ramps are expanded into. Only an export sets it.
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
		// FirmwareColor gives a firmware colour's first value, and the highest current that it can ask of each channel.
		FirmwareColor func(index int) (first, most model.Currents)
		// Recipe is a colour of a pattern's slots, at the pattern's brightness: fixed currents, plus a share of each firmware colour.
		Recipe func(pattern *Pattern, color string) (fixed model.Currents, shares []float64)
		Probe  func(*Pattern) (*Program, model.Currents) // see Program.probe
		Codes  func(model.Color) [4]string               // see Program.codes
		// RoundIn is Program.Round for one of a pattern's colours or shades, dimmed to a share of its currents.
		RoundIn func(pattern *Pattern, color model.Color, share float64) (wanted, set model.Currents)
	}]

	scoreInternals = hidden.Field[struct {
		// FollowsFirmware says that the pattern has a firmware colour, or a shade of one, at some level.
		FollowsFirmware bool
	}]

	patternInternals = hidden.Field[struct {
		// Track is the pattern as ramps. It is nil on a chip with fade engines.
		Track *engine.Track
		// Control is the value of CONTROL that the pattern needs, on a chip with fade engines.
		Control byte
		// Refined says that its writes do more than the mixer would, such as blend shades or feed a watchdog.
		Refined bool
		// Brightest is the pattern with each firmware colour at its brightest. It is nil if the pattern has no firmware colour.
		Brightest *Pattern
		// Bar is set for a gauge or a charging bar above level 0, and Flashes for a blink code that takes a level.
		Bar     *effect.Bar
		Flashes bool
	}]
)

// smallerPart is a Chip that may have fewer outputs than others of its family.
type smallerPart interface {
	// Lacks takes a register outside this part's map, and names the outputs that it drives on the larger parts, if any.
	Lacks(register byte) string
}

// fewShades is a Family whose lit LEDs must share a few currents on each channel. Shades is how many.
type fewShades interface{ Shades() int }
