package effect

import (
	"time"

	"ledtui/internal/base/units"
)

// MostFlashes is the most flashes that a blink code's level can give.
const MostFlashes = 20

var (
	flashCount = Param{Name: Count, Help: "Flashes before the rest", Limits: units.Range{Least: 1, Most: 32}}.is(3)
	flashLevel = Param{
		Name: Level, Help: "In place of count: flashes that firmware sets, of which 20 at most play",
		Limits: units.Range{Most: 100}, Replaces: Count,
	}.optional("none")
	codePeriod = period("One whole cycle").depends("250ms for each flash and gap", func(s *sketch) float64 {
		return 250e6 * float64(burstLength(s.flashes()))
	})
)

func (s *sketch) flashes() int {
	if s.has(Level) {
		return min(s.whole(Level), MostFlashes)
	}
	return s.whole(Count)
}

// blinkCode makes the cycle last the period at the level that the file gives.
// At other levels the flash, the gap and the rest have the same lengths, so the cycle changes.
func blinkCode(s *sketch) {
	if !s.has(Level) {
		s.burst(s.flashes(), 0, 0)
		return
	}
	own := min(s.ownLevel, MostFlashes)
	flash := (s.period() / time.Duration(burstLength(own))).Truncate(time.Microsecond)
	rest := s.period() - 2*time.Duration(own)*flash
	s.cycle = 2*time.Duration(s.flashes())*flash + rest
	if s.flashes() == 0 {
		s.all(1, 0, s.background)
		return
	}
	for range s.flashes() {
		s.all(float64(flash), 0, s.color())
		s.all(float64(flash), 0, s.background)
	}
	s.steps[len(s.steps)-1].time += float64(rest)
}
