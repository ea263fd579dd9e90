package deck

import (
	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// still is a program that holds the light at the playhead.
//
// A chip whose LEDs share two levels makes more shades than that with its fades, as in a comet's
// tail. A pause blends to keep them. A playhead that moves does not, since a blend is slow to arrive.
func (d *Deck) still() *chips.Program {
	program, pattern := d.Program, d.Showing()
	if !d.Playing && d.Blends() {
		source, _ := pattern.Source()
		design := d.Design
		design.Stories = nil // they name the patterns that are left out
		design.Patterns = []model.Pattern{{
			Name: "paused", Slots: []model.Slot{{LEDs: []string{model.Off}}}, Settings: edit.Set(source.Settings, feature.Blend, "true"),
		}}
		if blending, err := program.Recompile(design); err == nil {
			program, pattern = blending, blending.Patterns[0]
		}
	}
	return program.Still(pattern, d.LightAt(model.Reference)) // the real chip corrects for its own temperature
}
