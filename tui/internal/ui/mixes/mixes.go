// Package mixes offers the colours that a chip with two shared colours can add to a slot.
package mixes

import (
	"cmp"
	"slices"

	"ledtui/internal/design/colors"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Lacking says that the chip has no mixes, if it has none.
func Lacking(s *ui.Scene) string {
	_, mixes := s.Probe.Chip(s.Program.Addresses[0]).(feature.Mixer)
	return ui.If(!mixes, "this chip's LEDs do not share two colours")
}

// Unavailable says why there are no mixes to paint with, if there are none.
func Unavailable(s *ui.Scene) string {
	return cmp.Or(Lacking(s), ui.If(len(s.Slots()) == 0, "there is no slot"))
}

// AtCursor is what the cursor's LED can show without changing another. Those in the palette have its names.
func AtCursor(s *ui.Scene) (mixes []model.Color) {
	led := s.Program.LEDs[ui.Clamp(s.Cursor.LED, len(s.Program.LEDs))]
	s.Probe.Seek(s.Settled() + s.Starts[ui.Clamp(s.Cursor.Slot, len(s.Starts))])
	for _, pins := range s.Probe.Chip(s.Program.Addresses[led.Chip]).(feature.Mixer).Mixes() {
		var mix model.Color
		for k, channel := range led.Channels {
			mix.MA[channel] = pins[k]
		}
		mix.Name = colors.NameOf(s.Program.Board, mix.MA)
		if mix.MA == (model.Currents{}) {
			mix.Name = "black"
		}
		i := slices.IndexFunc(s.Design.Palette, func(c model.Color) bool {
			_, set := s.Program.Round(c)
			return set == mix.MA
		})
		if i >= 0 {
			mix = s.Design.Palette[i]
		}
		mixes = append(mixes, mix)
	}
	return mixes
}

// Pick asks for one of the mixes of the cursor's slot.
func Pick(s *ui.Scene, choose func(model.Color) ui.Intent) ui.Intent {
	picker := dialog.Picker{Title: "The mixes of the slot's two colours"}
	for _, mix := range AtCursor(s) {
		picker.Items = append(picker.Items, dialog.ColorItem(s, mix, s.Milliamps(s.Currents(mix), 3, false)+" mA", choose, nil))
	}
	return picker.Open()
}
