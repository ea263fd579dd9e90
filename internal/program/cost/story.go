package cost

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/engine"
	"ledtui/internal/program/states"
)

const day = 24 * time.Hour

// Story is what a story uses.
type Story struct {
	// Name is empty unless it is one of the design's own.
	Name string
	Usage
	// BatteryMAh is 0 if no battery is given.
	BatteryMAh float64
}

// BatteryHours is how long the battery lasts, if the story comes again and again and nothing else draws from it.
func (s Story) BatteryHours() float64 {
	if s.MeanMA == 0 {
		return 0
	}
	return s.BatteryMAh / s.MeanMA
}

// OfStory is what a story uses in some time, which starts once the init is over. Each instant with events counts as a wake-up.
// With no length, the story lasts until its last event and whatever that leaves to play out; or a day, if that is no time at all.
func OfStory(program *chips.Program, story []states.Event, length time.Duration) Usage {
	m := newMeter(states.New(program))
	var at time.Duration
	for len(story) > 0 && (length == 0 || story[0].At < length) {
		m.play(story[0].At - at)
		at = story[0].At
		together := slices.IndexFunc(story, func(e states.Event) bool { return e.At > at })
		if together < 0 {
			together = len(story)
		}
		m.do(story[:together]...)
		story = story[together:]
	}
	switch {
	case length > 0:
		m.play(length - at)
	case m.playOut() == 0 && at == 0:
		m.play(day)
	}
	return m.used.usage(program)
}

// playOut plays until no trigger or count is left, for a day at most. It returns the time that took.
func (m *meter) playOut() (played time.Duration) {
	for played < day && m.due != chips.Endless {
		lasts := m.machine.Outlook(m.now).Lasts
		if lasts == engine.Never {
			break
		}
		d := min(max(lasts, m.due-m.now), day-played)
		m.play(d)
		played += d
	}
	return played
}
