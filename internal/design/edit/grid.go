package edit

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/model"
)

// Cell is one LED in one slot, both counted from 0.
type Cell struct{ Slot, LED int }

// Range is a block of cells, with both corners in it.
type Range struct{ First, Last Cell }

// Between is the range that has two cells as corners.
func Between(a, b Cell) Range {
	return Range{Cell{min(a.Slot, b.Slot), min(a.LED, b.LED)}, Cell{max(a.Slot, b.Slot), max(a.LED, b.LED)}}
}

// Has reports whether a cell is in the range.
func (r Range) Has(c Cell) bool {
	return c.Slot >= r.First.Slot && c.Slot <= r.Last.Slot && c.LED >= r.First.LED && c.LED <= r.Last.LED
}

// Grid is a pattern's slots on a board with some LEDs. Its methods return new slots.
type Grid struct {
	Slots []model.Slot
	LEDs  int
	// Zone is the pattern's. No method paints an LED outside it.
	Zone []int
}

// Paints reports whether an LED, counted from 0, is in the grid's zone.
func (g Grid) Paints(led int) bool { return len(g.Zone) == 0 || slices.Contains(g.Zone, led+1) }

// within lists the LEDs of a range that are in the zone, in the zone's order.
func (g Grid) within(r Range) (leds []int) {
	for led := r.First.LED; led <= r.Last.LED; led++ {
		if g.Paints(led) {
			leds = append(leds, led)
		}
	}
	slices.SortStableFunc(leds, func(a, b int) int { return slices.Index(g.Zone, a+1) - slices.Index(g.Zone, b+1) })
	return leds
}

// behind is the LED that comes some places before led in a list. The list wraps around.
func behind(leds []int, led, places int) int {
	return leds[wrap(slices.Index(leds, led)-places, len(leds))]
}

func wrap(i, n int) int { return (i%n + n) % n }

// All is every cell.
func (g Grid) All() Range { return Range{Last: Cell{len(g.Slots) - 1, g.LEDs - 1}} }

// At is the name of a cell's colour.
func (g Grid) At(c Cell) string { return g.Slots[c.Slot].ColorOf(c.LED) }

// Row names a colour for each LED, or one for all if they are alike.
func Row(leds int, color func(led int) string) []string {
	names := make([]string, leds)
	for led := range names {
		names[led] = color(led)
	}
	if !slices.ContainsFunc(names, func(name string) bool { return name != names[0] }) {
		return names[:1]
	}
	return names
}

func (g Grid) repaint(r Range, color func(Cell) string) []model.Slot {
	slots := slices.Clone(g.Slots)
	for slot := r.First.Slot; slot <= r.Last.Slot; slot++ {
		changed := false
		row := Row(g.LEDs, func(led int) string {
			c := Cell{slot, led}
			if r.Has(c) && g.Paints(led) && color(c) != g.At(c) {
				changed = true
				return color(c)
			}
			return g.At(c)
		})
		if changed { // otherwise the file keeps its own spelling
			slots[slot].LEDs = row
		}
	}
	return slots
}

// Fill paints a range.
func (g Grid) Fill(r Range, color string) []model.Slot {
	return g.repaint(r, func(Cell) string { return color })
}

// Shift moves a range's colours by slots and LEDs. What leaves on one side comes in on the other.
func (g Grid) Shift(r Range, by Cell) []model.Slot {
	leds := g.within(r)
	return g.repaint(r, func(c Cell) string {
		slot := r.First.Slot + wrap(c.Slot-by.Slot-r.First.Slot, r.Last.Slot-r.First.Slot+1)
		return g.At(Cell{slot, behind(leds, c.LED, by.LED)})
	})
}

// Mirror reverses the order of a range's LEDs.
func (g Grid) Mirror(r Range) []model.Slot {
	leds := g.within(r)
	return g.repaint(r, func(c Cell) string { return g.At(Cell{c.Slot, leds[len(leds)-1-slices.Index(leds, c.LED)]}) })
}

// Reverse plays a range backward. If it has every LED, the times and fades go with their slots.
func (g Grid) Reverse(r Range) []model.Slot {
	if len(g.within(r)) < len(g.within(g.All())) {
		return g.repaint(r, func(c Cell) string { return g.At(Cell{r.First.Slot + r.Last.Slot - c.Slot, c.LED}) })
	}
	slots := slices.Clone(g.Slots)
	slices.Reverse(slots[r.First.Slot : r.Last.Slot+1])
	return slots
}

