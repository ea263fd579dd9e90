package check

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/states"
	"ledtui/internal/story"
	"ledtui/model"
)

const unseenInStory chips.Kind = "unseen in a story"

// mostStoryUpdates keeps the checks quick. A story that needs more to show all its states is not judged.
const mostStoryUpdates = 20_000

// stories notes each state that the design's own stories call for, and that shows in none of them.
func (r *reviewer) stories() {
	if len(r.design.Stories) == 0 {
		return
	}
	fresh := states.MachineOf(r.firmware)
	calledIn := map[string]string{}
	seen := map[string]bool{}
	for _, s := range slices.Backward(r.design.Stories) {
		events, err := story.Parse(s.Events, r.design)
		if err != nil {
			continue // compiling reports that
		}
		var called []string
		for _, e := range events {
			if (e.Verb == story.On || e.Verb == story.Trigger) && !seen[e.Pattern] && !slices.Contains(called, e.Pattern) {
				called = append(called, e.Pattern)
				calledIn[e.Pattern] = s.Name
			}
		}
		unseen := r.unseenIn(fresh.Clone(), events, called)
		for _, name := range called {
			seen[name] = !slices.Contains(unseen, name)
		}
	}
	for _, pattern := range r.program.Patterns {
		name, called := calledIn[pattern.Name]
		if !called || seen[pattern.Name] {
			continue
		}
		remedy := "give it a higher priority"
		source, _ := pattern.Source()
		if source.Hidden != model.Wait {
			remedy += `, or hidden = "wait"`
		}
		r.add(unseenInStory, chips.Note, model.Place{Pattern: pattern.Name},
			"it never shows in the story %s, which calls for it; %s", text.Quote(name), remedy)
	}
}

// unseenIn plays a story, and returns those of some states that never get an LED.
func (r *reviewer) unseenIn(machine *states.Machine, events []story.Event, names []string) []string {
	unseen := slices.Clone(names)
	shows := func(name string) bool { return machine.Status(r.design.PatternIndex(name)).Showing }
	turns := slices.ContainsFunc(r.design.Patterns, func(p model.Pattern) bool { return p.Turns })
	now := time.Duration(0)
	for range mostStoryUpdates {
		for len(events) > 0 && events[0].At <= now {
			machine.Apply(events[0])
			events = events[1:]
		}
		next := machine.Update(now, func(chips.Write) bool { return true })
		unseen = slices.DeleteFunc(unseen, shows)
		isOver := len(events) == 0 && (next == chips.Endless || (machine.Settled() && !turns))
		if isOver || len(unseen) == 0 {
			return unseen
		}
		if len(events) > 0 {
			next = min(next, events[0].At)
		}
		now = next
	}
	return nil
}
