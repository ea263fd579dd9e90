package palette

import (
	"slices"

	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// pickBalance sets the board's full scale, from a preset or typed.
func pickBalance(s *ui.Scene) ui.Intent {
	item := func(name string, mA model.Currents) dialog.Item {
		return dialog.Item{Name: name, Detail: s.Milliamps(model.Board{FullScale: mA}.WithDefaults().FullScale, 3, false) + " mA", Choose: func() ui.Intent {
			design := s.Design
			design.Board.FullScale = mA
			if !slices.ContainsFunc(design.Palette, func(c model.Color) bool { return c.Hex != "" }) {
				return ui.Steps{ui.Edit{What: "white balance", Design: design}, ui.Say("No colour is in hex, so only the preview changes.")}
			}
			return ui.Edit{What: "white balance", Design: design}
		}}
	}
	picker := dialog.Picker{
		Title: "White balance: the mA of #ffffff", Placeholder: "an LED, or mA such as r10 g6 b9",
		Items: []dialog.Item{item("the default", model.Currents{})},
		Typed: func(typed string) (dialog.Item, bool) {
			color, err := colors.Parse(typed, s.Program.Channels())
			return item("as typed", color.MA), err == nil && color.Hex == ""
		},
	}
	most := slices.Max(s.Program.Board.FullScale[:model.White])
	for _, module := range colors.Modules {
		picker.Items = append(picker.Items, item(module.Name, module.FullScale(most)))
	}
	return picker.Open()
}
