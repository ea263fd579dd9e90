package ui

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// Slots are the chosen pattern's: its own, or those that its effect makes on this board.
// They name all the board's LEDs, of which those outside the pattern's zone are dark.
func (s *Scene) Slots() []model.Slot {
	drawn, _ := s.Pattern.Source()
	return drawn.SlotsOn(len(s.Program.LEDs))
}

// SlotColor finds a colour that Slots name, and its number from 1. Those that an
// effect has mixed are numbered on from the palette. Darkness is 0.
func (s *Scene) SlotColor(name string) (color model.Color, number int) {
	_, palette := s.Pattern.Source()
	i := slices.IndexFunc(palette, func(c model.Color) bool { return c.Name == name })
	if i >= 0 {
		return palette[i], i + 1
	}
	return model.Color{Name: model.Off}, 0
}

// FirmwareMark follows the name of a colour that firmware may change.
const FirmwareMark = "◆"

// Dimming is what a pattern's brightness and the chip's own dimming multiply its colours by.
func Dimming(pattern *chips.Pattern) float64 {
	source, _ := pattern.Source()
	return pattern.Gain * source.Share()
}

// EditSlots gives the chosen pattern other slots, in the scene's design or one with more colours.
// An effect is turned into them, and the user is told.
func (s *Scene) EditSlots(what string, design model.Design, slots []model.Slot) Intent {
	was := s.Source().Effect.Name
	design = edit.SetSlots(design, s.Index, s.Pattern, edit.InZone(s.Source(), slots))
	if was == "" {
		return Edit{What: what, Design: design}
	}
	lost := "knobs" + If(s.Pattern.Levels != nil, " and its level")
	follows := slices.ContainsFunc(edit.ColorsOf(s.Source()), func(name string) bool { return slices.Contains(design.FirmwareColors, name) })
	if follows && len(design.Palette) > len(s.Design.Palette) {
		lost += "; its new colours do not follow firmware's"
	}
	return Steps{Edit{What: what, Design: design}, Sayf("The %s is now slots, without its %s; u undoes it.", was, lost)}
}
