package palette

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// NoMixes says why there are no mixes to paint with, if there are none.
func NoMixes(s *ui.Scene) string {
	if _, ok := s.Probe.Chip(s.Program.Addresses[0]).(feature.Mixer); !ok {
		return "this chip's LEDs do not share two colours"
	}
	return ui.If(len(s.Source().Slots) == 0, "there is no slot")
}

func mixRows(s *ui.Scene) int {
	if NoMixes(s) != "" {
		return 0
	}
	return 2
}

type mixKey struct {
	probe     *chips.Player
	slot, led int
}

type mixCache struct {
	of     mixKey
	colors []model.Color
}

func cursorKey(s *ui.Scene) mixKey {
	return mixKey{s.Probe, ui.Clamp(s.Cursor.Slot, len(s.Starts)), ui.Clamp(s.Cursor.LED, len(s.Program.LEDs))}
}

// mixes are what the cursor's LED can show without changing another. Those in the palette have its names.
func mixes(s *ui.Scene) (mixes []model.Color) {
	at := cursorKey(s)
	led := s.Program.LEDs[at.led]
	s.Probe.Seek(s.Settled() + s.Starts[at.slot])
	for _, pins := range s.Probe.Chip(s.Program.Addresses[led.Chip]).(feature.Mixer).Mixes() {
		var mix model.Color
		for k, channel := range led.Channels {
			mix.MA[channel] = pins[k]
		}
		mix.Name = colors.NameOf(s.Program.Board, mix.MA)
		if mix.MA == (model.Currents{}) {
			mix.Name = "black"
		}
		if i := slices.IndexFunc(s.Design.Palette, func(c model.Color) bool {
			_, set := s.Program.Round(c)
			return set == mix.MA
		}); i >= 0 {
			mix = s.Design.Palette[i]
		}
		mixes = append(mixes, mix)
	}
	return mixes
}

// PickMix asks for one of the mixes of the cursor's slot.
func PickMix(s *ui.Scene, choose func(model.Color) ui.Intent) ui.Intent {
	picker := dialog.Picker{Title: "The mixes of the slot's two colours"}
	for _, mix := range mixes(s) {
		picker.Items = append(picker.Items, dialog.ColorItem(s, mix, milliamps(s, s.Currents(mix), 3, false)+" mA", choose, nil))
	}
	return picker.Open()
}

func (p *Pane) drawMixes(area canvas.Area, s *ui.Scene) {
	if NoMixes(s) != "" {
		return
	}
	if key := cursorKey(s); key != p.mixes.of {
		p.mixes = mixCache{key, mixes(s)}
	}
	area.Textf(area.Text(1, 0, canvas.Key, "M "), 0, canvas.Dim, "mixes of slot %d", p.mixes.of.slot+1)
	pitch := (area.W - 1) / len(p.mixes.colors)
	for i, mix := range p.mixes.colors {
		swatch := area.Sub(1+i*pitch, 1, max(pitch-1, 2), 1)
		swatch.Swatch(s.Swatch(mix))
		swatch.OnClick(func() any { return s.PaintWith(mix) })
	}
}
