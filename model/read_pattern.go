package model

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/units"
	"ledtui/model/internal/tomldoc"
)

// standIn takes the place of a time that could not be read, so that one mistake
// makes one message.
const standIn = time.Second

var patternKeys = slices.Concat(
	[]string{"description", "repeat", "end", "engine", "brightness", "settings", "slots", "writes", "effect"}, stateKeys, effectKeys)

func (r *reader) pattern(f field) Pattern {
	p := Pattern{Name: f.Key, origin: f.Offset}
	darkness := []Slot{{Time: standIn, LEDs: []string{Off}}}
	if !r.table(f, "[pattern.NAME], and its slots below", patternKeys...) {
		p.Slots = darkness
		return p
	}
	description := f.child("description")
	if r.is(description, "text in quotes", tomldoc.String) {
		p.Description = description.Text
	}
	p.Repeat = r.repeat(f.child("repeat"))
	p.Hold = r.choice(f.child("end"), "off", "hold") == "hold"
	engine := r.choice(f.child("engine"), "auto", string(OnChip), string(OnHost))
	if engine != "auto" {
		p.Engine = Engine(engine)
	}
	p.Settings = r.settings(f.child("settings"))
	r.state(f, &p)
	p.Brightness = r.optional(f.child("brightness"), "%")

	before := len(r.problems)
	p.Effect, p.colorKey = r.effect(f)
	slots := f.child("slots")
	if r.is(slots, `a list such as [{ time = "1s", leds = "red" }]`, tomldoc.Array) {
		for i, node := range slots.Children {
			p.Slots = append(p.Slots, r.slot(field{node, Place{Pattern: p.Name, Slot: i + 1}}))
		}
	}
	writes := f.child("writes")
	if r.is(writes, `a list such as ["02=80", "wait 50ms"]`, tomldoc.Array) {
		for i, node := range writes.Children {
			p.Writes = append(p.Writes, r.write(field{node, Place{Pattern: p.Name, Write: i + 1}}))
		}
	}
	if len(r.problems) > before && len(p.Slots)+len(p.Writes) == 0 && p.Effect.Name == "" {
		p.Slots = darkness
	}
	return p
}

func (r *reader) repeat(f field) int {
	if f.Node == nil || strings.EqualFold(strings.TrimSpace(f.Text), "forever") {
		return 0
	}
	if _, err := units.ParseNumber(f.Text, ""); err != nil && f.Kind == tomldoc.String {
		r.choice(f, "forever")
		return 0
	}
	count, ok := r.whole(f)
	if ok && count < 1 {
		r.fail(f, `%d repeats would show nothing; write 1 or more, or "forever"`, count)
		return 0
	}
	return count
}

func (r *reader) slot(f field) Slot {
	slot := Slot{LEDs: []string{Off}, origin: f.Offset}
	if !r.table(f, `{ time = "1s", leds = "red" }`, "time", "fade", "leds") {
		slot.Time = standIn
		return slot
	}
	length := f.child("time")
	if length.Node != nil {
		var ok bool
		slot.Time, ok = r.duration(length)
		if ok && slot.Time == 0 {
			r.fail(length, "a slot of no time would never show; lengthen or remove it")
		}
		if slot.Time == 0 {
			slot.Time = standIn
		}
	}
	slot.Fade, _ = r.duration(f.child("fade"))
	leds := f.child("leds")
	if leds.Node == nil {
		r.fail(f, `no leds are given; add leds = "NAME" for all of them, or one name each`)
	} else if r.is(leds, `colour names such as "red . . blue"`, tomldoc.String, tomldoc.Array) {
		slot.LEDs = r.colorNames(leds)
	}
	return slot
}

// colorNames reads a slot's names, spelled as the palette spells them.
func (r *reader) colorNames(f field) (names []string) {
	_, whole := r.colors[strings.ToLower(f.Text)]
	if f.Kind == tomldoc.String && !whole {
		names = units.Fields(f.Text)
	} else {
		for _, element := range f.elements() {
			if !r.is(element, "a colour's name in quotes", tomldoc.String) {
				return []string{Off}
			}
			names = append(names, element.Text)
		}
	}
	for i, name := range names {
		names[i] = r.colorName(name)
	}
	return names
}

func (r *reader) colorName(typed string) string {
	if isOff(typed) {
		return Off
	}
	return cmp.Or(r.colors[strings.ToLower(typed)], typed)
}

func isOff(name string) bool { return name == "." || strings.EqualFold(name, Off) }

func (r *reader) write(f field) Write {
	if !r.is(f, `"02=80" or "wait 50ms"`, tomldoc.String) {
		return Write{Wait: standIn}
	}
	var write Write
	if err := write.UnmarshalText([]byte(f.Text)); err != nil {
		r.fail(f, "%v", err)
		return Write{Wait: standIn}
	}
	return write
}
