//go:build linux

package shell_test

import (
	"slices"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

// These tests run the real far end in real time, so they ask what happens and not how soon.
// Package remote has the times, on a pretend clock.

// play starts a session, and waits for its light.
func (r rig) play(pattern string) *link.Session {
	open := func() (link.Bus, error) { return buses.Open(r.Context(), r.Bus, buses.Options{}) }
	s := link.Start(r.Bus, open, link.Cue{Program: r.program, Pattern: Pattern(r, r.program, pattern)}, false)
	r.Cleanup(func() { s.Close(true); <-s.Done() })
	r.live(s)
	return s
}

func (r rig) live(s *link.Session) {
	r.Helper()
	bustest.Eventually(r, "light", func() bool { return s.Status().State == link.Live && !r.chips.Dark() })
}

func (r rig) lost(s *link.Session) {
	r.Helper()
	bustest.Eventually(r, "the loss to be told", func() bool { return s.Status().State == link.Lost })
	WantError(r, s.Status().Err, "the connection to board")
}

func TestADroppedConnectionLeavesNoHostPatternLit(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2061", bustest.Faults{})
		s := r.play("host")
		for _, outage := range []boardtest.Faults{{Cut: true}, {Frozen: true}} {
			r.Set(outage)
			r.lost(s)
			bustest.Eventually(t, "the dark", r.chips.Dark)
			r.Set(boardtest.Faults{})
			r.live(s)
		}
		before := s.Status().Restorations
		r.Strand()
		bustest.Eventually(t, "a new connection", func() bool { return s.Status().Restorations > before })
		r.live(s)
		r.chips.WantNoStrayWrite(t, Pattern(t, r.program, "host"))
	})
}

func TestWhatTheChipPlaysOutlastsTheConnection(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2052a", bustest.Faults{})
		s := r.play("host")
		s.Show(link.Cue{Program: r.program, Pattern: Pattern(t, r.program, "steady"), Restart: true})
		s.Close(false)
		<-s.Done()
		time.Sleep(time.Second)
		if status := s.Status(); status.Err != nil || r.chips.Light()[0][0] < 7.9 {
			t.Errorf("%v shows after %+v", r.chips.Light(), status)
		}
	})
}

func TestNoiseAndDelayMakeNoStrayWrite(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2061", bustest.Faults{})
		s := r.play("host")
		for _, faults := range []boardtest.Faults{{Garble: bustest.Noise(12)}, {Garble: bustest.Noise(40), RoundTrip: Ms(100)}} {
			before := s.Status().Restorations
			r.Set(faults)
			bustest.Eventually(t, "damage to be made good", func() bool { return s.Status().Restorations >= before+3 })
		}
		r.Set(boardtest.Faults{RoundTrip: Ms(400)})
		for _, red := range []bool{true, false, true} {
			bustest.Eventually(t, "the pattern to move", func() bool {
				led := r.chips.Light()[0]
				return slices.Max(led[:]) > 1 && red == (led[0] > led[2])
			})
		}
		r.chips.WantNoStrayWrite(t, Pattern(t, r.program, "host"))
	})
}
