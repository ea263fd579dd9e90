//go:build linux

package app

import (
	"context"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
	"ledtui/internal/testkit/waytest"
	"ledtui/tui/internal/state/live"
)

// BenchmarkKeyToBus times a slider's key to the first byte on a 100 kHz bus.
func BenchmarkKeyToBus(b *testing.B) {
	waytest.Each(b, func(b *testing.B, way waytest.Way) {
		for _, sample := range []string{"speaker", "ring-chase"} {
			b.Run(sample, func(b *testing.B) { keyToBus(b, way, sample) })
		}
	})
}

func keyToBus(b *testing.B, way waytest.Way, sample string) {
	_, program := chiptest.Sample(b, sample)
	wire := bustest.New(program, bustest.At100kHz)
	bus := way.Reach(b, wire)
	designer := newBench(b, chiptest.SamplePath(sample), live.System{Open: func(context.Context, string, buses.Options) (link.Bus, error) { return bus, nil }})
	designer.press("tab", "enter", "j", "j", "j", "j")
	bustest.Eventually(b, "the first light", func() bool {
		designer.takePosted()
		return designer.link.Status().State == link.Live && !wire.Dark()
	})
	time.Sleep(time.Second) // for the rest of the start
	var waits []time.Duration
	for i := 0; b.Loop(); i++ {
		time.Sleep(30 * time.Millisecond) // a held key's repeat
		designer.takePosted()
		wire.Take()
		pressed := time.Now()
		designer.press([]string{"right", "left"}[i%2])
		waits = append(waits, awaitCurrent(b, wire, program).Sub(pressed))
	}
	testkit.ReportPercentile(b, waits)
}

// awaitCurrent returns when the next write of a current began.
func awaitCurrent(b *testing.B, bus *bustest.Bus, program *chips.Program) time.Time {
	for range 1000 {
		time.Sleep(10 * time.Millisecond)
		for _, sent := range bus.Take() {
			if program.Spec.Register(sent.Bytes[0]).MA != nil {
				return sent.At
			}
		}
	}
	b.Fatal("the edit was never sent")
	return time.Time{}
}
