package pace

import "time"

const (
	askEvery = 200 * time.Millisecond
	slack    = 100 * time.Millisecond
	lost     = 5 * time.Second
)

// Echo measures how far behind the terminal is, by how late it answers a query. SSH
// buffers megabytes, so a write that does not block says nothing about that.
type Echo struct {
	asked    time.Time
	waiting  bool
	answers  bool
	quickest time.Duration
}

// Ask reports whether a query should go out now. A terminal that never answers is asked rarely.
func (e *Echo) Ask(now time.Time) bool {
	if since := now.Sub(e.asked); since < askEvery || e.waiting && since < lost {
		return false
	}
	e.answers = e.answers && !e.waiting
	e.asked, e.waiting = now, true
	return true
}

// Answered takes the terminal's answer.
func (e *Echo) Answered(now time.Time) {
	if trip := now.Sub(e.asked); e.waiting && (e.quickest == 0 || trip < e.quickest) {
		e.quickest = max(trip, 1)
	}
	e.waiting, e.answers = false, true
}

// Behind reports whether the answer is overdue, so that more frames would only lengthen a queue.
func (e *Echo) Behind(now time.Time) bool {
	return e.answers && e.waiting && now.Sub(e.asked) > e.quickest+slack
}
