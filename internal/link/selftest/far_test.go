//go:build linux

package selftest_test

import (
	"context"
	"testing"

	"ledtui/internal/link/buses"
	"ledtui/internal/link/selftest"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
)

func TestOverSSHTheLEDsGoOffHoweverItEnds(t *testing.T) {
	network := boardtest.Install(t)
	for says, end := range map[string]func(*boardtest.Board, context.CancelFunc){
		"stopped; the LEDs are off": func(_ *boardtest.Board, stop context.CancelFunc) { stop() },
		"could not be turned off":   func(b *boardtest.Board, _ context.CancelFunc) { b.Set(boardtest.Faults{Cut: true}) },
	} {
		t.Run(says, func(t *testing.T) {
			t.Parallel()
			program, chips := board(t, "ktd2026", bustest.Faults{})
			far := network.Add(t, boardtest.Debian, chips)
			bus, err := buses.Open(t.Context(), far.Bus, buses.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer bus.Close()
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			ended := make(chan error, 1)
			go func() {
				_, err := selftest.Run(ctx, bus, program, unsure())
				ended <- err
			}()
			bustest.Eventually(t, "the LEDs to light", func() bool { return !chips.Dark() })
			end(far, stop)
			bustest.Eventually(t, "the LEDs to go off", chips.Dark)
			chiptest.WantError(t, <-ended, says)
		})
	}
}