// Copy is a range as a grid of its own.
func (g Grid) Copy(r Range) Grid {
	clip := Grid{Slots: freshSlots(g.Slots[r.First.Slot : r.Last.Slot+1]), LEDs: r.Last.LED - r.First.LED + 1}
	for i, slot := range clip.Slots {
		clip.Slots[i].LEDs = Row(clip.LEDs, func(led int) string { return slot.ColorOf(r.First.LED + led) })
	}
	return clip
}

// Paste paints a clip, starting at a cell.
// It moves the clip up if it would pass the last LED, and adds slots if it passes the last slot.
func (g Grid) Paste(at Cell, clip Grid) []model.Slot {
	at.LED = max(min(at.LED, g.LEDs-clip.LEDs), 0)
	last := Cell{at.Slot + len(clip.Slots) - 1, min(at.LED+clip.LEDs, g.LEDs) - 1}
	for _, slot := range clip.Slots[min(len(g.Slots)-at.Slot, len(clip.Slots)):] {
		g.Slots = timed(append(slices.Clip(g.Slots), model.Slot{Time: slot.Time, Fade: slot.Fade, LEDs: []string{model.Off}}))
	}
	return g.repaint(Range{at, last}, func(c Cell) string { return clip.At(Cell{c.Slot - at.Slot, c.LED - at.LED}) })
}

// Insert puts copies of some slots at an index.
func (g Grid) Insert(i int, slots ...model.Slot) []model.Slot {
	return timed(slices.Insert(slices.Clone(g.Slots), i, freshSlots(slots)...))
}

// Chase inserts copies of slot i after it, one for each further LED. Each copy is shifted by one more LED.
func (g Grid) Chase(i int) []model.Slot {
	leds := g.within(g.All())
	steps := slices.Repeat(g.Slots[i:i+1], len(leds)-1)
	for step := range steps {
		steps[step].LEDs = Row(g.LEDs, func(led int) string {
			if !g.Paints(led) {
				return model.Off
			}
			return g.At(Cell{i, behind(leds, led, step+1)})
		})
	}
	return g.Insert(i+1, steps...)
}

// Each changes a copy of each slot in a range.
func (g Grid) Each(r Range, change func(*model.Slot)) []model.Slot {
	slots := slices.Clone(g.Slots)
	for i := r.First.Slot; i <= r.Last.Slot; i++ {
		change(&slots[i])
	}
	return slots
}

// Stretch multiplies every time and fade, to the microsecond.
func (g Grid) Stretch(factor float64) []model.Slot {
	scale := func(d time.Duration) time.Duration {
		return time.Duration(min(float64(d)*factor, float64(chips.Endless/2))).Round(time.Microsecond)
	}
	return g.Each(g.All(), func(s *model.Slot) { s.Time, s.Fade = scale(s.Time), scale(s.Fade) })
}

// Snap gives the slots new times and fades. A slot with no fade gets none, if its new fade is the fastest anyway.
func (g Grid) Snap(timings []chips.Timing, fastest time.Duration) []model.Slot {
	slots := slices.Clone(g.Slots)
	for i, t := range timings[:min(len(timings), len(slots))] {
		slots[i].Time = t.Time.Round(time.Microsecond)
		if slots[i].Fade != 0 || t.Fade > fastest {
			slots[i].Fade = t.Fade.Round(time.Microsecond)
		}
	}
	return slots
}

// freshSlots copies slots without their link to the file, so that the file's comments stay with the originals.
func freshSlots(slots []model.Slot) (fresh []model.Slot) {
	for _, s := range slots {
		fresh = append(fresh, model.Slot{Time: s.Time, Fade: s.Fade, LEDs: s.LEDs})
	}
	return fresh
}

// timed gives a time to a steady slot that is not alone, since only a lone slot may lack one.
func timed(slots []model.Slot) []model.Slot {
	for i := range slots {
		if slots[i].Time == 0 && len(slots) > 1 {
			slots[i].Time = 500 * time.Millisecond
		}
	}
	return slots
}
