package check

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/burst"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// slowFade warns if no channel that should change gets a tenth of the way.
func (r *reviewer) slowFade(source model.Pattern, p played) {
	pattern := p.pattern
	slow := slices.IndexFunc(pattern.Slots, func(t chips.Timing) bool { return t.Time > 0 && t.Fade > t.Time })
	if slow < 0 || p.blends() {
		return
	}
	for i, led := range r.program.LEDs {
		least := r.set[source.Slots[0].ColorOf(i)]
		var most model.Currents
		if source.Repeat > 0 {
			least = model.Currents{}
		}
		for k, slot := range source.Slots {
			name := slot.ColorOf(i)
			if k == 0 || name != source.Slots[k-1].ColorOf(i) {
				for channel, mA := range r.set[name] {
					least[channel] = min(least[channel], mA)
					most[channel] = max(most[channel], mA)
				}
			}
		}
		asked, made := 0.0, 0.0
		for _, channel := range led.Channels {
			asked += (most[channel] - least[channel]) * pattern.Gain
			made += p.most[i][channel] - p.least[i][channel]
		}
		if made < asked/10 && !source.Hold {
			r.warn(model.Place{Pattern: source.Name, Slot: slow + 1}, "a fade of %s is too slow to show: LED %d makes only %.0f %% of its change; shorten the fade, or lengthen the slots",
				units.Duration(pattern.Slots[slow].Fade), i+1, 100*made/asked)
			return
		}
	}
}

// blends reports whether the slow fade is the point: it averages slots that are
// too quick to see, into a picture in which the LEDs differ.
func (p played) blends() bool {
	const unseen = 250 * time.Millisecond
	if p.pattern.Cycle > unseen {
		return false
	}
	highest := currents.Highest(p.most)
	brightest := slices.Max(highest[:])
	for _, led := range p.most {
		for channel, mA := range led {
			if math.Abs(mA-p.most[0][channel]) > brightest/10 {
				return true
			}
		}
	}
	return false
}

// change is the writes of one instant.
type change struct {
	at     time.Duration
	clocks int
	// settles says that the wait after it counts from its end, and feeds that it only keeps a watchdog from running out.
	settles, feeds bool
}

func (r *reviewer) changesOf(s chips.Sequence, watched bool) (changes []change) {
	for i, w := range s.Writes {
		if i == 0 || w.At != s.Writes[i-1].At {
			register := r.program.Spec.Register(w.Register)
			changes = append(changes, change{at: w.At, feeds: watched && register != nil && register.Twice})
		}
		last := &changes[len(changes)-1]
		last.clocks += burst.Clocks(len(w.Data))
		last.settles = w.Settle > 0
	}
	return changes
}

// busLoad warns if the writes of one change of light are not out before the next is due.
// A watchdog's feed may fall just before a change, or just after. It has time to spare, and hardly delays that change.
func (r *reviewer) busLoad(pattern *chips.Pattern) {
	if pattern.Raw {
		return // its waits count from the end of each write
	}
	for _, s := range []chips.Sequence{pattern.Loop, pattern.Start} {
		changes := slices.DeleteFunc(r.changesOf(s, r.isWatched(pattern)), func(c change) bool { return c.feeds })
		for i, c := range changes {
			room := s.Length - c.at
			if i+1 < len(changes) {
				room = changes[i+1].at - c.at
			}
			if room == 0 || c.settles {
				continue
			}
			kHz := float64(c.clocks) / room.Seconds() / 1000
			if kHz > r.program.Board.BusKHz {
				r.warn(model.Place{Pattern: pattern.Name}, "one change needs a %.0f kHz bus to be sent within its %s, and board.bus_khz is %g; lengthen the slots, or use a faster clock",
					math.Ceil(kHz), units.Duration(room), r.program.Board.BusKHz)
				return
			}
		}
	}
}
