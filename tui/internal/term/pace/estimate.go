package pace

import (
	"time"

	"ledtui/internal/base/units"
)

// Answered takes the terminal's answer to a query.
func (l *Link) Answered(now time.Time, query Query) {
	before := l.heard
	m, ok := l.settle(now, query)
	if !ok {
		return
	}
	// The bytes divided by the time until their answer are a lower bound on the rate.
	// Subtracting the round trip gives only an estimate, since the round trip jitters.
	// The rate rises to that estimate in steps, since a wrong guess takes a whole round trip to show.
	const step, nudge, least = 1.5, 1.05, slowest / 2
	speed := func(from time.Time) float64 { return float64(m.bytes) / max(now.Sub(from), time.Microsecond).Seconds() }
	trip, jitter, shown := now.Sub(m.at), 30*time.Millisecond+l.trip/4, speed(m.since)
	if l.timed && trip > l.trip-jitter {
		shown = max(shown, min(speed(m.since.Add(l.trip-jitter)), step*max(l.rate, float64(m.bytes)/queue.Seconds())))
		takes := float64(m.bytes) / l.rate
		if takes > queue.Seconds()/4 && (trip-l.trip).Seconds() < takes*3/4 {
			shown = max(shown, nudge*l.rate) // a sizeable batch went through sooner than the rate predicts
		}
	}
	l.answers = true
	if trip < l.trip || m.alone && trip > l.trip+jitter {
		l.trip = min(trip, longestTrip)
	}
	l.timed = (l.timed || m.alone) && l.trip < longestTrip
	if trip-l.trip > queue+slack/2 {
		l.late, l.rate = true, min(l.rate, speed(units.Later(before, m.since.Add(l.trip))))
	}
	l.rate = max(l.rate, shown, least)
}

// through is when a batch will have passed the link's bottleneck, if the bottleneck is free from the given time.
func (l *Link) through(free time.Time, b batch) time.Time {
	if b.bytes == 0 {
		return free
	}
	return units.Later(free, b.since).Add(time.Duration(float64(b.bytes) / l.rate * float64(time.Second)))
}

// emptyAt is when all that has been sent should be through.
func (l *Link) emptyAt() time.Time {
	free := l.heard.Add(-l.trip)
	for _, m := range l.marks {
		free = l.through(free, m.batch)
	}
	return l.through(free, l.unmarked)
}

// overdue is how long ago the next answer should have come.
func (l *Link) overdue(now time.Time) time.Duration {
	if len(l.marks) == 0 {
		return 0
	}
	oldest := l.marks[0]
	if len(l.marks) > 1 && l.heard.Sub(oldest.at) > longestTrip+goneAfter {
		return now.Sub(oldest.at) // it may be lost, and its bytes say nothing
	}
	return now.Sub(units.Later(l.through(l.heard.Add(-l.trip), oldest.batch), oldest.at)) - l.trip
}
