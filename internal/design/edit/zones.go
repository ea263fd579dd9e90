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

// Remap moves a pattern to other LEDs. Sources has, for each new LED, the old ones that it stands for, from 0.
// Where several become one, the first that is lit counts, and lost says whether they differed.
//
// A zone becomes the new LEDs that stand for any of its own, in its order. If there is none, it is empty but not nil.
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

// remapZone also returns, for each place of the new zone, the places of the old one that it stands for.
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

// runsDown reports whether a zone passes one of its places from a higher LED, or on to a lower one.
func runsDown(zone []int, place int) bool {
	fromAbove := place > 0 && zone[place-1] == zone[place]+1
	toBelow := place+1 < len(zone) && zone[place+1] == zone[place]-1
	return fromAbove || toBelow
}
