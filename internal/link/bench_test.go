package link_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
)

// BenchmarkDeadlines plays one slot for each iteration, and times its first byte against its
// deadline. The drift is the median lateness of the last tenth less that of the first.
func BenchmarkDeadlines(b *testing.B) {
	_, program := chiptest.Sample(b, "ring-chase")
	pattern, bus := program.Patterns[0], bustest.New(program, bustest.At100kHz)
	slot := pattern.Slots[0].Time
	if err := link.Push(context.Background(), bus, program, pattern, link.PushOptions{Say: func(message string) { b.Error(message) }, For: time.Duration(b.N+1) * slot}); err != nil {
		b.Fatal(err)
	}
	sent := slices.DeleteFunc(bus.Take(), func(t bustest.Transfer) bool { return len(t.Bytes) < 2 })[len(program.Init.Writes):]
	var late []time.Duration
	i, last := 0, time.Duration(0)
	for w := range pattern.From(0) {
		if w.At > last {
			late, last = append(late, sent[i].At.Sub(sent[0].At)-w.At), w.At
		}
		if i++; len(late) == b.N {
			break
		}
	}
	median := func(times []time.Duration) time.Duration { return slices.Sorted(slices.Values(times))[len(times)/2] }
	tenth := max(len(late)/10, 1)
	b.ReportMetric((median(late[len(late)-tenth:])-median(late[:tenth])).Seconds()*1000, "drift-ms")
	testkit.ReportPercentile(b, late)
}
