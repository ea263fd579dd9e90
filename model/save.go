package model

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// Marshal returns the design as a file. For a design that was read from one, it
// changes only what was edited, and keeps comments, order and encoding.
func (d Design) Marshal() []byte {
	file, _ := d.Patch()
	return file
}

// Patch is Marshal, and also reports whether text that was not edited had to be
// written afresh. That is rare, keeps the comments, and is worth telling the user.
func (d Design) Patch() (file []byte, rewritten bool) {
	s := d.source
	if s == nil {
		return []byte(tomldoc.Render(d.tree())), false
	}
	old, mistakes := reread(s.doc)
	d = d.withListsOf(old, s.doc)
	base, want := old.tree(), d.tree()
	if want.Equal(base) {
		return bytes.Clone(s.data), false
	}
	patched, rewritten := s.doc.Patch(base, want)
	if !d.readsBack(patched, want, mistakes) {
		patched, rewritten = s.doc.Rewrite(want), true
	}
	raw, _ := text.Unwrap(s.data)
	damaged := !bytes.Equal(s.encoding.Encode(raw), s.data) // broken UTF-16
	return s.encoding.Encode(patched), rewritten || damaged
}

func reread(doc *tomldoc.Document) (design Design, mistakes int) {
	r := reader{doc: doc}
	design, _ = r.design()
	return design, len(r.problems)
}

// readsBack reports whether the patched text reads as d, with no more mistakes than the file had.
func (d Design) readsBack(patched string, tree *value, had int) bool {
	doc, err := tomldoc.Parse(patched)
	if err != nil {
		return false
	}
	back, mistakes := reread(doc)
	return mistakes <= had && back.holds(d, tree)
}

// holds reports whether d, as read back, is the design that was saved. The
// palette's order may differ, since TOML has no place for a new hex colour after
// a colour with a header of its own.
func (d Design) holds(saved Design, tree *value) bool {
	if d.tree().Equal(tree) {
		return true
	}
	byName := func(a, b Color) int { return cmp.Compare(a.Name, b.Name) }
	d.Palette, saved.Palette = slices.SortedFunc(slices.Values(d.Palette), byName), slices.SortedFunc(slices.Values(saved.Palette), byName)
	return d.tree().Equal(saved.tree())
}

// withListsOf expands a slot's single colour to one name for each LED, if the file has a list there.
// A list then keeps its lines when all its LEDs get the same colour.
func (d Design) withListsOf(old Design, doc *tomldoc.Document) Design {
	lists := map[int]int{} // the length of each, by its slot's origin
	zoned := map[int]bool{}
	for _, p := range old.Patterns {
		for i, slot := range p.Slots {
			slots := doc.Root.Child("pattern").Child(p.Name).Child("slots")
			if slots == nil || i >= len(slots.Children) {
				break // a stand-in for slots that could not be read
			}
			leds := slots.Children[i].Child("leds")
			if leds != nil && leds.Kind == tomldoc.Array {
				lists[slot.origin] = len(slot.LEDs)
				zoned[slot.origin] = len(p.Zone) > 0
			}
		}
	}
	if len(lists) == 0 {
		return d
	}
	count := 0 // of the LEDs, if a slot shows it
	for _, p := range d.Patterns {
		for _, slot := range p.Slots {
			if len(p.Zone) == 0 {
				count = max(count, len(slot.LEDs))
			}
		}
	}
	sameBoard := d.Chip == old.Chip && len(d.Addresses) == len(old.Addresses) &&
		len(d.Board.Order) == len(old.Board.Order) && maps.Equal(d.Settings, old.Settings)
	return d.withRows(func(p Pattern, slot Slot) []string {
		n := lists[slot.origin]
		fits := n == len(p.Zone)
		if len(p.Zone) == 0 {
			fits = n == count || sameBoard && !zoned[slot.origin]
		}
		if len(slot.LEDs) == 1 && n > 1 && fits {
			return slices.Repeat(slot.LEDs, n)
		}
		return slot.LEDs
	})
}

// withRows replaces the LEDs of every slot.
func (d Design) withRows(row func(Pattern, Slot) []string) Design {
	d.Patterns = slices.Clone(d.Patterns)
	for i := range d.Patterns {
		slots := slices.Clone(d.Patterns[i].Slots)
		for k := range slots {
			slots[k].LEDs = row(d.Patterns[i], slots[k])
		}
		d.Patterns[i].Slots = slots
	}
	return d
}

// Save writes the design to path, whole or not at all. It follows symbolic
// links and keeps the file's mode. It refuses a design that would not load again.
func (d Design) Save(path string) error {
	if err := d.Problems().Err(); err != nil {
		return err
	}
	data := d.Marshal()
	if err := limits.CheckDesign(data); err != nil {
		return fmt.Errorf("%s: the design would be %w", path, err)
	}
	return atomicfile.Write(path, data)
}

// Equal reports whether two designs say the same, however their files are laid out.
func (d Design) Equal(other Design) bool {
	shortest := func(_ Pattern, slot Slot) []string {
		if len(slot.LEDs) > 1 && !slices.ContainsFunc(slot.LEDs, func(name string) bool { return name != slot.LEDs[0] }) {
			return slot.LEDs[:1]
		}
		return slot.LEDs
	}
	return d.withRows(shortest).tree().Equal(other.withRows(shortest).tree())
}
