package pace

import (
	"math"
	"time"

	"ledtui/internal/base/units"
)

const (
	// slowest is the bytes a second of 9600 baud. A link is assumed to have this rate until it is measured.
	slowest = 960
	// firstBytes are sent before anything is known of the link. They take under two seconds on the slowest link.
	firstBytes = 1600
	// muteAfter is how long further output waits for a first answer.
	// Across a network it waits for remoteMuteAfter, since a slow answer is likelier there than no answer.
	muteAfter, remoteMuteAfter = 960 * time.Millisecond, 3 * time.Second
	// muteRate limits animation, in bytes a second, on a terminal that never answers and so cannot be measured.
	// A serial console at 115200 baud keeps up with it. Frames may run ahead of this rate by muteCredit.
	muteRate, muteCredit = 9200, 300 * time.Millisecond
	// queue is how much output may wait in the link. More would only delay the answer to a key.
	queue = 400 * time.Millisecond
	// slack is how late an answer may be before it counts as late.
	slack = 250 * time.Millisecond
	// longestTrip is the slowest round trip that distance can explain. Anything slower is a queue.
	longestTrip = 2 * time.Second
	// goneAfter is the silence after which another terminal may have taken this one's place.
	goneAfter = 5 * time.Second
)

// Link is the connection to the terminal.
// SSH buffers megabytes, so a write that does not block says nothing about how far behind the screen is.
// So Link puts queries among the output. The terminal answers each query once it has shown everything before it.
type Link struct {
	// Remote says that the terminal is known to be across a network.
	Remote bool

	ledger

	// greeted is when this terminal was first asked. Allowance is how many more bytes may be sent before it answers.
	greeted   time.Time
	allowance int
	answers   bool
	// hurried says that the user has typed, and should not wait for an answer that may never come.
	hurried bool
	// nextFrame is when a mute terminal may have more output.
	// Urgent lets one picture go earlier, without counting against the rate.
	nextFrame time.Time
	urgent    bool

	// trip is the round trip with nothing queued, and rate the link's bytes a second.
	trip time.Duration
	rate float64
	// timed says that trip was measured on an empty link. Otherwise it is only an upper bound.
	timed bool
	// late holds the output until the link is empty, so that the round trip can be timed again.
	late bool
}

// greet starts on a terminal of which nothing is known.
func (l *Link) greet(now time.Time) {
	*l = Link{Remote: l.Remote, ledger: l.ledger, greeted: now, allowance: firstBytes, urgent: true, trip: longestTrip, rate: slowest}
	l.impatient = true
}

// Start begins on a terminal, or begins again on the same terminal.
// It forgets earlier queries, whose answers have arrived or have gone to the shell.
func (l *Link) Start(now time.Time) {
	l.ledger = (ledger{usual: l.usual})
	if !l.answers {
		l.greet(now)
	}
	l.late = l.answers // the shell's output may be on the link
}

// Typed notes a key or a click.
func (l *Link) Typed(now time.Time) {
	l.hurried = !l.answers && !l.Remote
	l.Recheck(now)
}

// Recheck notes that someone is at the terminal. After a long silence, it may be a different terminal.
func (l *Link) Recheck(now time.Time) {
	l.impatient, l.urgent = true, true
	if l.answers && l.overdue(now) > goneAfter {
		l.greet(now)
	}
}

// mute reports whether the terminal is taken not to answer. It then gets whole frames, up to muteRate.
func (l *Link) mute(now time.Time) bool {
	return !l.answers && (l.hurried || !now.Before(l.muteAt()))
}

func (l *Link) muteAt() time.Time {
	if l.Remote {
		return l.greeted.Add(remoteMuteAfter)
	}
	return l.greeted.Add(muteAfter)
}

// Room is how many bytes may be sent now. If it is none, wait says when to look again.
func (l *Link) Room(now time.Time) (bytes int, wait time.Duration) {
	switch {
	case l.mute(now) && !l.urgent && now.Before(l.nextFrame):
		return 0, l.nextFrame.Sub(now)
	case l.mute(now):
		return math.MaxInt, 0
	case !l.answers:
		return max(l.allowance, 0), l.muteAt().Sub(now)
	}
	const again = queue / 8
	if l.late || l.overdue(now) > slack {
		return 0, again
	}
	queued := max(l.emptyAt().Sub(now), 0)
	if queued <= queue/2 {
		bytes = int(l.rate * (queue - queued).Seconds())
	}
	return bytes, again
}

// LastRoom is the room for a picture that no other will follow.
func (l *Link) LastRoom() int {
	if !l.answers {
		return math.MaxInt
	}
	return int(l.rate * queue.Seconds())
}

// Sent notes some output.
func (l *Link) Sent(now time.Time, bytes int) {
	l.allowance -= bytes
	l.add(now, bytes)
	switch {
	case !l.mute(now):
	case l.urgent:
		l.urgent = false
	default:
		l.nextFrame = units.Later(l.nextFrame, now.Add(-muteCredit)).Add(time.Duration(bytes) * time.Second / muteRate)
	}
}

// Ask reports whether a query should follow what has been sent. If so, it records the query as sent.
func (l *Link) Ask(now time.Time) (Query, bool) {
	const every = 200 * time.Millisecond
	fresh := l.unmarked.bytes
	switch {
	case l.mute(now):
		if fresh > 0 && l.asked.Add(goneAfter).Before(now) {
			return l.probe(now)
		}
	case !l.answers && l.asked.Before(l.greeted) && len(l.marks) > 0:
		return l.probe(now)
	case !l.answers && (fresh > 0 || len(l.marks) == 0), l.late && fresh > 0:
		return l.mark(now, l.usual), true
	case l.late && len(l.marks) == 0:
		l.late = false
		return l.mark(now, l.usual), true
	case l.answers && l.overdue(now) > 2*slack:
		return l.probe(now)
	case fresh > 0 && (now.Sub(l.asked) >= every || float64(fresh) >= l.rate*every.Seconds()):
		return l.mark(now, l.usual), true
	}
	return 0, false
}

// Parting is the time until which a program that has quit should wait for answers, which would otherwise land in the shell.
// It is the zero time if no answer is on its way.
func (l *Link) Parting(left time.Time) time.Time {
	switch {
	case len(l.marks) == 0 || l.answers && l.overdue(left) > goneAfter:
		return time.Time{}
	case !l.answers:
		return l.greeted.Add(longestTrip + firstBytes*time.Second/slowest)
	}
	return units.Later(l.emptyAt(), units.Later(left, l.heard)).Add(l.trip + longestTrip)
}

// Chase is Ask for a program that is leaving: it only finds out whether answers were lost.
func (l *Link) Chase(now time.Time) (Query, bool) {
	if l.answers && l.overdue(now) > 2*slack {
		return l.probe(now)
	}
	return 0, false
}
