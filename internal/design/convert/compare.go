package convert

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// unseen is the share by which a current or a time may change without a note.
const unseen = 0.05

func differ(a, b, least float64) bool { return math.Abs(a-b) > max(unseen*max(a, b), least) }

// changeOf describes how a light has changed. It is empty if the light has not.
func changeOf(old, now model.Currents) string {
	var changes []string
	for channel := range model.Channel(len(old)) {
		if differ(old[channel], now[channel], 0.005) {
			changes = append(changes, fmt.Sprintf("%s goes from %s to %s", channel, units.MA(old[channel]), units.MA(now[channel])))
		}
	}
	return text.List(changes, "and")
}

// compare simulates the old and the new design.
// It notes the changes that no step of the conversion made on purpose, which come from the new chip's limits.
func (c *converter) compare(to *chips.Program) {
	for _, now := range to.Patterns {
		old, _ := c.from.Pattern(now.Name) // no pattern is new
		if now.Raw {
			c.compareRaw(to, old, now)
			continue
		}
		c.compareTimes(old, now)
		source, _ := now.Source()
		if source.Effect.Name == "" {
			c.compareSlots(to, old, now)
			continue
		}
		change := c.changeOn(to, everyLight(c.from, old), currents.Highest(everyLight(to, now)))
		if change != "" {
			c.note("%s: at its brightest, %s", model.Place{Pattern: now.Name}, change)
		}
	}
}

func (c *converter) compareTimes(old, now *chips.Pattern) {
	changed := func(a, b time.Duration) bool { return differ(a.Seconds(), b.Seconds(), 0.005) }
	if changed(old.Cycle, now.Cycle) {
		c.note("%s: its cycle goes from %s to %s", model.Place{Pattern: now.Name}, units.Duration(old.Cycle), units.Duration(now.Cycle))
	}
	source, _ := now.Source()
	if source.Effect.Name != "" || len(old.Slots) != len(now.Slots) {
		return
	}
	var changes tally
	for i, was := range old.Slots {
		is := now.Slots[i]
		if changed(was.Time, is.Time) {
			changes.Add(fmt.Sprintf("the time goes from %s to %s", units.Duration(was.Time), units.Duration(is.Time)), i+1)
		}
		if changed(was.Fade, is.Fade) && c.spec.Exponential == c.from.Spec.Exponential {
			changes.Add(fmt.Sprintf("the fade goes from %s to %s", units.Duration(was.Fade), units.Duration(is.Fade)), i+1)
		}
	}
	c.tell(now, changes)
}

func (c *converter) compareSlots(to *chips.Program, old, now *chips.Pattern) {
	before, after := settled(c.from, old), settled(to, now)
	was, _ := old.Source()
	was.Slots = was.SlotsOn(len(c.from.LEDs))
	var changes tally
	for led := range to.LEDs {
		sources := c.sources(to, led)
		for i := 0; i < len(was.Slots) && sources != nil; i++ {
			slot := was.Slots[i]
			source := sources[max(slices.IndexFunc(sources, func(n int) bool { return slot.ColorOf(n) != model.Off }), 0)]
			change := c.changeOn(to, []model.Currents{before[i][source]}, after[i][led])
			if change != "" {
				changes.Add(fmt.Sprintf("in %s, %s", model.Place{Color: slot.ColorOf(source)}, change), i+1)
			}
		}
	}
	c.tell(now, changes)
}

// changeOn describes how the peak of some old lights has changed on the new LEDs. It is empty if the peak has not.
// Each light is converted by itself, since white and a colour may have their peaks at different times.
func (c *converter) changeOn(to *chips.Program, old []model.Currents, now model.Currents) string {
	var seen []model.Currents
	for _, light := range old {
		seen = append(seen, c.seenOn(to, light))
	}
	peak := currents.Highest(seen)
	change := changeOf(peak, now)
	switch {
	case change == "" || peak == currents.Highest(old):
		return change
	case onlyWhite(to):
		return change + ", counting the strongest colour as white"
	}
	return change + ", counting the old white as red, green and blue"
}

// seenOn is the old light as the new LEDs would show it.
// A change between white and coloured LEDs has its own note, and must not be noted again.
func (c *converter) seenOn(to *chips.Program, light model.Currents) model.Currents {
	switch {
	case c.samePins():
	case onlyWhite(to):
		return asWhite(light)
	case !slices.Contains(to.Channels(), model.White):
		return mixWhite(light)
	}
	return light
}

// settled simulates the light of each LED in each slot, once its fade is over.
func settled(program *chips.Program, pattern *chips.Pattern) (slots [][]model.Currents) {
	source, palette := pattern.Source()
	colors, known := map[string]model.Color{}, map[string][]model.Currents{}
	for _, color := range palette {
		colors[color.Name] = color
	}
	for _, slot := range source.SlotsOn(len(program.LEDs)) {
		row := strings.Join(slot.LEDs, "\n")
		if known[row] == nil {
			asked := make([]model.Currents, len(program.LEDs))
			for i, led := range program.LEDs {
				for channel, mA := range colors[slot.ColorOf(i)].Currents(program.Board, led.Channels) {
					asked[i][channel] = mA * source.Share() * pattern.Gain
				}
			}
			still := program.Still(pattern, asked)
			player := chips.NewPlayer(still, still.Patterns[0])
			player.Seek(time.Second)
			known[row] = player.Light(nil)
		}
		slots = append(slots, known[row])
	}
	return slots
}

// everyLight is the settled light of each LED, in each slot and at each level.
func everyLight(program *chips.Program, pattern *chips.Pattern) (lights []model.Currents) {
	for _, level := range append(slices.Clip(pattern.Levels), chips.Variant{Pattern: pattern}) {
		lights = append(lights, slices.Concat(settled(program, level.Pattern)...)...)
	}
	return lights
}

// tally gathers the slots that share a change, so that the change is noted once.
type tally = group.By[string, int]

func (c *converter) tell(pattern *chips.Pattern, changes tally) {
	for _, change := range changes.Keys {
		slots := slices.Compact(slices.Sorted(slices.Values(changes.Values[change])))
		c.note("%s, %s: %s", model.Place{Pattern: pattern.Name}, text.Numbered("slot", slots), change)
	}
}
