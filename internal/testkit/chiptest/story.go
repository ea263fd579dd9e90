package chiptest

import (
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/story"
)

// RandomStory draws events of every kind for a program, at whole milliseconds.
func RandomStory(t *rapid.T, program *chips.Program) (events []story.Event) {
	verbs := []story.Verb{
		story.On, story.On, story.On, story.On, story.On, story.Off, story.Off, story.Trigger, story.Trigger, story.Trigger,
		story.Level, story.Level, story.Brightness, story.Brightness, story.Cancel, story.Stop,
	}
	colors := hidden.Of(program).Design.FirmwareColors
	if len(colors) > 0 {
		verbs = append(verbs, story.Color, story.Color)
	}
	gaps := rapid.OneOf(rapid.Just(0), rapid.IntRange(1, 50), rapid.IntRange(50, 3000))
	var at time.Duration
	for range rapid.IntRange(1, 14).Draw(t, "events") {
		at += time.Duration(gaps.Draw(t, "after")) * time.Millisecond
		e := story.Event{At: at, Verb: rapid.SampledFrom(verbs).Draw(t, "verb")}
		switch e.Verb {
		case story.Stop:
		case story.Color:
			e.Color = rapid.SampledFrom(colors).Draw(t, "color")
			e.RGB = [3]uint8(rapid.SliceOfN(rapid.Uint8(), 3, 3).Draw(t, "rgb"))
		default:
			e.Pattern = rapid.SampledFrom(program.Patterns).Draw(t, "pattern").Name
			e.Percent = rapid.IntRange(0, 100).Draw(t, "percent")
		}
		events = append(events, e)
	}
	return events
}
