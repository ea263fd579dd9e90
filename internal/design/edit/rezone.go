package edit

import (
	"slices"

	"ledtui/model"
)

// SetZone gives a pattern another zone. A zone of all the board's LEDs in their order is stored as no zone.
//
// A zone of the same size takes the slots as they are, so the drawing moves with it. In any other zone each
// LED keeps its cells, and a slot of one colour stays one colour. Lost says whether a lit cell is left out.
func SetZone(p model.Pattern, zone []int, leds int) (rezoned model.Pattern, lost bool) {
	if len(zone) == 0 || len(zone) == leds && slices.IsSorted(zone) {
		zone = nil
	}
	before, after := ZoneOn(p.Zone, leds), ZoneOn(zone, leds)
	wide := p.SlotsOn(leds)
	p.Zone = slices.Clone(zone)
	if len(before) == len(after) {
		return p, false
	}
	p.Slots = slices.Clone(p.Slots)
	for i, slot := range p.Slots {
		if len(slot.LEDs) == 1 {
			continue
		}
		p.Slots[i].LEDs = Row(len(after), func(place int) string { return wide[i].ColorOf(after[place] - 1) })
		for _, led := range before {
			lost = lost || !slices.Contains(after, led) && wide[i].ColorOf(led-1) != model.Off
		}
	}
	return p, lost
}

// ZoneOn is the LEDs of a zone, counted from 1. For no zone, they are all the LEDs of the board.
func ZoneOn(zone []int, leds int) []int {
	if len(zone) > 0 {
		return zone
	}
	all := make([]int, leds)
	for i := range all {
		all[i] = i + 1
	}
	return all
}
