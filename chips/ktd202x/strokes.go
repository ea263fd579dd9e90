package ktd202x

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/fit"
)

// levels are the steps of current on every pin of a row; 0 is dark.
type levels [mostChips * mostPins]byte

func (c compiler) levels(slot chips.ScoreSlot) (l levels) {
	for pin, mA := range slot.MA {
		l[pin] = byte(c.job.Steps(mA))
	}
	return l
}

// stroke is neighbouring slots that make one ramp, and then stay where it ends.
type stroke struct {
	fit.Run
	to   levels
	fade time.Duration
	// ramping is how many of the slots the ramp goes through.
	ramping int
}

func (s stroke) dark() bool { return s.to == levels{} }

// strokes joins slots that follow one another in a circle. A straight ramp may be cut into several.
func (c compiler) strokes(slots []chips.ScoreSlot, linear bool) (strokes []stroke) {
	from := c.levels(slots[len(slots)-1])
	for i, slot := range slots {
		next := stroke{fit.Run{First: i, Count: 1, Time: slot.Time}, c.levels(slot), slot.Fade, 1}
		if i == 0 {
			strokes = append(strokes, next)
			continue
		}
		switch s := &strokes[len(strokes)-1]; {
		case next.to == s.to && (s.Time >= s.fade || s.to == from):
			s.Count, s.Time = s.Count+1, s.Time+slot.Time
		case linear && s.goesOn(from, next):
			s.to, s.fade, s.ramping = next.to, s.Time+next.fade, s.ramping+1
			s.Count, s.Time = s.Count+1, s.Time+slot.Time
		default:
			from, strokes = s.to, append(strokes, next)
		}
	}
	return strokes
}

// goesOn reports whether next carries on the stroke's ramp in a straight line.
func (s stroke) goesOn(from levels, next stroke) bool {
	if s.Time > s.fade || next.fade == 0 {
		return false
	}
	for pin, level := range from {
		along := func(to byte, fade time.Duration) float64 {
			return (float64(to) - float64(level)) * float64(s.Time) / float64(fade)
		}
		rounding := min(0.51, math.Abs(float64(next.to[pin])-float64(level))/20)
		if math.Abs(along(s.to[pin], s.fade)-along(next.to[pin], s.Time+next.fade)) > rounding {
			return false
		}
	}
	return true
}

// cycle is the shortest period that the strokes only repeat. Where that begins
// and ends with a rest, the two are one stroke between its copies.
func cycle(strokes []stroke) []stroke {
	same := func(a, b stroke) bool { return a.to == b.to && a.Time == b.Time && a.fade == b.fade }
	if first, last := strokes[0], strokes[len(strokes)-1]; len(strokes) > 3 && first.to == last.to {
		joined := last
		joined.Time += first.Time
		if period := fit.Cycle(append(slices.Clone(strokes[1:len(strokes)-1]), joined), same); len(period) == 2 {
			return []stroke{first, period[0], last}
		}
	}
	return fit.Cycle(strokes, same)
}

// least is the shortest that the stroke can last with some ramp: each slot after that keeps a moment.
func (s stroke) least(ramp time.Duration) time.Duration {
	return ramp + time.Duration(s.Count-s.ramping)*10*time.Microsecond
}

// timings appends what becomes of each of the stroke's slots when it plays with some length and ramp.
func (s stroke) timings(timings []chips.Timing, slots []chips.ScoreSlot, played chips.Timing) []chips.Timing {
	scale := func(t, to, from time.Duration) time.Duration {
		if from == 0 {
			return to
		}
		return time.Duration(float64(t) * float64(to) / float64(from)).Round(time.Microsecond)
	}
	var asked, given, askedRamp, givenRamp time.Duration
	for k, slot := range slots[s.First:][:s.Count] {
		asked += slot.Time
		end, fade := played.Time, slot.Fade
		switch {
		case k == s.Count-1:
		case k < s.ramping-1:
			end = scale(asked, played.Fade, s.fade)
		case k == s.ramping-1:
			end = max(scale(asked, played.Time, s.Time), min(played.Fade, played.Time-s.least(0)))
			askedRamp, givenRamp = asked, end
		default:
			end = givenRamp + scale(asked-askedRamp, played.Time-givenRamp, s.Time-askedRamp)
		}
		if k < s.ramping-1 {
			fade = scale(slot.Fade, played.Fade, s.fade)
		} else if k == s.ramping-1 {
			fade = played.Fade - given
		}
		timings, given = append(timings, chips.Timing{Time: end - given, Fade: fade}), end
	}
	return timings
}
