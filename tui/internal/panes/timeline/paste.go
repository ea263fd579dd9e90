package timeline

import (
	"slices"

	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// clip is copied cells. It keeps their colours too, since a name may mean nothing where it is pasted.
type clip struct {
	edit.Grid
	colors []model.Color
	// mixed are the names of those that an effect made, which the palette did not have.
	mixed []string
}

func (e editor) copy(r edit.Range) clip {
	c := clip{Grid: e.grid.Copy(r)}
	for _, name := range edit.ColorsOf(model.Pattern{Slots: c.Slots}) {
		color, _ := e.s.SlotColor(name)
		c.colors = append(c.colors, color)
		if e.s.Design.ColorIndex(name) < 0 {
			c.mixed = append(c.mixed, name)
		}
	}
	return c
}

// paste keeps the names that the palette still has. Any other colour is found by its value, or added.
func (e editor) paste(at edit.Cell) ui.Intent {
	_, palette := e.s.Pattern.Source()
	design, known, names := e.s.Design, model.Design{Palette: palette}, map[string]string{model.Off: model.Off}
	for _, color := range e.clip.colors {
		name := color.Name
		if e.s.Design.ColorIndex(name) < 0 || slices.Contains(e.clip.mixed, name) {
			known, name = edit.UseColor(known, color)
			if design.ColorIndex(name) < 0 {
				design.Palette = append(slices.Clip(design.Palette), known.Palette[known.ColorIndex(name)])
			}
		}
		names[color.Name] = name
	}
	cells := e.clip.Grid
	cells.Slots = cells.Each(cells.All(), func(slot *model.Slot) {
		slot.LEDs = edit.Row(cells.LEDs, func(led int) string { return names[slot.ColorOf(led)] })
	})
	return e.changeIn(design, "paste", e.grid.Paste(at, cells))
}
