package start

import (
	"slices"
	"time"

	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// PickPattern asks for an effect and its colour, and adds it to the design.
func PickPattern(s *ui.Scene) ui.Intent {
	blank := model.Pattern{Name: "pattern", Priority: s.Source().Priority, Slots: []model.Slot{
		{Time: time.Second / 2, LEDs: []string{model.Off}}, {Time: time.Second / 2, LEDs: []string{model.Off}},
	}}
	empty := edit.AddPattern(s.Design, len(s.Design.Patterns), blank)
	return dialog.Picker{Title: "New pattern", Items: append(Items(s), dialog.Item{
		Name: "empty", Detail: "Two dark slots to paint",
		Choose: func() ui.Intent { return add(empty) }, Show: func() ui.Intent { return try(empty) },
	})}.Open()
}

// Items are the effects that suit the board.
func Items(s *ui.Scene) (items []dialog.Item) {
	base := *s // as it is before any is tried
	for _, e := range edit.Effects(s.Program) {
		with := func(chosen ...model.Color) model.Design {
			design := edit.AddEffect(base.Design, base.Program, e, chosen...)
			last := len(design.Patterns) - 1
			added := design.Patterns[last]
			added.Priority = base.Source().Priority // being later in the file, it shows over the chosen pattern
			return edit.SetPattern(design, last, added)
		}
		items = append(items, dialog.Item{
			Name: e.Name, Detail: e.About,
			Show: func() ui.Intent { return try(with(usual(&base, e)...)) },
			Choose: func() ui.Intent {
				if e.Hued() || edit.OneColor(base.Program) {
					return add(with())
				}
				first := usual(&base, e)[0]
				picker := dialog.ColorPicker(&base, "Colour of "+e.Name, first.Name,
					func(c model.Color) ui.Intent { return add(with(c)) }, func(c model.Color) ui.Intent { return try(with(c)) })
				if !slices.Contains(base.Design.Palette, first) {
					picker.Start = slices.IndexFunc(picker.Items, func(item dialog.Item) bool { return item.Detail == first.Hex })
				}
				return picker.Open()
			},
		})
	}
	return items
}

// usual is the colour that an effect is offered in: the palette's own of its hue, if there is one. It is nil if there is no choice.
func usual(s *ui.Scene, e effect.Effect) []model.Color {
	if e.Hued() || edit.OneColor(s.Program) {
		return nil
	}
	own, _ := colors.Find(e.Colors[0])
	for _, match := range []func(model.Color) bool{
		func(c model.Color) bool { return edit.SameValue(c, own) },
		func(c model.Color) bool {
			return s.Currents(c) != model.Currents{} && colors.NameOf(s.Program.Board, s.Currents(c)) == own.Name
		},
	} {
		i := slices.IndexFunc(s.Design.Palette, match)
		if i >= 0 {
			return s.Design.Palette[i : i+1]
		}
	}
	return e.Defaults(s.Program.Board, s.Program.Channels(), false)[:1]
}

func try(design model.Design) ui.Intent {
	return ui.Try{Design: design, Index: len(design.Patterns) - 1}
}

func add(design model.Design) ui.Intent {
	return ui.Steps{ui.Edit{What: "add a pattern", Design: design}, ui.Select(len(design.Patterns) - 1), ui.Focus(ui.Knobs)}
}
