// Package start has the pickers that begin a design or a pattern.
package start

import (
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/internal/design/starter"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Demo is what plays when there is no file.
func Demo() (model.Design, error) {
	return starter.New(catalog.Parts()[0], "scanner", "breathe", "heartbeat", "charging", "rainbow")
}

// PickPart asks for a part, and plays what show makes of each as it is highlighted.
func PickPart(title, now string, choose, show func(chips.Part) ui.Intent) ui.Intent {
	picker := dialog.Picker{Title: title, Placeholder: "a part number"}
	for i, part := range catalog.Parts() {
		if part.Name == now {
			picker.Start = i
		}
		picker.Items = append(picker.Items, dialog.Item{
			Name: part.String(), Detail: part.Summary, Key: fmt.Sprintf("0x%02x", part.Address),
			Choose: func() ui.Intent { return choose(part) }, Show: func() ui.Intent { return show(part) },
		})
	}
	return picker.Open()
}

// Sample plays a pattern on a part's LEDs.
func Sample(part chips.Part) ui.Intent {
	design, err := starter.New(part, "breathe")
	if err != nil {
		return ui.Fail(err)
	}
	return ui.Try{Design: design}
}

// Convert asks for a part, and moves the design to it.
func Convert(s *ui.Scene) ui.Intent {
	design, program, index := s.Design, s.Program, s.Index
	return PickPart("Move the design to", program.Part.Name, func(part chips.Part) ui.Intent {
		converted, notes, err := convert.To(design, program, part)
		return ui.Converted("convert", converted, notes, err)
	}, func(part chips.Part) ui.Intent {
		if converted, _, err := convert.To(design, program, part); err == nil {
			return ui.Try{Design: converted, Index: index}
		}
		return nil // choosing it says why not
	})
}

// PickPattern asks for a starter and its colour, and adds it to the design.
func PickPattern(s *ui.Scene) ui.Intent {
	blank := model.Pattern{Name: "pattern", Slots: []model.Slot{
		{Time: time.Second / 2, LEDs: []string{model.Off}}, {Time: time.Second / 2, LEDs: []string{model.Off}},
	}}
	empty := edit.AddPattern(s.Design, len(s.Design.Patterns), blank)
	return dialog.Picker{Title: "New pattern", Items: append(Items(s), dialog.Item{
		Name: "empty", Detail: "Two dark slots to paint",
		Choose: func() ui.Intent { return add(empty) }, Show: func() ui.Intent { return try(empty) },
	})}.Open()
}

// Items are the starters that suit the board.
func Items(s *ui.Scene) (items []dialog.Item) {
	base := *s // as it is before any is tried
	for _, st := range starter.For(s.Program) {
		in := func(then func(model.Design) ui.Intent) func(model.Color) ui.Intent {
			return func(c model.Color) ui.Intent { return then(st.Add(base.Design, base.Program, c)) }
		}
		items = append(items, dialog.Item{
			Name: st.Name, Detail: st.About,
			Show: func() ui.Intent { return in(try)(model.Color{}) },
			Choose: func() ui.Intent {
				if st.Color == "" || len(base.Program.LEDs[0].Channels) == 1 {
					return in(add)(model.Color{})
				}
				return dialog.PickColor(&base, "Colour of "+st.Name, st.Color, in(add), in(try))
			},
		})
	}
	return items
}

func try(design model.Design) ui.Intent {
	return ui.Try{Design: design, Index: len(design.Patterns) - 1}
}

func add(design model.Design) ui.Intent {
	return ui.Steps{ui.Edit{What: "add a pattern", Design: design}, ui.Select(len(design.Patterns) - 1), ui.Focus(ui.Timeline)}
}

// Empty is a design with a part's usual board, and nothing else.
func Empty(part chips.Part) (model.Design, error) {
	design, err := starter.New(part)
	design.Palette, design.Patterns = nil, nil
	return design, err
}
