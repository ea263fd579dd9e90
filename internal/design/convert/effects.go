package convert

import (
	"cmp"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
)

// effects are drawn anew for any board, so only the parameters that count LEDs need a change.
func (c *converter) effects(board int) {
	for i, p := range c.Patterns {
		before, leds := c.widthBefore(p), cmp.Or(len(p.Zone), board)
		e, err := effect.Find(p.Effect.Name)
		if err != nil || leds == before {
			continue
		}
		at := model.Place{Pattern: p.Name}
		if leds < e.FewestLEDs && leds < before {
			c.note("%s stays a %s, but on %s only its rhythm shows", at, e.Name, text.Count(leds, "LED"))
		}
		for _, param := range e.Params {
			old, err := param.Parse(p.Effect.Params[param.Name])
			if err != nil || !param.OfLEDs {
				continue
			}
			now := float64(rescaled(param.Name, min(int(old), before), before, leds))
			if now != old {
				c.note("%s: its %s of %g is now %g, for %s", at, param.Name, old, now, text.Count(leds, "LED"))
				c.Design = edit.SetParam(c.Design, i, param.Name, param.Spell(now))
			}
		}
	}
}

// widthBefore is how many LEDs a pattern was drawn for.
func (c *converter) widthBefore(p model.Pattern) int {
	old, _ := c.from.Pattern(p.Name) // no pattern is new
	source, _ := old.Source()
	return cmp.Or(len(source.Zone), len(c.from.LEDs))
}

// rescaled keeps a length or a position at the same share of the row. A count of heads stays the same, if that many fit.
func rescaled(param string, value, from, to int) int {
	switch param {
	case effect.Count:
		return min(value, to)
	case effect.Start:
		return (value-1)*to/from + 1
	}
	return max((value*to+from/2)/from, 1)
}
