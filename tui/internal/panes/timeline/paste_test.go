package timeline

import (
	"testing"

	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/uitest"
)

const design = `format = 1
chip = "ktd2052a"
palette.red.r = 8
pattern.steady.slots = [{ leds = "red . . ." }]
pattern.dark.slots = [{ leds = "." }]
pattern.rainbow.effect = "rainbow"
pattern.blink.effect = "blink"
`

// cells are the currents that the chosen pattern asks for, slot by slot.
func cells(s *ui.Scene) (all []model.Currents) {
	for _, slot := range s.Slots() {
		for led := range s.Program.LEDs {
			color, _ := s.SlotColor(slot.ColorOf(led))
			all = append(all, s.Currents(color))
		}
	}
	return all
}

func TestPasteKeepsTheColours(t *testing.T) {
	const steady, dark, rainbow, blink = 0, 1, 2, 3
	for name, c := range map[string]struct {
		from, to int
		// meanwhile is a colour that takes the place of the palette's, between the copy and the paste.
		meanwhile model.Color
	}{
		"that an effect mixed":          {from: rainbow, to: dark},
		"that an effect has by default": {from: blink, to: dark},
		"into another effect":           {from: rainbow, to: blink},
		"that were renamed":             {steady, dark, model.Color{Name: "fire", MA: model.Currents{8}}},
		"that were edited":              {steady, dark, model.Color{Name: "red", MA: model.Currents{4}}},
	} {
		t.Run(name, func(t *testing.T) {
			r, p := uitest.New(t, design), &Pane{}
			s := &r.Scene
			r.Select(c.from)
			r.Press(p.Actions(s), "ctrl+a")
			r.Press(p.Actions(s), "y")
			if c.meanwhile.Name != "" {
				r.Do(ui.Edit{Design: edit.SetColor(s.Design, 0, c.meanwhile)})
			}
			want := cells(s)
			r.Select(c.to)
			r.Press(p.Actions(s), "p")
			for i, got := range cells(s)[:len(want)] {
				if got != want[i] {
					t.Errorf("cell %d has %v, want %v", i, got, want[i])
				}
			}
			if c.from == steady && len(s.Design.Palette) != 1 {
				t.Errorf("the palette grew to %v", s.Design.Palette)
			}
		})
	}
}
