package ktd206x

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"sync"

	"ledtui/chips/internal/kinetic"
)

// shade is the codes on one output's pins, and shades those of a whole chip.
type (
	shade  [3]byte
	shades [mostOutputs]shade
)

// pair is the two colour registers.
type pair [2]shade

// mixes lists dark, and then each different shade that the two colours can make.
// The list is stored in room, to save an allocation. The caller must pass a zeroed array.
func (p pair) mixes(room *[9]appearance) []appearance {
	mixes := room[:1]
	alike := 0 // the channels that have one level
	for k := range p[0] {
		if p[0][k] == p[1][k] {
			alike |= 1 << k
		}
	}
	for selection := range 8 {
		if selection&alike == 0 {
			mixes = append(mixes, shade{p[selection&1][0], p[selection>>1&1][1], p[selection>>2&1][2]}.appearance())
		}
	}
	return mixes
}

// chooser finds the two colours for one chip's shades.
type chooser struct {
	wanted []appearance // the different shades of the lit LEDs
	counts []float64    // of the LEDs that want each
	top    float64      // the lightness of the brightest
}

func newChooser(sorted shades) (c chooser) {
	for _, s := range sorted {
		switch last := len(c.wanted) - 1; {
		case s == shade{}:
		case last >= 0 && c.wanted[last].shade == s:
			c.counts[last]++
		default:
			c.wanted, c.counts, c.top = append(c.wanted, s.appearance()), append(c.counts, 1), max(c.top, s.lightness())
		}
	}
	return c
}

// nearest is the best of some mixes for a shade.
func (c chooser) nearest(mixes []appearance, wanted *appearance) (best shade, least float64) {
	least = math.Inf(1)
	for i := range mixes {
		cost := colorError(wanted, &mixes[i], c.top)
		if cost < least {
			best, least = mixes[i].shade, cost
		}
	}
	return best, least
}

type scored struct {
	pair
	cost float64
}

func (c chooser) score(p pair) scored {
	s, mixes := scored{pair: p}, p.mixes(new([9]appearance))
	for i := range c.wanted {
		_, cost := c.nearest(mixes, &c.wanted[i])
		s.cost += c.counts[i] * cost
	}
	return s
}

// choose searches from several starting pairs: the extremes of each channel, and the best pairs of wanted shades.
// It improves each start one channel at a time, and returns the best result.
func (c chooser) choose(extremes pair) pair {
	const tried = 3
	var starts []scored
	for i, a := range c.wanted {
		for _, b := range c.wanted[:i] {
			starts = append(starts, c.score(pair{a.shade, b.shade}))
		}
		if a.isWhite() && a.light == c.top {
			starts = c.withDimmed(starts, a.shade)
		}
	}
	slices.SortStableFunc(starts, func(a, b scored) int { return cmp.Compare(a.cost, b.cost) })
	best := c.improve(c.score(extremes))
	for _, start := range starts[:min(len(starts), tried)] {
		s := c.improve(start)
		if s.cost < best.cost-1e-9 {
			best = s
		}
	}
	return best.pair
}

// withDimmed adds starting pairs in which white is dimmed, just enough to share one channel's level with another shade.
// Each dimmed white is paired with every wanted shade.
func (c chooser) withDimmed(starts []scored, white shade) []scored {
	var tried []shade
	for _, other := range c.wanted {
		for k, level := range other.shade {
			if level == 0 || level >= white[k] {
				continue
			}
			var dimmed shade
			for n, code := range white {
				dimmed[n] = byte((int(code)*int(level) + int(white[k])/2) / int(white[k]))
			}
			if slices.Contains(tried, dimmed) {
				continue
			}
			tried = append(tried, dimmed)
			for _, with := range c.wanted {
				starts = append(starts, c.score(pair{dimmed, with.shade}))
			}
		}
	}
	return starts
}

func (c chooser) improve(s scored) scored {
	for k, unchanged := 0, 0; unchanged < len(shade{}); k, unchanged = (k+1)%len(shade{}), unchanged+1 {
		better := c.bestChannel(s.pair, k)
		if better.cost < s.cost-1e-9 {
			s, unchanged = better, 0
		}
	}
	return s
}

// bestChannel tries every pair of the levels that the LEDs want on channel k.
func (c chooser) bestChannel(p pair, k int) scored {
	levels := make([]byte, 0, mostOutputs)
	for _, wanted := range c.wanted {
		if !slices.Contains(levels, wanted.shade[k]) {
			levels = append(levels, wanted.shade[k])
		}
	}
	var costs [mostOutputs][mostOutputs]float64 // of each level, for each shade
	for n, level := range levels {
		p[0][k], p[1][k] = level, level
		mixes := p.mixes(new([9]appearance))
		for i := range c.wanted {
			_, costs[n][i] = c.nearest(mixes, &c.wanted[i])
		}
	}
	best := scored{p, math.Inf(1)}
	for a := range levels {
		for b := range a + 1 {
			cost := 0.0
			for i, count := range c.counts {
				cost += count * min(costs[a][i], costs[b][i])
			}
			if cost < best.cost {
				best.pair[0][k], best.pair[1][k], best.cost = levels[a], levels[b], cost
			}
		}
	}
	return best
}

// extremes are the lowest and the highest code of each channel among the lit outputs.
// Exact says that no code lies between them, so that they show every shade.
func (all *shades) extremes() (p pair, exact bool) {
	p[0] = shade{kinetic.TopCode, kinetic.TopCode, kinetic.TopCode}
	for _, s := range all {
		for k := 0; k < len(s) && s != (shade{}); k++ {
			p[0][k], p[1][k] = min(p[0][k], s[k]), max(p[1][k], s[k])
		}
	}
	for _, s := range all {
		for k := 0; k < len(s) && s != (shade{}); k++ {
			if s[k] != p[0][k] && s[k] != p[1][k] {
				return p, false
			}
		}
	}
	return p, true
}

// mostChoices bounds the memory of choices to about a megabyte.
const mostChoices = 1 << 14

// choices remembers the colours for each set of shades, since a moving pattern shows
// the same ones in turn, and an edit leaves most slots as they were.
var choices = struct {
	sync.Mutex
	known map[shades]pair
}{known: map[shades]pair{}}

// nearestShowable returns the shades nearest to the wanted ones that the chip can show all at once.
func nearestShowable(wanted shades) shades {
	extremes, exact := wanted.extremes()
	if exact {
		return wanted
	}
	sorted := wanted
	slices.SortFunc(sorted[:], func(a, b shade) int { return bytes.Compare(a[:], b[:]) })
	c := newChooser(sorted)
	choices.Lock()
	p, ok := choices.known[sorted]
	choices.Unlock()
	if !ok {
		p = c.choose(extremes)
		choices.Lock()
		if len(choices.known) >= mostChoices {
			clear(choices.known)
		}
		choices.known[sorted] = p
		choices.Unlock()
	}
	mixes := p.mixes(new([9]appearance))
	for output, s := range wanted {
		if s != (shade{}) {
			wanted[output], _ = c.nearest(mixes, new(s.appearance()))
		}
	}
	return wanted
}
