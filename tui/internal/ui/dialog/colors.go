package dialog

import (
	"slices"
	"strings"

	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

const inPalette = "in the palette"

// ColorItems are the palette's colours, and then the named ones that it lacks. Show may be nil.
func ColorItems(s *ui.Scene, choose, show func(model.Color) ui.Intent) (items []Item) {
	var misnamed []Item // these go last, so that typing a colour's name finds that colour
	for _, c := range s.Design.Palette {
		truer := colors.TruerName(s.Program.Board, c)
		if truer != "" {
			misnamed = append(misnamed, ColorItem(s, c, inPalette+", but looks "+truer, choose, show))
		} else {
			items = append(items, ColorItem(s, c, inPalette, choose, show))
		}
	}
	for _, c := range colors.Named() {
		i := s.Design.ColorIndex(c.Name)
		if i < 0 || !edit.SameValue(s.Design.Palette[i], c) {
			items = append(items, ColorItem(s, c, c.Hex, choose, show))
		}
	}
	return append(items, misnamed...)
}

// ColorItem is one colour to choose. Show may be nil.
func ColorItem(s *ui.Scene, c model.Color, detail string, choose, show func(model.Color) ui.Intent) Item {
	item := Item{Name: c.Name, Detail: detail, Swatch: s.Swatch(c), Choose: func() ui.Intent { return choose(c) }}
	if show != nil {
		item.Show = func() ui.Intent { return show(c) }
	}
	return item
}

// PickColor asks for a colour by name, in hex or in mA, starting at a name in the palette.
func PickColor(s *ui.Scene, title, start string, choose func(model.Color) ui.Intent) ui.Intent {
	return ColorPicker(s, title, start, choose, nil).Open()
}

// ColorPicker is the picker that PickColor opens. Show, which may be nil, previews the highlighted colour.
func ColorPicker(s *ui.Scene, title, start string, choose, show func(model.Color) ui.Intent) Picker {
	items := ColorItems(s, choose, show)
	return Picker{
		Title: title, Placeholder: "a name, #ff8000, or mA such as r8 g2", Items: items,
		Start: slices.IndexFunc(items, func(item Item) bool { return item.Name == start && strings.HasPrefix(item.Detail, inPalette) }),
		Typed: func(typed string) (Item, bool) {
			c, err := colors.Parse(typed, s.Program.Channels())
			if err != nil || c.Name != "" {
				return Item{}, false
			}
			c.Name = colors.NameOf(s.Program.Board, s.Currents(c))
			return ColorItem(s, c, colors.Spell(c, s.Program.Channels()), choose, show), true
		},
	}
}
