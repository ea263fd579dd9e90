package ktd206x

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/program/burst"
	"ledtui/model"
)

// In one frame a fade engine moves frame/τ of the way to its target, and that is the ripple.
const (
	// blendFade is the shortest fade whose ripple stays within 2 % at the shortest frame.
	blendFade     = 250 * time.Millisecond
	shortestFrame = 5 * time.Millisecond
	mostRipple    = 0.04
	// Frames are made longer to keep the bus's load within mostBusShare. But a time constant always has at least fewestFrames.
	mostBusShare = 0.195
	fewestFrames = 32
	// loopFrames make a loop long enough to hold any share of the two levels to 1 %.
	loopFrames = 64
	// The loop of a moving light lasts at least loopConstants time constants, so that little of one pass's error is left in the next.
	loopConstants = 2.5
)

// blender plays a score whose shades lie between the chip's two levels.
// Each channel alternates between the two levels, and the fade engines smooth that to the mean.
type blender struct {
	compiler
	score *chips.Score
	slots []blendSlot
}

type blendSlot struct {
	chips.Timing
	wanted   []shades // of each chip
	extremes []pair
	// frame is the time between two selections. It is 0 if a single selection shows every shade.
	frame time.Duration
}

// step is one frame of a slot.
type step struct {
	*blendSlot
	length time.Duration
}

func (c compiler) newBlender(score *chips.Score) blender {
	b := blender{c, score, make([]blendSlot, len(score.Slots))}
	still := b.still()
	for i, asked := range score.Slots {
		slot, blending := &b.slots[i], 0
		slot.Timing = (chips.Timing{Time: asked.Time, Fade: kinetic.Tau(kinetic.Rate(asked.Fade))})
		if still && asked.Fade == 0 {
			slot.Fade = blendFade
		}
		for chip := range c.Job.Addresses {
			wanted := c.shades(asked, chip)
			extremes, exact := wanted.extremes()
			slot.wanted, slot.extremes = append(slot.wanted, wanted), append(slot.extremes, extremes)
			if !exact {
				blending++
			}
		}
		if blending > 0 {
			fade := max(slot.Fade, blendFade)
			withinShare := time.Duration(float64(blending) * float64(b.busTime(c.outputs/2)) / mostBusShare).Round(100 * time.Microsecond)
			slot.frame = max(shortestFrame*(fade/blendFade), min(withinShare, fade/fewestFrames))
		}
	}
	return b
}

func (b blender) needed() bool {
	return slices.ContainsFunc(b.slots, func(s blendSlot) bool { return s.frame > 0 })
}

// still reports whether every slot asks for the same light and fade.
func (b blender) still() bool {
	first := b.score.Slots[0]
	return !slices.ContainsFunc(b.score.Slots, func(s chips.ScoreSlot) bool { return s.Fade != first.Fade || !slices.Equal(s.MA, first.MA) })
}

// busTime is what a transfer of some data bytes takes on the board's bus.
func (b blender) busTime(data int) time.Duration {
	return time.Duration(float64(burst.Clocks(data)) * float64(time.Millisecond) / b.Job.Design.Board.WithDefaults().BusKHz)
}

func (s *blendSlot) frames() int {
	if s.frame == 0 {
		return 1
	}
	return int(max(min((s.Time+s.frame/2)/s.frame, s.Time/shortestFrame), 1))
}

// steps cuts some passes through the slots into frames.
func (b blender) steps(passes int) (steps []step) {
	for i := range passes * len(b.slots) {
		slot := &b.slots[i%len(b.slots)]
		n := time.Duration(slot.frames())
		for k := range n {
			steps = append(steps, step{slot, slot.Time/n + min(max(slot.Time%n-k, 0), 1)})
		}
	}
	return steps
}

// pattern makes a lead that plays once, and then a loop. A still light has only the loop.
// A blend that holds never ends: its repeats are the lead, and its last slot is the loop.
func (b blender) pattern() chips.Pattern {
	var timings []chips.Timing
	var cycle time.Duration
	frames, constants := 0, 0.0
	for _, slot := range b.slots {
		timings, cycle = append(timings, slot.Timing), cycle+slot.Time
		frames, constants = frames+slot.frames(), constants+float64(slot.Time)/float64(slot.Fade)
	}
	source, last := b.score.Pattern, &b.slots[len(b.slots)-1]
	held := source.Repeat > 0 && source.Hold && last.frame > 0
	lasts := chips.Endless
	repeat := time.Duration(source.Repeat)
	if repeat > 0 && !held && cycle < chips.Endless/repeat {
		lasts = repeat * cycle
	}
	var lead, loop []step
	switch still := b.still(); {
	case !still && (frames > b.mostFrames() || held && frames > b.mostFrames()/source.Repeat):
		b.score.Report(chips.Error, b.score.Place(0), "blending it needs over %d writes; shorten it, or lengthen its fades", limits.ProgramWrites)
		return chips.Pattern{}
	case still || held:
		loop = slices.Repeat([]step{{last, last.frame}}, loopFrames)
		if !still {
			lead = b.steps(source.Repeat)
		}
	default:
		passes := math.Ceil(loopConstants / constants)
		loop = b.steps(int(min(passes, 2*loopFrames)))
	}
	pattern := b.assemble(lead, loop, lasts)
	pattern.Engine, pattern.Slots, pattern.Gain = model.OnHost, timings, kinetic.Gain(kinetic.Control(b.score.Settings))
	pattern.Why = "blending needs a write as often as every " + units.Duration(b.busiest().frame)
	b.report(&pattern)
	return pattern
}

func (b blender) mostFrames() int { return limits.ProgramWrites / len(b.Job.Addresses) }

func (b blender) busiest() (busiest blendSlot) {
	for _, slot := range b.slots {
		if slot.frame > 0 && (busiest.frame == 0 || slot.frame < busiest.frame) {
			busiest = slot
		}
	}
	return busiest
}

func (b blender) assemble(lead, loop []step, lasts time.Duration) (p chips.Pattern) {
	steps := slices.Concat(lead, loop)
	frames := b.dither(steps, len(lead))
	var change []chips.Write
	// through appends a range of frames to s, with both ends included. It stops early once s reaches the given length.
	// The loop's first frame follows the last frame.
	through := func(s chips.Sequence, from, to int, within time.Duration) chips.Sequence {
		for i := from; i <= to && s.Length < within; i++ {
			next := i
			if i == len(steps) {
				next = len(lead)
			}
			change = b.Change(change[:0], frames, i-1, next)
			s = host.Follow(s, chips.Sequence{Writes: change, Length: min(steps[next].length, within-s.Length)})
		}
		return s
	}
	p.Start = through(chips.Sequence{Writes: b.Begin(frames), Length: min(steps[0].length, lasts)}, 1, len(lead), lasts)
	p.Loop, p.Passes = through(chips.Sequence{}, len(lead)+1, len(steps), chips.Endless), chips.Forever
	if lasts == chips.Endless {
		return p
	}
	left := lasts - p.Start.Length
	p.Passes, p.End = int(min(left/p.Loop.Length, math.MaxInt32)), through(chips.Sequence{}, 1, len(steps), left%p.Loop.Length)
	if p.Passes == 0 {
		p.Loop = chips.Sequence{}
	}
	if !b.score.Pattern.Hold {
		off := kinetic.Control(b.score.Settings)&^kinetic.ModeMask | kinetic.Rate(b.slots[len(b.slots)-1].Fade)
		p.End = host.Follow(p.End, chips.Sequence{Writes: b.ToAll(regControl, off)})
	}
	return p
}
