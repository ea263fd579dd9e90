package ktd2052

import (
	"slices"
	"sort"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/model"
)

var watchdogSetting = chips.Setting{
	Name: "watchdog", Max: 180, Unit: "s", Default: "0", PerPattern: true,
	Help: "Go dark this long after the host stops feeding the chip; 0 is never",
}

// mostFedWrites limits the writes that a watchdog adds to a pattern, since each takes room in the exported table.
const mostFedWrites = 10_000

// allLit is a generator that leaves the light to the colour registers, and only counts.
func allLit(rate byte) generator {
	lit := look{lit: 1<<outputs - 1, rate: rate}
	return generator{timeline{endRate: rate}, grid{mode: 1, slots: slices.Repeat([]look{lit}, slotCounts[1])}}
}

// watchdog makes the generators count down to dark. The host feeds them: it loads their counts again before they run out.
type watchdog struct {
	compiler
	score  *chips.Score
	within time.Duration
	// control and count are the latest CONTROL and the PG_WD of each chip that is fed, by address.
	control, count map[uint8]byte
	// every is the longest time between two feeds. It is half of the shortest time that a count can last.
	every time.Duration
	room  int // how many more writes it may add
}

// withWatchdog gives a pattern the watchdog that its settings ask for. Its light stays the same.
func (c compiler) withWatchdog(score *chips.Score, frames kinetic.Frames, pattern chips.Pattern) chips.Pattern {
	seconds, _ := score.Settings.Number(watchdogSetting.Name)
	if seconds == 0 {
		return pattern
	}
	d := watchdog{
		compiler: c, score: score, within: time.Duration(seconds * float64(time.Second)),
		control: map[uint8]byte{}, count: map[uint8]byte{}, every: chips.Endless, room: mostFedWrites,
	}
	opening := sort.Search(len(pattern.Start.Writes), func(i int) bool { return pattern.Start.Writes[i].At > 0 })
	armed, cycle := d.arm(frames, pattern.Start.Writes[:opening])
	if cycle == 0 {
		return pattern
	}
	hidden.Of(&pattern).Refined = true
	if d.within < 2*cycle {
		score.Report(chips.Warning, d.place(), "the LEDs may stay lit for %s, two cycles of the generator; set watchdog to that or more", units.Duration(2*cycle))
	}
	pattern.Start.Writes = slices.Concat(armed, pattern.Start.Writes[opening:])
	if pattern.Passes != chips.Forever && (score.Pattern.Repeat == 0 || score.Pattern.Hold) {
		d.feedForEver(&pattern, cycle)
	}
	pattern.Start, pattern.Loop, pattern.End = d.withFeeds(pattern.Start, 1), d.withFeeds(pattern.Loop, 0), d.withFeeds(pattern.End, 0)
	if d.room < 0 {
		score.Report(chips.Error, d.place(), "to feed the watchdog for so long takes over %d writes; make it longer, or 0 for this pattern", mostFedWrites)
	}
	return pattern
}

func (d *watchdog) place() model.Place { return model.Place{Pattern: d.score.Pattern.Name} }

// arm changes the writes that start a pattern, so that every chip that the pattern lights counts down.
// A generator that counts the pattern's repeats is left alone, since it goes dark by itself.
// Longest is the longest cycle among the generators that need feeding, or 0 if none does.
func (d *watchdog) arm(frames kinetic.Frames, opening []chips.Write) (armed []chips.Write, longest time.Duration) {
	for chip, address := range d.Job.Addresses {
		own := slices.DeleteFunc(slices.Clone(opening), func(w chips.Write) bool { return w.Address != address })
		regs := registersAfter(own)
		if slotCount(regs[regPGCntl]) == 0 && d.lights(frames, chip) {
			own = d.start(d.score, chip, [pins]byte(regs[regColors:]), allLit(regs[regControl]&kinetic.RateMask))
			own[0].Data[0] |= kinetic.RateMask // so that the light hardly dips while the chip is off
			regs = registersAfter(own)
		} else if regs[regWatchdog] != forever {
			armed = append(armed, own...)
			continue
		}
		cycle := time.Duration(slotCount(regs[regPGCntl])) * slotTime(regs[regPGCntl])
		count := min(max(d.within/cycle, 2), mostCycles)
		d.count[address], d.every, longest = byte(count), min(d.every, (count-1)*cycle/2), max(longest, cycle)
		for i, w := range own {
			if w.Register == regWatchdog {
				own[i].Data = []byte{byte(count)}
			}
		}
		armed = append(armed, own...)
	}
	return armed, longest
}

func registersAfter(writes []chips.Write) (regs [mapSize]byte) {
	for _, w := range writes {
		copy(regs[w.Register:], w.Data)
	}
	return regs
}

func (d *watchdog) lights(frames kinetic.Frames, chip int) bool {
	for slot := range d.score.Slots {
		if slices.Max(frames.At(slot, chip)[1:]) > 0 {
			return true
		}
	}
	return false
}

// feedForEver adds an endless loop, for the feeds, to a pattern whose light stays on after its last write.
// The loop lasts whole cycles of the generator, so that all its passes are alike.
func (d *watchdog) feedForEver(p *chips.Pattern, cycle time.Duration) {
	d.room -= min(p.Passes, mostFedWrites) * (1 + len(p.Loop.Writes))
	if d.room < 0 {
		return
	}
	whole := p.Start
	for range p.Passes {
		whole = host.Follow(whole, p.Loop)
	}
	whole = host.Follow(whole, p.End)
	p.Loop, p.End, p.Passes = chips.Sequence{Length: max(d.every/cycle, 1) * cycle}, chips.Sequence{}, chips.Forever
	whole.Length += p.Loop.Length / d.feedsIn(p.Loop.Length)
	p.Start = whole
}

func (d *watchdog) feedsIn(length time.Duration) time.Duration {
	return (length + d.every - 1) / d.every
}

// withFeeds spreads feeds evenly through a sequence, leaving out the first few. A feed also
// switches the chip on, so that the light comes back if the host was only late.
func (d *watchdog) withFeeds(s chips.Sequence, skipped time.Duration) chips.Sequence {
	n := d.feedsIn(s.Length)
	d.room -= int(min(n, mostFedWrites)) * 3 * len(d.count)
	if d.room < 0 {
		return s
	}
	rest, fed := s.Writes, chips.Sequence{Length: s.Length}
	copyBefore := func(t time.Duration) {
		for ; len(rest) > 0 && rest[0].At < t; rest = rest[1:] {
			fed.Writes = append(fed.Writes, rest[0])
			if rest[0].Register == regControl {
				d.control[rest[0].Address] = rest[0].Data[0]
			}
		}
	}
	for i := skipped; i < n; i++ {
		at := (s.Length / n * i).Truncate(time.Millisecond)
		copyBefore(at)
		for _, address := range d.Job.Addresses {
			count, watched := d.count[address]
			if watched {
				fed.Writes = append(fed.Writes, switchOn(at, address, count, d.control[address])...)
			}
		}
	}
	copyBefore(chips.Endless)
	return fed
}
