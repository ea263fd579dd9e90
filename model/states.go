package model

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// Hidden says what a state does while it is active but shows on no LED.
type Hidden string

// What a hidden state does.
const (
	// Restart plays it from its start when it shows again.
	Restart Hidden = ""
	// Continue keeps its place, as if it were showing.
	Continue Hidden = "continue"
	// Wait stops its clock, so that it plays whole when it can.
	Wait Hidden = "wait"
)

// String is the word that a file has for it.
func (h Hidden) String() string { return cmp.Or(string(h), "restart") }

// SlotsOn is the pattern's slots for all the LEDs of a board. Those outside its zone are dark.
func (p Pattern) SlotsOn(leds int) []Slot {
	if len(p.Zone) == 0 {
		return p.Slots
	}
	slots := slices.Clone(p.Slots)
	for i, slot := range p.Slots {
		names := slices.Repeat([]string{Off}, leds)
		for place, led := range p.Zone {
			if led >= 1 && led <= leds {
				names[led-1] = slot.ColorOf(place)
			}
		}
		slots[i].LEDs = names
	}
	return slots
}

// stateKeys are the keys of a pattern that say how it behaves as a state.
var stateKeys = []string{"priority", "zone", "hidden", "finish", "turns", "min_brightness"}

func (r *reader) state(f field, p *Pattern) {
	p.Priority, _ = r.whole(f.child("priority"))
	p.Zone = r.wholes(f.child("zone"))
	hidden := r.choice(f.child("hidden"), Restart.String(), Continue.String(), Wait.String())
	if hidden != Restart.String() {
		p.Hidden = Hidden(hidden)
	}
	p.Finish = r.flag(f.child("finish"))
	p.Turns = r.flag(f.child("turns"))
	p.MinBrightness = r.percent(f.child("min_brightness"))
}

func (p Pattern) stateTree() []*value {
	return []*value{
		defaultIf(p.Priority == 0, number("priority", float64(p.Priority))),
		wholes("zone", p.Zone),
		defaultIf(p.Hidden == Restart, quoted("hidden", p.Hidden.String())),
		flag("finish", p.Finish),
		flag("turns", p.Turns),
		defaultIf(p.MinBrightness == 0, number("min_brightness", float64(p.MinBrightness))),
	}
}

func (v *validator) state(at Place, p Pattern) {
	if !utf8.ValidString(p.Description) {
		v.fail(at.under("description"), "it is not readable text; type it again")
	}
	v.limit(at.under("description"), utf8.RuneCountInString(p.Description), limits.DescriptionRunes, "characters")
	v.within(at.under("priority"), float64(p.Priority), 0, limits.Priority, "")
	v.within(at.under("min_brightness"), float64(p.MinBrightness), 0, 100, " %")
	if p.Hidden != Restart && p.Hidden != Continue && p.Hidden != Wait {
		v.fail(at.under("hidden"), `unknown value %s; use "restart", "continue" or "wait"`, text.Quote(string(p.Hidden)))
	}
	if len(p.Zone) > 0 && len(p.Writes) > 0 {
		v.fail(at.under("zone"), "writes are sent exactly as written, so they cannot keep to a zone; remove zone, or use slots")
	}
	seen := map[int]bool{}
	for _, led := range p.Zone {
		if led < 1 {
			v.fail(at.under("zone"), "there is no LED %d; count the LEDs from 1", led)
		} else if seen[led] {
			v.fail(at.under("zone"), "LED %d is listed twice; list each LED once", led)
		}
		seen[led] = true
	}
}

// firmware reads the colours that firmware may change. It also returns the key as the file spells it.
func (r *reader) firmware(f field) (names []string, key string) {
	if !r.table(f, `[firmware], and colors = ["NAME"] below`, "colors", "colours") {
		return nil, ""
	}
	key = "colors"
	if f.Child("colours") != nil {
		key = "colours"
	}
	if key == "colours" && f.Child("colors") != nil {
		r.fail(f.child(key), "colors is given too; remove one of them")
	}
	list := f.child(key)
	if r.is(list, `names such as ["user"]`, tomldoc.String, tomldoc.Array) {
		names = r.colorNames(list)
	}
	return names, key
}

func (d Design) firmwareKey() string { return cmp.Or(d.firmwareSpelling, "colors") }

func (d Design) firmwareTree() *value {
	return section("firmware", array(d.firmwareKey(), each(d.FirmwareColors, func(name string) *value { return quoted("", name) })))
}

func (v *validator) firmware() {
	at := Place{Key: "firmware"}
	key := v.firmwareKey()
	if len(v.FirmwareColors) > limits.FirmwareColors {
		v.fail(at.under(key), "%d colours are over the limit of %d; let some patterns share one", len(v.FirmwareColors), limits.FirmwareColors)
		return
	}
	v.known(at, key, v.FirmwareColors...)
	for i, name := range v.FirmwareColors {
		if name == Off {
			v.fail(at.under(key), "darkness cannot be changed; name a colour of the palette")
		} else if slices.Contains(v.FirmwareColors[:i], name) {
			v.fail(at.under(key), "%s is listed twice; list each colour once", text.Quote(name))
		}
	}
}

// Story is a named list of timed events, such as "0s on charging; 2s trigger volume".
type Story struct {
	Name string
	// Events are as they were typed. Compiling the design checks them.
	Events string

	origin int
}

// StoryIndex finds a story by name in any letter case, or returns -1.
func (d Design) StoryIndex(name string) int {
	return slices.IndexFunc(d.Stories, func(s Story) bool { return strings.EqualFold(s.Name, name) })
}

func (r *reader) stories(f field) (stories []Story) {
	if !r.is(f, `[story], and NAME = "0s on PATTERN" below`, tomldoc.Table) {
		return nil
	}
	for _, node := range f.Children {
		if r.is(field{node, Place{Story: node.Key}}, `events in quotes, such as "0s on NAME; 2s off NAME"`, tomldoc.String) {
			stories = append(stories, Story{Name: node.Key, Events: node.Text, origin: node.Offset})
		}
	}
	return stories
}

func (d Design) storiesTree() *value {
	stories := section("story", each(d.Stories, func(s Story) *value {
		v := quoted(s.Name, s.Events)
		v.Origin = s.origin
		return v
	})...)
	stories.Ordered = true
	return stories
}

func (v *validator) stories() {
	v.limit(Place{Key: "story"}, len(v.Stories), limits.Stories, "stories")
	taken := map[string]string{}
	for _, story := range v.Stories {
		v.name(Place{Story: story.Name}, story.Name, taken)
	}
}
