package page

import (
	"fmt"
	"html/template"
	"slices"
	"time"

	"ledtui/internal/effect"
	"ledtui/internal/program/states"
)

// moment is one line of a story in words.
type moment struct {
	Step int
	Time string
	// Events is what the product did, and Outcome what became of the states. Either may be empty.
	Events, Outcome template.HTML
	// Marks are the steps at which those events came. There are several if they came again and again.
	Marks []int
	// Until is the time of the last mark.
	Until string
	// AfterSkip says that the page skipped the wait before it.
	AfterSkip bool
}

// narrator words a story as it plays, from the events and from the changes in the lanes.
type narrator struct {
	story *story
	// before has each lane's presence at the step before, and seen says that it has shown since it started.
	before map[*lane]presence
	seen   map[*lane]bool
}

func newNarrator(s *story) *narrator {
	return &narrator{story: s, before: map[*lane]presence{}, seen: map[*lane]bool{}}
}

// tell takes a step, and the events that acted in it.
func (n *narrator) tell(here int, at time.Duration, events []states.Event) {
	var said, outcome []template.HTML
	for _, e := range events {
		said = append(said, n.eventWords(e))
	}
	for _, l := range n.story.Lanes {
		words := n.changeWords(l, events)
		if words != "" {
			outcome = append(outcome, words)
		}
	}
	if len(said)+len(outcome) == 0 {
		return
	}
	m := &moment{Step: here, Time: duration(at), Events: sentences(said...), Outcome: sentences(outcome...)}
	moments := n.story.Moments
	partStart := n.story.Parts[len(n.story.Parts)-1].Step
	m.AfterSkip = len(moments) > 0 && moments[len(moments)-1].Step < partStart
	if len(moments) > 0 && !m.AfterSkip && m.Outcome == "" && m.Events == moments[len(moments)-1].Events {
		m = moments[len(moments)-1]
	} else {
		n.story.Moments = append(n.story.Moments, m)
	}
	if len(events) > 0 {
		m.Marks = append(m.Marks, here)
		m.Until = duration(at)
	}
}

func (n *narrator) eventWords(e states.Event) template.HTML {
	name := named(e.Pattern)
	switch e.Verb {
	case states.On:
		return name + " is switched on."
	case states.Off:
		return name + " is switched off."
	case states.Trigger:
		return name + " is triggered."
	case states.Cancel:
		return name + " is cancelled."
	case states.Level:
		isCode := func(l *lane) bool { return l.card.pattern.Name == e.Pattern && l.card.countsFlashes() }
		if slices.ContainsFunc(n.story.Lanes, isCode) {
			return say("%s is given the number %d.", name, min(e.Percent, effect.MostFlashes))
		}
		return say("%s is set to %d&nbsp;%%.", name, e.Percent)
	case states.Brightness:
		return say("The brightness is set to %d&nbsp;%%.", e.Percent)
	case states.Color:
		hex := fmt.Sprintf("#%x", e.RGB)
		return say("The colour %s changes to %s%s.", named(e.Color), swatch(hex), hex)
	case states.Stop:
		return "Every state is cancelled."
	}
	return "The product sends its LEDs their settings again."
}

// changeWords says what became of a state in this step, unless the events say so already.
func (n *narrator) changeWords(l *lane, events []states.Event) template.HTML {
	before, now := n.before[l], n.presenceOf(l)
	seen := n.seen[l]
	n.before[l] = now
	n.seen[l] = now != absent && (seen || now != covered)

	switchedOff := hasEvent(events, l, states.Off)
	cancelled := hasEvent(events, l, states.Cancel) || slices.ContainsFunc(events, func(e states.Event) bool { return e.Verb == states.Stop })
	var words template.HTML
	switch {
	case now == showing && switchedOff && l.card.source.Finish:
		words = "first finishes its round."
	case now == before:
		return ""
	case now == absent && (switchedOff || cancelled):
		return ""
	case now == absent && !seen:
		words = "ends without being seen."
	case now == absent:
		words = "ends."
	case now == covered && (l.card.waits() || n.isOnlyDelayed(l)):
		words = "waits."
	case now == covered:
		words = "is hidden."
	case before == covered && seen:
		words = "comes back."
	case before == covered:
		words = "shows."
	case len(n.rivalsOf(l)) > 0:
		words = say("takes turns with %s.", list(n.rivalsOf(l), "and"))
	default:
		return ""
	}
	return named(l.Name) + " " + words
}

// presenceOf is a lane's presence as the words have it: a state counts as showing
// if it has some of its LEDs, or if a state that it takes turns with has the turn.
func (n *narrator) presenceOf(l *lane) presence {
	hasTheTurn := func(other *lane) bool { return l.card.takesTurnsWith(other.card) && other.isVisible() }
	if l.isVisible() || (l.now == covered && slices.ContainsFunc(n.story.Lanes, hasTheTurn)) {
		return showing
	}
	return l.now
}

// rivalsOf names the active states that a lane's state takes turns with.
func (n *narrator) rivalsOf(l *lane) (names []template.HTML) {
	for _, other := range n.story.Lanes {
		if other.now != absent && l.card.takesTurnsWith(other.card) {
			names = append(names, named(other.Name))
		}
	}
	return names
}

// isOnlyDelayed reports whether no higher state shows, so that a hidden state waits for a lower one to finish.
func (n *narrator) isOnlyDelayed(l *lane) bool {
	return !slices.ContainsFunc(n.story.Lanes, func(other *lane) bool { return other.Number < l.Number && other.isVisible() })
}

func hasEvent(events []states.Event, l *lane, verb states.Verb) bool {
	return slices.ContainsFunc(events, func(e states.Event) bool { return e.Verb == verb && e.Pattern == l.card.pattern.Name })
}
