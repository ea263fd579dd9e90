package page

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/states"
)

// A story may last for days. The page skips a long wait, once it has shown what goes on in it.
const (
	// shortestSkip is the least that is worth skipping, and leadIn how long before the next event a skip ends.
	shortestSkip = 15 * time.Second
	leadIn       = time.Second
	// Once no state is about to end, a story goes on for a round of the states that show, within these limits.
	leastLinger = 2 * time.Second
	mostLinger  = 8 * time.Second
	// longestUnsettled is how long it waits for states to end.
	longestUnsettled = time.Minute
)

// story is a script as it played. Its places in time are steps of its clip.
type story struct {
	Name   string
	MadeUp bool
	Steps  int
	Lamps  []string
	// Lanes has one for each state that the story names, the highest first.
	Lanes   []*lane
	Moments []*moment
	// Parts has the start, and then the end of each skip.
	Parts []part
	Ticks []tick
	// Cut says where the page stops, if the story goes on.
	Cut string

	clip *clip
}

// part is a stretch of a story that plays without a skip.
type part struct {
	Step int
	// MS is the story's time at that step.
	MS int64
}

// tick is a label on the axis of time.
type tick struct {
	Step  int
	Label string
}

// presence is how a state stands at some time. The values are classes of page.css.
type presence string

const (
	absent  presence = ""
	showing presence = "shows"
	// sharing is showing, but not on all its LEDs.
	sharing presence = "shares"
	covered presence = "hidden"
)

// lane is one state on the timeline.
type lane struct {
	Name      string
	Number    int
	Stretches []stretch

	card *card
	// index is the state's among the program's patterns.
	index int
	now   presence
}

type stretch struct {
	From, To int
	Presence presence
}

func (l *lane) isVisible() bool { return l.now == showing || l.now == sharing }

func (l *lane) presenceIn(player *states.Player) presence {
	status := player.Status(l.index)
	switch {
	case !status.Active:
		return absent
	case !status.Showing:
		return covered
	case slices.ContainsFunc(l.card.zone, func(led int) bool { return player.Owner(led-1).Name != l.card.pattern.Name }):
		return sharing
	}
	return showing
}

// extend takes the state's presence at the next step.
func (l *lane) extend(at int, now presence) {
	if now != absent && now != l.now {
		l.Stretches = append(l.Stretches, stretch{From: at, Presence: now})
	}
	if now != absent {
		l.Stretches[len(l.Stretches)-1].To = at + 1
	}
	l.now = now
}

// Has reports whether some state has a presence at some time.
func (s *story) Has(p presence) bool {
	return slices.ContainsFunc(s.Lanes, func(l *lane) bool {
		return slices.ContainsFunc(l.Stretches, func(st stretch) bool { return st.Presence == p })
	})
}

func newStory(r *recorder, from script, cards []*card) *story {
	s := &story{Name: text.Printable(from.name), MadeUp: from.madeUp, Parts: []part{{}}}
	names := states.Names(from.events)
	for _, c := range cards {
		if slices.Contains(names, c.pattern.Name) {
			s.Lanes = append(s.Lanes, &lane{Name: c.Name, Number: c.Number, card: c, index: slices.Index(r.program.Patterns, c.pattern)})
		}
	}
	t := r.start(from.events, rests)
	s.play(t, from.events)
	s.Steps = t.steps()
	t.choosePoster(s.isCalm)
	s.Lamps = t.still
	s.clip = t.clip
	s.placeTicks()
	t.keep(s.Steps)
	r.tracks.add(t.clip)
	return s
}

// play records the story step by step.
func (s *story) play(t *take, events []states.Event) {
	teller := newNarrator(s)
	var lastEvent, lastChange time.Duration
	for at := time.Duration(0); ; at += step {
		t.sample(at)
		here := t.steps() - 1
		due := 0
		for due < len(events) && events[due].At <= at {
			due++
		}
		for _, l := range s.Lanes {
			l.extend(here, l.presenceIn(t.player))
		}
		teller.tell(here, at, events[:due])
		events = events[due:]
		if due > 0 {
			lastEvent = at
		}
		if due > 0 || (!t.player.Settled() && at-lastEvent < longestUnsettled) {
			lastChange = at
		}

		quiet := at-lastChange >= s.linger()
		switch {
		case quiet && len(events) == 0:
			return
		case time.Duration(t.steps())*step >= limits.PageLength:
			s.Cut = duration(at + step)
			return
		case quiet && events[0].At-at >= shortestSkip+leadIn:
			resume := (events[0].At - leadIn).Truncate(step)
			if !skipTo(t.player, resume) {
				s.Cut = duration(at + step)
				return
			}
			s.Parts = append(s.Parts, part{Step: here + 1, MS: resume.Milliseconds()})
			at = resume - step
		}
	}
}

// isCalm reports whether a step is too long after any moment to show a fade from one state to another.
func (s *story) isCalm(at int) bool {
	const fadeSteps = 30
	return !slices.ContainsFunc(s.Moments, func(m *moment) bool { return m.Step <= at && at < m.Step+fadeSteps })
}

// linger is how long it takes to see a round of all that is going on.
func (s *story) linger() time.Duration {
	var longest, turns time.Duration
	for _, l := range s.Lanes {
		if l.now != absent && l.card.source.Turns {
			turns += l.card.once
		}
		if l.isVisible() {
			longest = max(longest, l.card.pattern.Cycle)
		}
	}
	return min(max(longest, turns, leastLinger), mostLinger)
}

// skipTo plays on to a time, and reports false if that takes too many writes.
func skipTo(player *states.Player, to time.Duration) bool {
	writes := 0
	player.Wrote = func(chips.Write) { writes++ }
	for leap := time.Second; player.Now() < to; leap = min(2*leap, to-player.Now()) {
		if writes > limits.ProgramWrites {
			return false
		}
		player.Seek(player.Now() + leap)
	}
	return true
}

// placeTicks labels round times or, in a story with skips, the event after each. The labels are far enough apart for a phone.
func (s *story) placeTicks() {
	const mostTicks = 6
	gap := s.Steps / mostTicks
	add := func(at int, storyTime time.Duration) {
		crowds := len(s.Ticks) > 0 && at-s.Ticks[len(s.Ticks)-1].Step < gap
		if !crowds && at < s.Steps-gap/2 {
			s.Ticks = append(s.Ticks, tick{at, duration(storyTime)})
		}
	}
	interval := roundTime(time.Duration(gap) * step)
	firstSkip := s.Steps
	if len(s.Parts) > 1 {
		firstSkip = s.Parts[1].Step
	}
	for at := time.Duration(0); int(at/step) < firstSkip; at += interval {
		add(int(at/step), at)
	}
	gap = s.Steps / 4 // the labels of later times are longer
	for _, p := range s.Parts[1:] {
		add(p.Step+int(leadIn/step), time.Duration(p.MS)*time.Millisecond+leadIn)
	}
}

// roundTime is the first round time that is at least some time.
func roundTime(least time.Duration) time.Duration {
	for _, ms := range []int{500, 1000, 2000, 5000, 10_000, 15_000, 30_000} {
		round := time.Duration(ms) * time.Millisecond
		if round >= least {
			return round
		}
	}
	return time.Minute
}
