package chiptest

import (
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
)

// RandomStory draws events for a program's patterns, at whole milliseconds.
func RandomStory(t *rapid.T, program *chips.Program) (story []states.Event) {
	verbs := []states.Verb{states.On, states.On, states.On, states.Off, states.Off, states.Trigger, states.Trigger, states.Level, states.Brightness}
	var at time.Duration
	for range rapid.IntRange(1, 12).Draw(t, "events") {
		at += time.Duration(rapid.OneOf(rapid.Just(0), rapid.IntRange(1, 50), rapid.IntRange(50, 3000)).Draw(t, "after")) * time.Millisecond
		story = append(story, states.Event{
			At: at, Verb: rapid.SampledFrom(verbs).Draw(t, "verb"),
			Pattern: rapid.SampledFrom(program.Patterns).Draw(t, "pattern").Name, Percent: rapid.IntRange(0, 100).Draw(t, "percent"),
		})
	}
	return story
}
