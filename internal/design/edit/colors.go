package edit

import (
	"fmt"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/story"
	"ledtui/model"
)

// SameValue reports whether two colours have the same value, whatever their names.
func SameValue(a, b model.Color) bool { return a.Hex == b.Hex && a.MA == b.MA }

// AddColor adds a colour to the palette, and returns the name that it got.
// It adds nothing if the palette has the same name with the same value. Use it where the user wants the name kept.
func AddColor(d model.Design, color model.Color) (model.Design, string) {
	i := d.ColorIndex(color.Name)
	if i >= 0 && SameValue(d.Palette[i], color) {
		return d, d.Palette[i].Name
	}
	name := FreeName(color.Name, d.ColorIndex)
	d.Palette = append(slices.Clip(d.Palette), model.Color{Name: name, Hex: color.Hex, MA: color.MA})
	return d, name
}

// UseColor is like AddColor, but reuses any entry that has the same value, whatever its name.
// It does not reuse a firmware colour of another name. "off" needs no entry.
func UseColor(d model.Design, color model.Color) (model.Design, string) {
	if color.Name == model.Off {
		return d, model.Off
	}
	i := d.ColorIndex(color.Name)
	if i < 0 || !SameValue(d.Palette[i], color) {
		i = slices.IndexFunc(d.Palette, func(c model.Color) bool { return SameValue(c, color) && !slices.Contains(d.FirmwareColors, c.Name) })
	}
	if i >= 0 {
		return d, d.Palette[i].Name
	}
	return AddColor(d, color)
}

// SetColor replaces a colour, and renames it everywhere if its name is new.
func SetColor(d model.Design, i int, color model.Color) model.Design {
	old := d.Palette[i].Name
	if old != color.Name {
		d = renameColor(d, old, color.Name)
	}
	d.Palette = replaced(d.Palette, i, color)
	return d
}

// renameColor changes a colour's name everywhere that the design refers to it.
func renameColor(d model.Design, from, to string) model.Design {
	d, _ = rewriteStories(d, func(e story.Event) (story.Event, bool) {
		if e.Color == from {
			e.Color = to
		}
		return e, true
	})
	d.FirmwareColors = swapName(d.FirmwareColors, from, to)
	d.Patterns = slices.Clone(d.Patterns)
	for k, p := range d.Patterns {
		d.Patterns[k] = swapColor(p, from, to)
	}
	return d
}

// swapColor puts one name in the place of another, in a pattern's slots or its effect.
func swapColor(p model.Pattern, from, to string) model.Pattern {
	p.Effect.Colors = swapName(p.Effect.Colors, from, to)
	p.Slots = slices.Clone(p.Slots)
	for i, slot := range p.Slots {
		p.Slots[i].LEDs = swapName(slot.LEDs, from, to)
	}
	if p.Effect.Background == from {
		p.Effect.Background = to
	}
	if p.Effect.Empty == from {
		p.Effect.Empty = to
	}
	return p
}

func swapName(names []string, from, to string) []string {
	if slices.Contains(names, from) {
		names = slices.Clone(names)
	}
	for i, name := range names {
		if name == from {
			names[i] = to
		}
	}
	return names
}

// ColorsOf lists the colours that a pattern names, in order of appearance, without darkness.
func ColorsOf(p model.Pattern) (names []string) {
	seen := map[string]bool{"": true, model.Off: true}
	note := func(more ...string) {
		for _, name := range more {
			if !seen[name] {
				names, seen[name] = append(names, name), true
			}
		}
	}
	note(p.Effect.Colors...)
	note(p.Effect.Background, p.Effect.Empty)
	if p.Effect.Name == "" {
		for _, slot := range p.Slots {
			note(slot.LEDs...)
		}
	}
	return names
}

// Users lists the patterns that name a colour, and so change with it.
func Users(d model.Design, color string) (patterns []string) {
	for _, p := range d.Patterns {
		if p.Effect.Background == color || p.Effect.Empty == color || slices.Contains(p.Effect.Colors, color) ||
			slices.ContainsFunc(p.Slots, func(s model.Slot) bool { return slices.Contains(s.LEDs, color) }) {
			patterns = append(patterns, p.Name)
		}
	}
	return patterns
}

// DeleteColor refuses a colour that a pattern or a story uses.
func DeleteColor(d model.Design, i int) (model.Design, error) {
	name := d.Palette[i].Name
	users := Users(d, name)
	if users != nil {
		return d, fmt.Errorf("pattern %s uses %s; paint it out first", text.Quote(users[0]), text.Quote(name))
	}
	d, err := SetFirmwareColor(d, name, false)
	if err != nil {
		return d, err
	}
	d.Palette = Without(d.Palette, i, i)
	return d, nil
}
