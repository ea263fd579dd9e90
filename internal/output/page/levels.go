package page

// What a card says about its state's level.

import (
	"html/template"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/effect"
)

func (c *card) levelWords(program *chips.Program) template.HTML {
	const mostCounted = 6 // a longer bar would need too many ranges
	if c.Level == nil {
		return ""
	}
	if c.countsFlashes() {
		return say("It flashes a number that the product gives, from 1 to %d. At 0 it is dark.", effect.MostFlashes)
	}
	drawn, _ := effect.Find(c.source.Effect.Name) // it compiled
	if !drawn.IsBar {
		return "The light points at a level that the product gives."
	}
	partial, _ := strconv.ParseBool(c.source.Effect.Params[effect.Partial])
	countsLEDs := len(c.zone) > 1 && len(c.zone) <= mostCounted && !partial
	var words []template.HTML
	if len(c.zone) > 1 && !countsLEDs {
		words = append(words, "The higher the level, the more LEDs are lit.")
	}
	if partial {
		words = append(words, "The last lit LED grows brighter as the level rises.")
	}
	table := ranges(func(level int) template.HTML { return c.barWords(program, level, countsLEDs) })
	return sentences(append(words, table)...)
}

// barWords says what a bar shows at a level.
func (c *card) barWords(program *chips.Program, level int, countsLEDs bool) template.HTML {
	given := c.source.Effect
	name := effect.BarColor(given.Colors, given.Thresholds, level)
	if level == 0 && given.Empty != "" {
		name = given.Empty
	}
	drawn, _ := c.pattern.AtLevel(level).Source()
	lit := 0
	for led := range c.zone {
		if drawn.Slots[0].ColorOf(led) != given.Background {
			lit++
		}
	}
	switch {
	case level == 0 && lit == 0:
		return c.colorOf(program, given.Background)
	case countsLEDs || (name == given.Empty && level == 0 && len(c.zone) > 1):
		return say("%s, on %s", c.colorOf(program, name), text.Count(lit, "LED"))
	}
	return c.colorOf(program, name)
}

// ranges lists each range of levels that have the same words.
func ranges(wordsAt func(level int) template.HTML) template.HTML {
	var rows template.HTML
	from := 0
	for level := range 101 {
		if level < 100 && wordsAt(level+1) == wordsAt(from) {
			continue
		}
		levels := say("%d–%d&nbsp;%%", from, level)
		if from == level {
			levels = say("%d&nbsp;%%", level)
		}
		rows += say("<li><span>%s</span> %s</li>", levels, wordsAt(from))
		from = level + 1
	}
	return `<ul class="ranges">` + rows + "</ul>"
}
