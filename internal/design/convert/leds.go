package convert

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// samePins reports whether the LEDs are single-colour ones that stay on their pins, while the number of pins changes.
// In every other case the LEDs form a row, and a pattern is spread over the new row.
func (c *converter) samePins() bool {
	return c.spec.AnyColor && c.from.Spec.AnyColor && len(c.spec.Outputs) != len(c.from.Spec.Outputs)
}

func (c *converter) outputs() {
	same := slices.Equal(c.spec.Outputs, c.from.Spec.Outputs) && c.chipCount() == len(c.from.Addresses)
	switch {
	case c.samePins():
		c.rewire()
	case !same && len(c.Board.Order)+len(c.Board.Wiring) > 0:
		c.note("board.order and board.wiring are lost, since the outputs differ; set them for the new board")
		c.Board.Order, c.Board.Wiring = nil, nil
	}
}

func (c *converter) chipCount() int { return max(len(c.Addresses), 1) }

// rewire keeps the order and wiring of the pins that both boards have.
func (c *converter) rewire() {
	pins := len(c.spec.Outputs)
	wiring := slices.Repeat(c.spec.Outputs, c.chipCount()) // by output, counted across the chips
	var order []int
	var ordered []string
	for _, led := range c.from.LEDs {
		if led.Chip < c.chipCount() && led.Output < pins {
			output, letter := led.Chip*pins+led.Output, led.Channels[0].Letter()
			wiring[output] = letter
			order, ordered = append(order, output+1), append(ordered, letter)
		}
	}
	if len(c.Board.Order) > 0 {
		c.Board.Order, wiring = order, ordered
	}
	if len(c.Board.Wiring) > 1 {
		c.Board.Wiring = wiring
	}
}

// sources are the old LEDs that a new LED stands for.
func (c *converter) sources(to *chips.Program, led int) (old []int) {
	before, now := len(c.from.LEDs), len(to.LEDs)
	for i, was := range c.from.LEDs {
		first, is := led*before/now, to.LEDs[led]
		if c.samePins() && was.Chip == is.Chip && was.Output == is.Output || !c.samePins() && (i == first || i > first && i < (led+1)*before/now) {
			old = append(old, i)
		}
	}
	return old
}

// rows fits every slot and every zone to the new LEDs.
func (c *converter) rows(bare *chips.Program) {
	before, now := len(c.from.LEDs), len(bare.LEDs)
	samePlaces := slices.EqualFunc(c.from.LEDs, bare.LEDs, func(a, b chips.LED) bool { return a.Chip == b.Chip && a.Output == b.Output })
	if samePlaces || now == before && !c.samePins() {
		return
	}
	sources := make([][]int, now)
	for led := range sources {
		sources[led] = c.sources(bare, led)
	}
	old, lost := c.Patterns, false
	c.Patterns = slices.Clone(old)
	for i, p := range old {
		moved, differed := edit.Remap(p, sources)
		c.Patterns[i] = moved
		lost = lost || differed
	}
	switch {
	case !slices.ContainsFunc(old, func(p model.Pattern) bool { return len(p.Slots) > 0 }):
	case c.samePins():
		c.tellPins(bare)
	case lost:
		c.note("%d LEDs are merged into %d, and their differences lost: the first that is lit counts", before, now)
	case now < before:
		c.note("%d LEDs are merged into %d, and no colour is lost", before, now)
	default:
		c.note("each pattern is spread from %s over %d", text.Count(before, "LED"), now)
	}
	c.zones(old, now)
}

// tellPins notes the pins that are added or lost.
func (c *converter) tellPins(bare *chips.Program) {
	last := max(len(c.spec.Outputs), len(c.from.Spec.Outputs))
	onLast := func(led chips.LED) bool { return led.Output == last-1 }
	var each string
	if c.chipCount() > 1 {
		each = " of each chip"
	}
	if slices.ContainsFunc(c.from.LEDs, onLast) {
		c.note("each LED stays on its output, and the one on output %d%s is lost", last, each)
	} else if slices.ContainsFunc(bare.LEDs, onLast) {
		c.note("each LED stays on its output, and the one on output %d%s is dark", last, each)
	}
	if slices.ContainsFunc(c.from.LEDs, func(led chips.LED) bool { return led.Chip >= c.chipCount() }) {
		c.note("the LEDs of every chip but the first are lost")
	}
}
