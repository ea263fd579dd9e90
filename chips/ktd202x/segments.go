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

// segment is neighbouring slots that make one ramp, and then stay where it ends.
type segment struct {
	fit.Run
	to   levels
	fade time.Duration
	// ramping is how many of the slots the ramp spans.
	ramping int
}

func (s segment) dark() bool { return s.to == levels{} }

// segments groups the slots of a cycle. One linear ramp may have been written as several slots.
func (c compiler) segments(slots []chips.ScoreSlot, linear bool) (segments []segment) {
	from := c.levels(slots[len(slots)-1])
	for i, slot := range slots {
		next := segment{fit.Run{First: i, Count: 1, Time: slot.Time}, c.levels(slot), slot.Fade, 1}
		if i == 0 {
			segments = append(segments, next)
			continue
		}
		switch s := &segments[len(segments)-1]; {
		case next.to == s.to && (s.Time >= s.fade || s.to == from):
			s.Count, s.Time = s.Count+1, s.Time+slot.Time
		case linear && s.continuedBy(from, next):
			s.to, s.fade, s.ramping = next.to, s.Time+next.fade, s.ramping+1
			s.Count, s.Time = s.Count+1, s.Time+slot.Time
		default:
			from, segments = s.to, append(segments, next)
		}
	}
	return segments
}

// continuedBy reports whether next carries on the segment's ramp in a straight line.
func (s segment) continuedBy(from levels, next segment) bool {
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

// cycle returns the shortest period that, repeated, gives the segments. A period may begin and end with the same light.
// Where two of its repeats meet, those two parts appear as one segment.
func cycle(segments []segment) []segment {
	same := func(a, b segment) bool { return a.to == b.to && a.Time == b.Time && a.fade == b.fade }
	first, last := segments[0], segments[len(segments)-1]
	if len(segments) > 3 && first.to == last.to {
		joined := last
		joined.Time += first.Time
		period := fit.Cycle(append(slices.Clone(segments[1:len(segments)-1]), joined), same)
		if len(period) == 2 {
			return []segment{first, period[0], last}
		}
	}
	return fit.Cycle(segments, same)
}

// minLength is the shortest that the segment can last with a given ramp. Each slot after the ramp keeps a little time.
func (s segment) minLength(ramp time.Duration) time.Duration {
	return ramp + time.Duration(s.Count-s.ramping)*10*time.Microsecond
}

// timings appends the time and fade that each of the segment's slots gets, when the
// segment plays with the given length and ramp.
func (s segment) timings(timings []chips.Timing, slots []chips.ScoreSlot, played chips.Timing) []chips.Timing {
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
			end = max(scale(asked, played.Time, s.Time), min(played.Fade, played.Time-s.minLength(0)))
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
