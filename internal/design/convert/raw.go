package convert

import (
	"math"
	"reflect"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// rawPatterns keeps the raw patterns whose writes the new chips understand, and moves them to the new addresses.
func (c *converter) rawPatterns(bare *chips.Program) {
	sameMap := reflect.TypeOf(c.part.Family) == reflect.TypeOf(c.from.Part.Family)
	for _, p := range c.Patterns {
		writes, ok := c.readdress(p.Writes, bare.Addresses)
		switch {
		case len(writes) > 0 && !sameMap:
			c.lose(p, "its raw writes are for the "+c.from.Part.String())
		case !ok:
			c.lose(p, "some of its raw writes are for a chip that is gone")
		case len(writes) > 0:
			p.Writes = writes
			c.Design = edit.SetPattern(c.Design, c.PatternIndex(p.Name), p)
		}
	}
}

// lose deletes a pattern, and tells why and what that does to the stories.
func (c *converter) lose(p model.Pattern, why string) {
	c.note("%s is lost: %s", model.Place{Pattern: p.Name}, why)
	var notes []string
	c.Design, notes = edit.DeletePattern(c.Design, c.PatternIndex(p.Name))
	c.notes = append(c.notes, notes...)
}

// readdress redirects the writes for a chip that has moved. They go to the chip that has its place in the new row.
func (c *converter) readdress(writes []model.Write, addresses []uint8) (moved []model.Write, ok bool) {
	moved = slices.Clone(writes)
	for i, w := range writes {
		if w.Address == 0 || slices.Contains(addresses, w.Address) {
			continue
		}
		chip := slices.Index(c.from.Addresses, w.Address)
		if chip < 0 || chip >= len(addresses) || slices.Contains(c.from.Addresses, addresses[chip]) {
			return moved, false
		}
		moved[i].Address = addresses[chip]
	}
	return moved, true
}

// compareRaw notes if the same writes give different light. It compares just before each write, and for a while after the last.
func (c *converter) compareRaw(to *chips.Program, old, now *chips.Pattern) {
	var times []time.Duration
	for _, w := range old.Start.Writes {
		times = append(times, max(w.At-1, 0))
	}
	for after := 50 * time.Millisecond; after < 30*time.Second; after += after / 4 {
		times = append(times, min(old.Start.Length, math.MaxInt64/2)+after)
	}
	before, after := chips.NewPlayer(c.from, old), chips.NewPlayer(to, now)
	lightAt := func(player *chips.Player, t time.Duration) []model.Currents {
		player.Seek(t)
		light := make([]model.Currents, max(len(c.from.LEDs), len(to.LEDs))) // an LED that is not there is dark
		copy(light, player.Light(nil))
		return light
	}
	for _, t := range slices.Compact(times) {
		was, is := lightAt(before, t), lightAt(after, t)
		for led := range was {
			change := changeOf(was[led], is[led])
			if change != "" {
				c.note("%s: its raw writes give other light on the %s; on LED %d, %s", model.Place{Pattern: now.Name}, c.part, led+1, change)
				return
			}
		}
	}
}
