package remote

import (
	"slices"
	"time"

	"ledtui/internal/base/units"
)

const (
	tripSamples = 10
	costSamples = 16
	// lead is the work that may wait at the far end, so that it does not sit idle between two frames.
	lead = 5 * time.Millisecond
)

// pace works out when the far end will be free. Waiting to hear so would take a
// round trip, by which time it could be a long queue behind.
type pace struct {
	// trips are the latest round trips of requests that need no bus, and costs the time that transfers took beyond that.
	trips, costs []time.Duration
	trip, cost   time.Duration
	lastAnswer   time.Time
}

func (p *pace) learn(c *call, now time.Time) {
	switch {
	case c.Kind == Ping || c.Kind == Resume:
		p.trips = latest(p.trips, now.Sub(c.sent), tripSamples)
		p.trip = slices.Min(p.trips)
	case c.IsTransfer():
		p.costs = latest(p.costs, max(now.Sub(units.Later(p.lastAnswer, c.sent.Add(p.trip)))-c.Settle, 0), costSamples)
		p.cost = trimmedMean(p.costs) * 11 / 10 // erring high lets any queue drain
	}
	p.lastAnswer = now
}

// ready estimates when to send the next request, so that it arrives just before the far end has done those that are waiting.
func (p *pace) ready(waiting []*call, now time.Time) time.Time {
	free := p.lastAnswer.Add(-p.trip)
	for i, c := range waiting {
		free = units.Later(free, c.sent)
		if c.IsTransfer() {
			free = free.Add(p.cost + c.Settle)
		}
		if i == 0 { // or its answer would be here
			free = units.Later(free, now.Add(-p.trip))
		}
	}
	return free.Add(-lead)
}

// backlog is how long the far end will be busy. It is cut short at a few transfers, or endless frames would starve the reads.
func (p *pace) backlog(waiting []*call, now time.Time) time.Duration {
	return min(p.ready(waiting, now).Add(lead).Sub(now), 3*p.cost)
}

func latest(samples []time.Duration, sample time.Duration, most int) []time.Duration {
	return append(samples[max(len(samples)+1-most, 0):], sample)
}

// trimmedMean is the mean without the slowest eighth, which hiccups of the network would spoil.
func trimmedMean(samples []time.Duration) (mean time.Duration) {
	kept := slices.Sorted(slices.Values(samples))[:len(samples)-len(samples)/8]
	for _, sample := range kept {
		mean += sample / time.Duration(len(kept))
	}
	return mean
}
