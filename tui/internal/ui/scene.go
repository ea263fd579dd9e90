// Package ui is what the designer's root, panes and dialogs agree on: the scene that
// they show, the actions that they offer, and the intents that those return.
package ui

import (
	"image/color"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/span"
	"ledtui/internal/program/states"
	"ledtui/internal/program/tweak"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
)

// Scene is what is on show. Only the root changes it; a pane asks for a change with an Intent.
type Scene struct {
	Design  model.Design
	Program *chips.Program
	// Index is the chosen pattern, and Pattern what it compiled to: "off" in a design that has none.
	Index   int
	Pattern *chips.Pattern
	// Played is that pattern with the Tweaks applied, which are in the order that they were made.
	Played *chips.Pattern
	Tweaks []tweak.Tweak
	// TweakedPeakMA is the most that the LEDs draw in Played, while there are Tweaks.
	TweakedPeakMA float64
	Span          span.Span
	// Starts has the time at which each slot starts.
	Starts []time.Duration
	// Review has the checks' results. They are made in the background, so they may still be for the previous program.
	Review check.Report

	// Filter is the text that the names of the listed patterns must have.
	Filter string
	// Brush is the name of the colour that paints.
	Brush string
	// Cursor is the timeline's cell.
	Cursor edit.Cell

	// Player and Light are at Now. Before plays the pattern as it was before the last edit, or is nil.
	Now            time.Duration
	Player, Before *chips.Player
	Light          []model.Currents
	// Probe is a second player, which a pane may move to any time.
	Probe *chips.Player
	// States makes the light in place of Player, if it is not nil: on the Switchboard, or after a change of pattern.
	States      *states.Player
	Switchboard bool
	// Backdrop are the patterns that States plays on the LEDs outside the chosen pattern's zone.
	Backdrop []int
	// Story is the last that the switchboard played. Recording is nil unless one runs.
	Story     Story
	Recording *Recording
	// GalleryTime is how long the gallery's patterns have played.
	GalleryTime time.Duration
	Playing     bool
	// Moving says that another frame will follow.
	Moving                   bool
	Speed, Exposure, Celsius float64
}

// Chips are the simulated chips that make the light.
func (s *Scene) Chips() *chips.Simulator {
	if s.States != nil {
		return s.States.Simulator
	}
	return s.Player.Simulator
}

// LightAt is the light as it would be at another temperature.
func (s *Scene) LightAt(celsius float64) []model.Currents {
	simulator := s.Chips()
	simulator.Celsius = celsius
	defer func() { simulator.Celsius = s.Celsius }()
	return simulator.Light(nil)
}

// Showing is the pattern that makes the light. On the switchboard it need not be the chosen one.
func (s *Scene) Showing() *chips.Pattern {
	if s.Switchboard {
		return s.States.Showing()
	}
	return s.Pattern
}

// Source is the chosen pattern as designed. It is empty in a design that has none.
func (s *Scene) Source() model.Pattern {
	if s.Index < len(s.Design.Patterns) {
		return s.Design.Patterns[s.Index]
	}
	return model.Pattern{}
}

// WithSource is the design with the chosen pattern changed.
func (s *Scene) WithSource(change func(*model.Pattern)) model.Design {
	pattern := s.Source()
	change(&pattern)
	return edit.SetPattern(s.Design, s.Index, pattern)
}

// NameWidth is the columns that the longest name of a pattern takes.
func (s *Scene) NameWidth(area canvas.Area) (width int) {
	for _, pattern := range s.Program.Patterns {
		width = max(width, area.Width(pattern.Name))
	}
	return width
}

// NoPattern is the reason why an action that needs a pattern is disabled, if it is.
func (s *Scene) NoPattern() string {
	return If(len(s.Design.Patterns) == 0, "there is no pattern yet; n makes one")
}

// IsRing reports whether the LEDs are best drawn as a ring.
func (s *Scene) IsRing() bool { return s.Program.Board.Ring && len(s.Program.LEDs) > 2 }

// BlendKey turns blending on, for a pattern that NeedsBlend.
const BlendKey = "A"

// Blends reports whether the chip has the setting that blends.
func (s *Scene) Blends() bool {
	return slices.ContainsFunc(s.Program.Part.Family.Settings(), func(setting chips.Setting) bool { return setting.Name == feature.Blend })
}

// NeedsBlend reports whether the chosen pattern has more shades than the chip holds, and could blend them.
func (s *Scene) NeedsBlend() bool {
	return slices.ContainsFunc(s.Program.Findings, func(f chips.Finding) bool { return f.Place.Pattern == s.Pattern.Name && feature.OffersBlend(f) })
}

// Currents is what a colour asks of this board's LEDs.
func (s *Scene) Currents(c model.Color) model.Currents {
	return c.Currents(s.Program.Board, s.Program.Channels())
}

// Milliamps words the currents of the board's channels, with or without those that are 0.
func (s *Scene) Milliamps(mA model.Currents, places int, litOnly bool) string {
	var parts []string
	for _, channel := range s.Program.Channels() {
		if mA[channel] > 0 || !litOnly {
			parts = append(parts, channel.Letter()+units.Decimal(mA[channel], places))
		}
	}
	return strings.Join(parts, " ")
}

// AsState is a pattern with the engine that plays it as a state. A run-time colour, for one, can take it off the chip.
// Only the Review knows that, so the answer follows an edit a moment later.
func (s *Scene) AsState(index int) *chips.Pattern {
	return s.Review.AsState(s.Program.Patterns[index])
}

// EngineInk is the ink for who plays a pattern. The host is a warning only
// where the chip might have played it, and the user has not chosen the engine.
func (s *Scene) EngineInk(index int) canvas.Ink {
	pattern := s.AsState(index)
	switch {
	case pattern.Engine == model.OnChip:
		return canvas.Good
	case s.Program.Spec.Sequences && !pattern.Raw && !explain.HostStarted(pattern) && s.Design.Patterns[index].Engine == model.Auto:
		return canvas.Warn
	}
	return canvas.Dim
}

// Shade is how some currents look, without the preview's exposure.
func (s *Scene) Shade(mA model.Currents) color.RGBA { return preview.Color(s.Program.Board, mA, 1) }

// Swatch is how a colour looks on this board.
func (s *Scene) Swatch(c model.Color) color.RGBA { return s.Shade(s.Currents(c)) }

// Phase is a time counted from the start of its cycle. Past the last repeat it is the cycle's end.
func (s *Scene) Phase() time.Duration {
	switch cycle := s.Pattern.Cycle; {
	case s.Pattern.Raw || cycle == 0:
		return s.Now
	case s.Now >= s.Pattern.Duration:
		return cycle
	default:
		return s.Now % cycle
	}
}

// SlotAt is the slot that plays at a phase.
func (s *Scene) SlotAt(phase time.Duration) int {
	after, _ := slices.BinarySearch(s.Starts, phase+1)
	return max(after-1, 0)
}

// Settled is the start of a cycle in which the pattern's first fade-in is over.
func (s *Scene) Settled() time.Duration {
	if s.Pattern.Raw || s.Span.Cycle == 0 {
		return 0
	}
	return s.Span.Settled(s.Pattern)
}
