// Package start has the pickers that begin a design or a pattern.
package start

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/internal/link"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Demo is what plays when there is no file.
func Demo() (model.Design, error) {
	return edit.NewDesign(catalog.Parts()[0], "scanner", "breathe", "heartbeat", "charging", "rainbow")
}

// parts is a picker of every part, which plays what show makes of each as it is highlighted.
func parts(title, now string, choose, show func(chips.Part) ui.Intent) dialog.Picker {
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
	return picker
}

// PickBoard asks for the chip of a new design, and for the layout if it could be a ring. It
// offers first the chips that were seen on a bus; with none, it starts at the part whose name is in now.
func PickBoard(now string, seen []link.Sighting, begin func(model.Design) ui.Intent) ui.Intent {
	picker := parts("Which chip is on the board?", now, func(part chips.Part) ui.Intent {
		return pickLayout(model.Design{Chip: part.Name}, begin)
	}, func(part chips.Part) ui.Intent { return sample(model.Design{Chip: part.Name}, "breathe") })
	var sure, perhaps []dialog.Item
	for _, sighting := range seen {
		for _, part := range sighting.Parts {
			design := model.Design{Chip: part.Name}
			if sighting.Address != part.Address {
				design.Addresses = []uint8{sighting.Address}
			}
			item := dialog.Item{
				Name: part.String(), Detail: "found on the bus", Key: fmt.Sprintf("0x%02x", sighting.Address),
				Choose: func() ui.Intent { return pickLayout(design, begin) }, Show: func() ui.Intent { return sample(design, "breathe") },
			}
			if sighting.Sure {
				sure = append(sure, item)
			} else {
				item.Detail = "may be what is on the bus"
				perhaps = append(perhaps, item)
			}
			picker.Start, picker.Items = 0, slices.DeleteFunc(picker.Items, func(i dialog.Item) bool { return i.Name == item.Name && i.Key == item.Key })
		}
	}
	picker.Items = slices.Concat(sure, perhaps, picker.Items)
	return picker.Open()
}

// fewestInRing is the count of LEDs from which a board is as likely a ring as a bar.
const fewestInRing = 6

func pickLayout(bar model.Design, begin func(model.Design) ui.Intent) ui.Intent {
	program, err := catalog.Compile(bar)
	if err != nil {
		return ui.Fail(err)
	} else if len(program.LEDs) < fewestInRing {
		return begin(bar)
	}
	ring := bar
	ring.Board.Ring = true
	item := func(name, detail string, design model.Design) dialog.Item {
		return dialog.Item{Name: name, Detail: detail, Choose: func() ui.Intent { return begin(design) }, Show: func() ui.Intent { return sample(design, "comet") }}
	}
	return dialog.Picker{Title: fmt.Sprintf("Are the %d LEDs a ring or a bar?", len(program.LEDs)), Items: []dialog.Item{
		item("ring", "the last LED is next to the first", ring), item("bar", "in a line", bar),
	}}.Open()
}

// sample plays an effect on a design's board.
func sample(design model.Design, name string) ui.Intent {
	design.Patterns = []model.Pattern{{Name: name, Effect: model.Effect{Name: name}}}
	return ui.Try{Design: design}
}

// Convert asks for a part, and moves the design to it.
func Convert(s *ui.Scene) ui.Intent {
	design, program, index := s.Design, s.Program, s.Index
	return parts("Move the design to", program.Part.Name, func(part chips.Part) ui.Intent {
		converted, notes, err := convert.To(design, program, part)
		return ui.Converted("convert", converted, notes, err)
	}, func(part chips.Part) ui.Intent {
		if converted, _, err := convert.To(design, program, part); err == nil {
			return ui.Try{Design: converted, Index: index}
		}
		return nil // choosing it says why not
	}).Open()
}
