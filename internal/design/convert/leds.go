package convert

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// samePins reports whether the LEDs are single ones, which stay on their pins
// when the part has more or fewer. Other LEDs make a row, over which a pattern is spread.
func (c *converter) samePins() bool {
	return c.spec.AnyColor && c.from.Spec.AnyColor && len(c.spec.Outputs) != len(c.from.Spec.Outputs)
}

func (c *converter) outputs() {
	same := slices.Equal(c.spec.Outputs, c.from.Spec.Outputs) && max(len(c.Addresses), 1) == len(c.from.Addresses)
	switch {
	case c.samePins():
		c.rewire()
	case !same && len(c.Board.Order)+len(c.Board.Wiring) > 0:
		c.note("board.order and board.wiring are lost, since the outputs differ; set them for the new board")
		c.Board.Order, c.Board.Wiring = nil, nil
	}
}

// rewire keeps the order and wiring of the pins that both parts have.
func (c *converter) rewire() {
	pins := len(c.spec.Outputs)
	var wiring []string
	for _, led := range c.from.LEDs {
		if led.Output < pins {
			wiring = append(wiring, led.Channels[0].Letter())
		}
	}
	if len(c.Board.Order) == 0 {
		wiring = append(wiring, c.spec.Outputs[len(wiring):]...)
	}
	if len(c.Board.Wiring) > 1 {
		c.Board.Wiring = wiring
	}
	c.Board.Order = slices.DeleteFunc(slices.Clone(c.Board.Order), func(output int) bool { return output > pins })
}

// sources are the old LEDs that one of the new stands for.
func (c *converter) sources(to *chips.Program, led int) (old []int) {
	before, now := len(c.from.LEDs), len(to.LEDs)
	for i, was := range c.from.LEDs {
		first := led * before / now
		if c.samePins() && was.Output == to.LEDs[led].Output || !c.samePins() && (i == first || i > first && i < (led+1)*before/now) {
			old = append(old, i)
		}
	}
	return old
}

// rows fits every slot to the new LEDs.
func (c *converter) rows(bare *chips.Program) {
	before, now := len(c.from.LEDs), len(bare.LEDs)
	switch {
	case now == before || !slices.ContainsFunc(c.Patterns, func(p model.Pattern) bool { return len(p.Slots) > 0 }):
	case c.samePins():
		c.Design = edit.EachSlot(c.Design, func(slot *model.Slot) {
			slot.LEDs = edit.Row(now, func(led int) string {
				if old := c.sources(bare, led); old != nil {
					return slot.ColorOf(old[0])
				}
				return model.Off
			})
		})
		if pin := max(len(c.spec.Outputs), len(c.from.Spec.Outputs)); now > before {
			c.note("each LED stays on its output, and the one on output %d is dark", pin)
		} else {
			c.note("each LED stays on its output, and the one on output %d is lost", pin)
		}
	default:
		var lost bool
		if c.Design, lost = edit.Resize(c.Design, before, now); lost {
			c.note("%d LEDs are merged into %d, and their differences lost: the first that is lit counts", before, now)
		} else if now < before {
			c.note("%d LEDs are merged into %d, and no colour is lost", before, now)
		} else {
			c.note("each pattern is spread from %s over %d", text.Count(before, "LED"), now)
		}
	}
}
