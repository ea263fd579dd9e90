package page

import (
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/states"
)

// script is a story that has yet to be played.
type script struct {
	name   string
	events []states.Event
	// madeUp says that it is not the design's own.
	madeUp bool
}

// scriptsOf reads the design's stories that need only some patterns. It also says what it left out.
func scriptsOf(program *chips.Program, patterns []*chips.Pattern) (scripts []script, leftOut []string, err error) {
	isMissing := func(name string) bool {
		return !slices.ContainsFunc(patterns, func(p *chips.Pattern) bool { return p.Name == name })
	}
	stories := hidden.Of(program).Design.Stories
	for _, told := range stories {
		events, err := states.Parse(told.Events, program)
		if err != nil {
			return nil, nil, fmt.Errorf("story %s: %w", text.Quote(told.Name), err)
		}
		if !slices.ContainsFunc(states.Names(events), isMissing) {
			scripts = append(scripts, script{name: told.Name, events: events})
		}
	}
	if len(scripts) < len(stories) {
		leftOut = append(leftOut, "Stories that need a state which is not on this page are left out.")
	}
	if len(scripts) > limits.PageStories {
		leftOut = append(leftOut, fmt.Sprintf("Only the first %d of %d stories are shown.", limits.PageStories, len(scripts)))
		scripts = scripts[:limits.PageStories]
	}
	return scripts, leftOut, nil
}

// exampleScripts makes up a story for a design that has none: the highest states interrupt the lowest one that stays on.
// The cards have the highest first. There is no story if no state can interrupt another.
func exampleScripts(cards []*card) []script {
	const mostInterruptions = 4
	const pause, longest = 2 * time.Second, 4 * time.Second
	base := len(cards) - 1
	for base > 0 && (cards[base].runsOut() || cards[base].peak == 0) {
		base--
	}
	if base <= 0 {
		return nil
	}
	events := []states.Event{{Verb: states.On, Pattern: cards[base].pattern.Name}}
	at := pause
	for _, c := range slices.Backward(cards[:min(base, mostInterruptions)]) {
		name := c.pattern.Name
		length := min(c.once, longest)
		if c.runsOut() && c.once <= longest {
			events = append(events, states.Event{At: at, Verb: states.Trigger, Pattern: name})
		} else {
			length = max(length, pause)
			events = append(events, states.Event{At: at, Verb: states.On, Pattern: name}, states.Event{At: at + length, Verb: states.Off, Pattern: name})
		}
		at = (at + length + pause).Truncate(time.Second)
	}
	return []script{{name: "An example", events: events, madeUp: true}}
}
