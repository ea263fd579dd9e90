//go:build linux

// Package waytest is every way to reach a bus, for the benchmarks that compare them.
package waytest

import (
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/link/buses"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bridgetest"
	"ledtui/internal/testkit/bustest"
)

// Way is one kind of bus.
type Way struct {
	Name string
	// Reach puts some chips at its far end, until the benchmark ends, and opens it.
	Reach func(b *testing.B, chips *bustest.Bus) link.Bus
	// Transit is the delay that is added on the way there.
	Transit time.Duration
}

var ways = []Way{
	{Name: "local", Reach: func(_ *testing.B, chips *bustest.Bus) link.Bus { return chips }},
	board("ssh", boardtest.Debian, 0),
	board("ssh-100ms", boardtest.Debian, 100*time.Millisecond),
	board("adb", boardtest.Android, 0),
	{Name: "serial", Reach: uno},
}

// Each runs a benchmark over each way.
func Each(b *testing.B, run func(*testing.B, Way)) {
	for _, way := range ways {
		b.Run(way.Name, func(b *testing.B) { run(b, way) })
	}
}

func board(name string, kind boardtest.Kind, roundTrip time.Duration) Way {
	return Way{Name: name, Transit: roundTrip / 2, Reach: func(b *testing.B, chips *bustest.Bus) link.Bus {
		board := boardtest.Install(b).Add(b, kind, chips)
		board.Set(boardtest.Faults{RoundTrip: roundTrip})
		return open(b, board.Bus)
	}}
}

func uno(b *testing.B, chips *bustest.Bus) link.Bus {
	chips.Set(bustest.Faults{}) // the simulated Uno takes the wire's time itself
	return open(b, bridgetest.Plug(b, bridgetest.Build(b, bridge.Sketch()), bridgetest.Wire(chips)).Bus)
}

func open(b *testing.B, name string) link.Bus {
	bus, err := buses.Open(b.Context(), name, buses.Options{})
	if err != nil {
		b.Fatal(err)
	}
	return bus
}
