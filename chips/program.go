package chips

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"sort"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/model"
)

// Program is a compiled design. It does not change, so goroutines may share it.
type Program struct {
	Part Part
	Spec Spec
	// Addresses has one entry for each chip.
	Addresses []uint8
	// LEDs are in the order that the eye sees them.
	LEDs []LED
	// Board has its defaults filled in.
	Board model.Board
	// Init is sent once after power-on. Any pattern can then start in the middle of any other.
	Init Sequence
	// Patterns are in the design's order. Off darkens the LEDs from any state, without the init.
	Patterns []*Pattern
	Off      *Pattern
	Tables   []Table
	Findings []Finding

	programInternals
	job      *Job
	compiler Compiler
}

// LED is where one LED is connected.
type LED struct {
	// Chip and Output count from 0.
	Chip, Output int
	// Pin is its first pin. The pins of all chips are numbered in one series.
	Pin int
	// Channels are the true colours on its pins.
	Channels []model.Channel
}

// Write is one I²C transfer: the register, then the data.
type Write struct {
	// At is when it is due, from the start of its sequence.
	At       time.Duration
	Address  uint8
	Register byte
	// MayNACK says that a missing acknowledgement is no failure.
	MayNACK bool
	Data    []byte
	// Settle is the least time from the end of this write to the next write.
	// The times of later writes allow for it, but a player that is late must still wait this long.
	Settle time.Duration
}

// Bytes is what follows the address on the bus.
func (w Write) Bytes() []byte { return append([]byte{w.Register}, w.Data...) }

// String is "74:03=40 00 00".
func (w Write) String() string { return fmt.Sprintf("%02x:%02x=% x", w.Address, w.Register, w.Data) }

// Sequence is writes in order of time. Whatever follows starts at Length.
type Sequence struct {
	Writes []Write
	Length time.Duration
}

// A loop that never ends has Passes of Forever, and its pattern has a Length of Endless.
const (
	Forever               = -1
	Endless time.Duration = math.MaxInt64
)

// Pattern is a start, a loop that may be empty, and an ending. Time 0 is the
// start of the first slot.
type Pattern struct {
	Name string
	// Engine is model.OnChip if the processor can sleep after the first instant, except
	// to feed a watchdog. Otherwise Why says why the host has to play it.
	Engine model.Engine
	Why    string
	// Raw patterns are the user's own writes, and are sent without the init.
	Raw bool

	Start, Loop, End Sequence
	// Passes is how often Loop plays.
	Passes int

	// Slots are the times and fades that really play, and Cycle the sum of the times.
	Slots []Timing
	Cycle time.Duration
	// Duration is when the last repeat ends, or Endless.
	Duration time.Duration
	// Nearest is the closest timing that the chip could play by itself.
	// If there is none, it is the closest for which the host would only start the chip's timers. It is nil if there is neither.
	Nearest []Timing
	// Gain is what night mode or global dimming multiplies the currents by.
	Gain float64

	// Priority says which of several active patterns shows: the highest.
	Priority int
	// Levels is empty unless the pattern takes a level. It then covers 0 to 100 percent in order.
	// Level is the level that the design gives.
	Levels []Variant
	Level  int

	patternInternals
	score *Score
}

// Timing is the time and fade of a slot.
type Timing struct{ Time, Fade time.Duration }

// Pattern finds a pattern in any letter case. No name means the first one.
func (p *Program) Pattern(name string) (*Pattern, error) {
	all := append(slices.Clip(p.Patterns), p.Off)
	names := make([]string, len(all))
	for i, pattern := range all {
		if strings.EqualFold(pattern.Name, name) || name == "" && pattern != p.Off {
			return pattern, nil
		}
		names[i] = pattern.Name
	}
	if name == "" {
		return nil, fmt.Errorf("the design has no patterns; add one under [pattern.NAME]")
	}
	return nil, fmt.Errorf("no pattern %s; %s", text.Quote(name), text.Suggest(name, names))
}

// Length is how long the host has to stay: until the ending is over, or Endless.
func (p *Pattern) Length() time.Duration { return later(p.passStart(p.Passes), p.End.Length) }

// passStart is when a pass of the loop starts. For the pass after the last, it is when the ending starts.
func (p *Pattern) passStart(pass int) time.Duration {
	if pass == Forever || pass > 0 && p.Loop.Length > Endless/time.Duration(pass) {
		return Endless
	}
	return later(p.Start.Length, time.Duration(pass)*p.Loop.Length)
}

// passAt is the pass of the loop that plays at a time. It is 0 before the loop, and Passes after it.
func (p *Pattern) passAt(t time.Duration) int {
	if p.Loop.Length == 0 || t < p.Start.Length {
		return 0
	}
	pass := min(int64((t-p.Start.Length)/p.Loop.Length), math.MaxInt-1)
	if p.Passes == Forever {
		return int(pass)
	}
	return min(int(pass), p.Passes)
}

func later(t, by time.Duration) time.Duration { return t + min(by, Endless-t) }

// From yields the writes that are due at or after a time, with At counted from
// the start of the pattern. It may never end.
func (p *Pattern) From(from time.Duration) iter.Seq[Write] {
	return func(yield func(Write) bool) {
		play := func(s Sequence, offset time.Duration) bool {
			first := sort.Search(len(s.Writes), func(i int) bool { return s.Writes[i].At >= from-offset })
			for _, w := range s.Writes[first:] {
				w.At = later(offset, w.At)
				if w.At == Endless || !yield(w) {
					return false
				}
			}
			return true
		}
		if !play(p.Start, 0) {
			return
		}
		for pass := p.passAt(from); len(p.Loop.Writes) > 0 && pass != p.Passes; pass++ {
			if !play(p.Loop, p.passStart(pass)) {
				return
			}
		}
		play(p.End, p.passStart(p.Passes))
	}
}

// Next is when the first write at or after a time is due, or Endless.
func (p *Pattern) Next(from time.Duration) time.Duration {
	for w := range p.From(from) {
		return w.At
	}
	return Endless
}
