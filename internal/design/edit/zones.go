package edit

import (
	"slices"
	"strings"

	"ledtui/model"
)

// InZone turns slots for all of a board's LEDs into those of a pattern, which name only the LEDs of its zone.
// It is the reverse of model.Pattern.SlotsOn.
func InZone(p model.Pattern, slots []model.Slot) []model.Slot {
	if len(p.Zone) == 0 {
		return slots
	}
	key := func(names []string) string { return strings.Join(names, "\n") }
	spelled := map[string][]string{} // so that the file keeps "red red" where it has that
	for _, slot := range p.Slots {
		spelled[key(Row(len(p.Zone), slot.ColorOf))] = slot.LEDs
	}
	slots = slices.Clone(slots)
	for i, slot := range slots {
		row := Row(len(p.Zone), func(place int) string { return slot.ColorOf(p.Zone[place] - 1) })
		own, has := spelled[key(row)]
		if has {
			row = own
		}
		slots[i].LEDs = row
	}
	return slots
}

// Remap moves a pattern to other LEDs. For each new LED, sources has the old LEDs that it stands for, counted from 0.
// Where several old LEDs become one, the first that is lit counts, and lost says whether they differed.
//
// A zone becomes the new LEDs that stand for any of its LEDs, in the zone's order.
// If there are none, the zone is empty but not nil.
func Remap(p model.Pattern, sources [][]int) (moved model.Pattern, lost bool) {
	places := sources // for each new place of the pattern, the old places
	if len(p.Zone) > 0 {
		p.Zone, places = remapZone(p.Zone, sources)
	}
	if len(places) == 0 {
		return p, true
	}
	p.Slots = slices.Clone(p.Slots)
	for i, slot := range p.Slots {
		p.Slots[i].LEDs = Row(len(places), func(place int) string {
			color := model.Off
			for _, old := range places[place] {
				lost = lost || slot.ColorOf(old) != slot.ColorOf(places[place][0])
				if color == model.Off {
					color = slot.ColorOf(old)
				}
			}
			return color
		})
	}
	return p, lost
}

// remapZone moves a zone to the new LEDs.
// For each place in the new zone, it also returns the old zone's places that it stands for.
func remapZone(zone []int, sources [][]int) (moved []int, places [][]int) {
	moved = []int{}
	for place, old := range zone {
		var heirs []int
		for led := range sources {
			if slices.Contains(sources[led], old-1) {
				heirs = append(heirs, led+1)
			}
		}
		if runsDown(zone, place) {
			slices.Reverse(heirs)
		}
		for _, led := range heirs {
			if !slices.Contains(moved, led) {
				moved = append(moved, led)
				places = append(places, nil)
			}
			at := slices.Index(moved, led)
			places[at] = append(places[at], place)
		}
	}
	return moved, places
}

// runsDown reports whether a zone runs towards lower LED numbers at one of its places.
func runsDown(zone []int, place int) bool {
	fromAbove := place > 0 && zone[place-1] == zone[place]+1
	toBelow := place+1 < len(zone) && zone[place+1] == zone[place]-1
	return fromAbove || toBelow
}
