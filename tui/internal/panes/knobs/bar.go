package knobs

import (
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// barKnobs are the colour of an empty bar, and a threshold for each colour after the first.
func (p *panel) barKnobs() (knobs []knob) {
	if !p.effect.IsBar {
		return nil
	}
	empty := p.optionalColor("empty", p.given.Empty, func(e *model.Effect, color string) { e.Empty = color })
	empty.help = "What the first LED shows at level 0"
	knobs = append(knobs, empty)
	for i := range len(p.drawn.Colors) - 1 {
		knobs = append(knobs, p.threshold(i))
	}
	return knobs
}

// evenThresholds give each colour an equal share of the levels. The first turn of a threshold starts from them.
func evenThresholds(colors int) (thresholds []int) {
	for i := 1; i < colors; i++ {
		thresholds = append(thresholds, 100*i/colors)
	}
	return thresholds
}

func (p *panel) withThresholds(thresholds []int) model.Design {
	design := edit.NameColors(p.s.Design, p.s.Index, p.s.Pattern)
	pattern := design.Patterns[p.s.Index]
	pattern.Effect.Thresholds = thresholds
	return edit.SetPattern(design, p.s.Index, pattern)
}

func (p *panel) threshold(i int) knob {
	colors, thresholds := len(p.drawn.Colors), p.given.Thresholds
	k := knob{
		name:  "threshold" + ui.If(colors > 2, " "+strconv.Itoa(i+1)),
		value: "none", help: "The level from which " + p.drawn.Colors[i+1] + " shows",
	}
	if len(thresholds) == 0 {
		thresholds = evenThresholds(colors)
	} else {
		k.value = strconv.Itoa(thresholds[i]) + " %"
		k.reset = func() ui.Intent { return ui.Edit{What: "thresholds", Design: p.withThresholds(nil)} }
	}
	changed := func(level int) ([]int, error) {
		levels := slices.Clone(thresholds)
		levels[i] = level
		return levels, effect.CheckThresholds(levels, colors)
	}
	k.turn = func(by int) ui.Intent {
		levels, err := changed(thresholds[i] + by)
		if err != nil {
			return ui.Say("The knob turns no further; the thresholds go from low to high.")
		}
		return p.turned(k.name, p.withThresholds(levels))
	}
	k.ask = func() ui.Intent { return p.askThresholds(thresholds) }
	return k
}

// askThresholds asks for all of them at once, since each must lie between its neighbours.
func (p *panel) askThresholds(now []int) ui.Intent {
	var spelled []string
	for _, level := range now {
		spelled = append(spelled, strconv.Itoa(level))
	}
	help := "The level from which each colour after the first shows, from low to high. Empty is the default."
	return dialog.Prompt("thresholds", help, strings.Join(spelled, " "), func(typed string) ui.Intent {
		var levels []int
		for _, word := range strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(" ,%[]", r) }) {
			level, err := strconv.Atoi(word)
			if err != nil {
				return ui.Failf("type whole percentages, as in 10 97")
			}
			levels = append(levels, level)
		}
		return ui.Steps{ui.Fail(effect.CheckThresholds(levels, len(p.drawn.Colors))), ui.Edit{What: "thresholds", Design: p.withThresholds(levels)}}
	})
}
