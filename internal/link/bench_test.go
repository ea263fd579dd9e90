//go:build linux

package link_test

import (
	"slices"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
	"ledtui/internal/testkit/waytest"
)

// BenchmarkDeadlines plays one slot for each iteration, and times its first write against its deadline
// and the way's transit. The drift is the median lateness of the last tenth less that of the first.
func BenchmarkDeadlines(b *testing.B) {
	waytest.Each(b, func(b *testing.B, way waytest.Way) {
		_, program := chiptest.Sample(b, "ring-chase")
		pattern, chips := program.Patterns[0], bustest.New(program, bustest.At100kHz)
		bus := way.Reach(b, chips)
		s := link.Start(way.Name, func() (link.Bus, error) { return bus, nil }, link.Cue{Program: program, Pattern: pattern}, false)
		defer func() { s.Close(true); <-s.Done() }()
		bustest.Eventually(b, "the pattern", func() bool { return s.Status().State == link.Live })
		epoch, slot, patience := s.Status().Epoch, pattern.Slots[0].Time, pattern.Loop.Length/2
		time.Sleep(time.Duration(b.N)*slot + way.Transit + patience)

		var late []time.Duration
		log, last := chips.Take(), time.Duration(0)
		for w := range pattern.From(slot) {
			if w.At > time.Duration(b.N)*slot {
				break
			} else if w.At == last {
				continue
			}
			due := epoch.Add(w.At + way.Transit)
			log, last = slices.DeleteFunc(log, func(sent bustest.Transfer) bool { return sent.At.Before(due) }), w.At
			if i := slices.IndexFunc(log, func(sent bustest.Transfer) bool { return slices.Equal(sent.Bytes, w.Bytes()) }); i >= 0 && log[i].At.Sub(due) < patience {
				late = append(late, log[i].At.Sub(due))
			}
		}
		if b.ReportMetric(float64(b.N-len(late)), "dropped"); len(late) == 0 {
			b.Fatal("no slot was played")
		}
		median := func(times []time.Duration) time.Duration { return slices.Sorted(slices.Values(times))[len(times)/2] }
		tenth := max(len(late)/10, 1)
		b.ReportMetric((median(late[len(late)-tenth:])-median(late[:tenth])).Seconds()*1000, "drift-ms")
		testkit.ReportPercentile(b, late)
	})
}
