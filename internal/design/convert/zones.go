package convert

import (
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/model"
)

// zones notes what became of the old patterns' zones on the new board. A pattern whose zone is gone is deleted.
func (c *converter) zones(old []model.Pattern, leds int) {
	now := c.Patterns
	for i, p := range now {
		was := old[i].Zone
		if len(was) == 0 {
			continue
		}
		if len(p.Zone) == 0 {
			c.lose(p, "no LED of its zone is left")
			continue
		}
		var changes []string
		if !slices.Equal(p.Zone, was) {
			changes = append(changes, fmt.Sprintf("its zone %s is now %s", spellZone(was), spellZone(p.Zone)))
		}
		met := newlyMet(old, now, i)
		if len(p.Zone) == leds && len(was) < len(c.from.LEDs) {
			changes = append(changes, "it covers every LED, so nothing shows beside it")
		} else if met != "" {
			changes = append(changes, "it now shares an LED with "+text.Quote(met))
		}
		if changes != nil {
			c.note("%s: %s", model.Place{Pattern: p.Name}, strings.Join(changes, "; "))
		}
	}
}

// newlyMet names a pattern whose zone overlaps that of pattern i only after the conversion. It is empty if there is none.
func newlyMet(old, now []model.Pattern, i int) string {
	for k := range now {
		if overlap(now[i].Zone, now[k].Zone) && !overlap(old[i].Zone, old[k].Zone) {
			return now[k].Name
		}
	}
	return ""
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(led int) bool { return slices.Contains(b, led) })
}

// spellZone is "[4, 10]".
func spellZone(zone []int) string { return strings.ReplaceAll(fmt.Sprint(zone), " ", ", ") }
