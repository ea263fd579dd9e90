package timeline

import (
	"slices"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func (e editor) timing() []ui.Action {
	return []ui.Action{
		{Keys: "t", Name: "Type the slots' time", Hint: "time", Do: e.typeTime},
		{Keys: "f", Name: "Type the slots' fade", Hint: "fade", Do: e.typeFade},
		{Keys: "+ =", Name: "Lengthen the time, or the fade on its row", Do: func() ui.Intent { return e.step(1) }},
		{Keys: "- _", Name: "Shorten the time, or the fade on its row", Do: func() ui.Intent { return e.step(-1) }},
	}
}

func (e editor) title(what string) string {
	var numbers []int
	for i, r := e.selection().First.Slot, e.selection(); i <= r.Last.Slot; i++ {
		numbers = append(numbers, i+1)
	}
	return what + " of " + text.Numbered("slot", numbers)
}

func (e editor) typeTime() ui.Intent {
	help := "The whole slot, fade included: 250 (in ms), 1.5s. Empty makes a lone slot steady."
	return e.typeDuration("time", help, func(s *model.Slot) *time.Duration { return &s.Time })
}

func (e editor) typeFade() ui.Intent {
	help := "The length of the ramp: 200 (in ms), 1s. Empty is the fastest."
	spec := e.s.Program.Spec
	if spec.Exponential {
		var fades []string
		for _, fade := range spec.Fades {
			fades = append(fades, units.Duration(fade))
		}
		help = "A time constant, in ms or with a unit: a fade looks done after three. The chip has " + text.List(fades, "and") + ". Empty is the fastest."
	}
	return e.typeDuration("fade", help, func(s *model.Slot) *time.Duration { return &s.Fade })
}

func (e editor) typeDuration(what, help string, field func(*model.Slot) *time.Duration) ui.Intent {
	slot := e.grid.Slots[e.cursor.Slot]
	return dialog.Prompt(e.title(text.Sentence(what)), help, ui.If(*field(&slot) > 0, units.Duration(*field(&slot))), func(typed string) ui.Intent {
		if _, err := units.ParseNumber(typed, ""); err == nil {
			typed += "ms" // as the timeline shows it
		}
		value, err := units.ParseDuration(typed)
		if err != nil && typed != "" {
			return ui.Fail(err)
		}
		return e.change(what, e.grid.Each(e.selection(), func(s *model.Slot) { *field(s) = value }))
	})
}

// step goes to the next value that suits the chip.
func (e editor) step(by int) ui.Intent {
	what, values, now := "time", e.s.Program.Spec.Times, e.grid.Slots[e.cursor.Slot].Time
	if e.cursor.LED == fadeRow {
		what, values, now = "fade", e.s.Program.Spec.Fades, e.s.Pattern.Slots[e.cursor.Slot].Fade
	}
	const same = time.Millisecond // 188 ms is the chip's 187.5
	i, _ := slices.BinarySearch(values, now+time.Duration(by)*same)
	i += min(by, 0)
	if i < 0 || i == len(values) {
		return ui.Failf("no more steps that way; %c types any %s", what[0], what)
	}
	return e.change(what, e.grid.Each(e.selection(), func(s *model.Slot) {
		if what == "fade" {
			s.Fade = values[i]
		} else {
			s.Time = values[i]
		}
	}))
}
