package palette

import (
	"slices"

	"ledtui/chips"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/mixes"
)

func (p *Pane) mixRows(s *ui.Scene) int {
	if !p.ShowsMixes || mixes.Unavailable(s) != "" {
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

func (p *Pane) drawMixes(area canvas.Area, s *ui.Scene) {
	if p.mixRows(s) == 0 {
		return
	}
	key := cursorKey(s)
	if key != p.mixes.of {
		p.mixes = mixCache{key, distinct(mixes.AtCursor(s))}
	}
	area.Textf(area.Text(1, 0, canvas.Key, "M "), 0, canvas.Dim, "mixes of slot %d", p.mixes.of.slot+1)
	pitch := min((area.W-1)/len(p.mixes.colors), 4)
	for i, mix := range p.mixes.colors {
		swatch := area.Sub(1+i*pitch, 1, max(pitch-1, 2), 1)
		swatch.Tile(s.Swatch(mix))
		ui.OnClick(swatch, func() ui.Intent { return s.PaintWith(mix) })
	}
}

// distinct drops the repeats, which a slot has if its two colours share the current of a channel.
func distinct(mixes []model.Color) (once []model.Color) {
	for _, mix := range mixes {
		if !slices.Contains(once, mix) {
			once = append(once, mix)
		}
	}
	return once
}
