// Package edit makes new designs out of old ones.
// Nothing here writes into its arguments' slices or maps, so every earlier design stays unchanged, for undo.
package edit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/model"
)

// SetPattern replaces a pattern.
func SetPattern(d model.Design, i int, pattern model.Pattern) model.Design {
	d.Patterns = replaced(d.Patterns, i, pattern)
	return d
}

// EachSlot changes a copy of every slot. The change must replace LEDs, not write into it.
func EachSlot(d model.Design, change func(*model.Slot)) model.Design {
	d.Patterns = slices.Clone(d.Patterns)
	for i := range d.Patterns {
		slots := slices.Clone(d.Patterns[i].Slots)
		for k := range slots {
			change(&slots[k])
		}
		d.Patterns[i].Slots = slots
	}
	return d
}

// AddPattern puts a new pattern at an index, under a free name.
func AddPattern(d model.Design, i int, p model.Pattern) model.Design {
	fresh := model.Pattern{
		Name: FreeName(p.Name, d.PatternIndex), Repeat: p.Repeat, Hold: p.Hold, Engine: p.Engine, Settings: p.Settings,
		Description: p.Description, Brightness: p.Brightness, Effect: p.Effect, Slots: freshSlots(p.Slots), Writes: p.Writes,
		Priority: p.Priority, Zone: p.Zone, Hidden: p.Hidden, Finish: p.Finish, Turns: p.Turns, MinBrightness: p.MinBrightness,
	}
	d.Patterns = slices.Insert(slices.Clone(d.Patterns), i, fresh)
	return d
}

// FreeName returns the name, with a number added if find says that the name is taken.
func FreeName(name string, find func(string) int) string {
	runes := []rune(name)
	if len(runes) > limits.NameRunes-5 {
		name = string(runes[:limits.NameRunes-5])
	}
	free := name
	for n := 2; find(free) >= 0 || strings.EqualFold(free, model.Off) || free == "."; n++ {
		free = fmt.Sprint(name, n)
	}
	return free
}

// Set gives a setting a value. An empty value removes the setting.
func Set(settings model.Settings, name, value string) model.Settings {
	changed := model.Settings{name: value}
	for key, old := range settings {
		if !strings.EqualFold(key, name) {
			changed[key] = old
		}
	}
	maps.DeleteFunc(changed, func(_, value string) bool { return value == "" })
	if len(changed) == 0 {
		return nil
	}
	return changed
}

// Values applies each layer of settings in turn to a part's defaults. It leaves out settings that the part does not take.
func Values(part chips.Part, layers ...model.Settings) chips.Values {
	values := part.Defaults()
	for _, setting := range part.Family.Settings() {
		for _, layer := range layers {
			if value, err := setting.Parse(layer[setting.Name]); err == nil {
				values[setting.Name] = value
			}
		}
	}
	return values
}

func replaced[T any](list []T, i int, item T) []T {
	list = slices.Clone(list)
	list[i] = item
	return list
}

// Without leaves out the items from first to last.
func Without[T any](list []T, first, last int) []T { return slices.Concat(list[:first], list[last+1:]) }

// Swapped exchanges two items.
func Swapped[T any](list []T, i, k int) []T {
	list = slices.Clone(list)
	list[i], list[k] = list[k], list[i]
	return list
}
