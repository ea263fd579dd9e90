package ktd206x

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"ledtui/chips/internal/kinetic"
)

// shade is the codes on one output's pins, and shades those of a whole chip.
type (
	shade  [3]byte
	shades [mostOutputs]shade
)

// pair is the two colour registers.
type pair [2]shade

func (p pair) mix(selection int) shade {
	return shade{p[selection&1][0], p[selection>>1&1][1], p[selection>>2&1][2]}
}

// lightness is how bright each code looks: the eye follows the cube root of the light.
var lightness = func() (table [kinetic.TopCode + 1]float64) {
	for code := range table {
		table[code] = math.Cbrt(float64(code))
	}
	return table
}()

func (s shade) lightness() float64 { return lightness[max(s[0], s[1], s[2])] }

// isWhite reports whether a shade's channels are near enough alike to look white or grey.
func (s shade) isWhite() bool { return 4*int(min(s[0], s[1], s[2])) >= 3*int(max(s[0], s[1], s[2])) }

// What a wrong colour costs, beside 1 for a change of brightness from none to the most.
const (
	inexactCost = 0.3
	// A tint costs tintCost as soon as it can be seen, and hueCost for each unit of it.
	tintCost, hueCost, unseenTint = 1, 4, 0.03
	// darkTint is what going dark counts as.
	darkTint = 0.5
	// The eye rests on the brightest LEDs, so a change in their brightness costs headCost more.
	headCost = 3
	// A tint shows most on white: there it outweighs one on all the other LEDs.
	whiteCost = 40
)

// wrongness is how bad it looks to show one shade for another, beside LEDs of
// the lightness top. A bright LED counts for more than a dim one.
func wrongness(wanted, shown shade, top float64) float64 {
	if wanted == shown {
		return 0
	}
	a, b, tint := wanted.lightness(), shown.lightness(), darkTint
	if b > 0 {
		squares := 0.0
		for k := range wanted {
			d := lightness[wanted[k]]/a - lightness[shown[k]]/b
			squares += d * d
		}
		tint = math.Sqrt(squares)
	}
	cost := inexactCost + math.Abs(a-b)/top + hueCost*tint
	if tint > unseenTint {
		if cost += tintCost; a == top && wanted.isWhite() {
			cost += whiteCost
		}
	}
	if a == top {
		cost += inexactCost + headCost*math.Abs(a-b)/top
	}
	return cost * max(a, b) / top
}

// chooser finds the two colours for one chip's shades.
type chooser struct {
	wanted []shade   // the different lit ones
	counts []float64 // of the LEDs that want each
	top    float64
}

func newChooser(sorted shades) (c chooser) {
	for _, s := range sorted {
		switch last := len(c.wanted) - 1; {
		case s == shade{}:
		case last >= 0 && c.wanted[last] == s:
			c.counts[last]++
		default:
			c.wanted, c.counts, c.top = append(c.wanted, s), append(c.counts, 1), max(c.top, s.lightness())
		}
	}
	return c
}

// nearest is the best that two colours can do for a shade, which may be to stay dark.
func (c chooser) nearest(p pair, wanted shade) (best shade, least float64) {
	least = wrongness(wanted, shade{}, c.top)
	for selection := range 8 {
		if cost := wrongness(wanted, p.mix(selection), c.top); cost < least {
			best, least = p.mix(selection), cost
		}
	}
	return best, least
}

type scored struct {
	pair
	cost float64
}

func (c chooser) score(p pair) scored {
	s := scored{pair: p}
	for i, wanted := range c.wanted {
		_, cost := c.nearest(p, wanted)
		s.cost += c.counts[i] * cost
	}
	return s
}

// choose starts from the extremes of each channel, and from the best pairs of the
// wanted shades themselves, and improves each a channel at a time.
func (c chooser) choose(extremes pair) pair {
	const tried = 3
	var starts []scored
	for i, a := range c.wanted {
		for _, b := range c.wanted[:i] {
			starts = append(starts, c.score(pair{a, b}))
		}
		if a.isWhite() && a.lightness() == c.top {
			starts = c.withDimmed(starts, a)
		}
	}
	slices.SortStableFunc(starts, func(a, b scored) int { return cmp.Compare(a.cost, b.cost) })
	best := c.improve(c.score(extremes))
	for _, start := range starts[:min(len(starts), tried)] {
		if s := c.improve(start); s.cost < best.cost-1e-9 {
			best = s
		}
	}
	return best.pair
}

// withDimmed adds the pairs of each wanted shade and a white that is dimmed to share a level with it.
func (c chooser) withDimmed(starts []scored, white shade) []scored {
	for _, other := range c.wanted {
		for k, level := range other {
			if level == 0 || level >= white[k] {
				continue
			}
			var dimmed shade
			for n, code := range white {
				dimmed[n] = byte((int(code)*int(level) + int(white[k])/2) / int(white[k]))
			}
			for _, with := range c.wanted {
				starts = append(starts, c.score(pair{dimmed, with}))
			}
		}
	}
	return starts
}

func (c chooser) improve(s scored) scored {
	for k, unchanged := 0, 0; unchanged < len(shade{}); k, unchanged = (k+1)%len(shade{}), unchanged+1 {
		if better := c.bestChannel(s.pair, k); better.cost < s.cost-1e-9 {
			s, unchanged = better, 0
		}
	}
	return s
}

// bestChannel tries every two of the levels that are wanted of one channel.
func (c chooser) bestChannel(p pair, k int) scored {
	levels := make([]byte, 0, mostOutputs)
	for _, wanted := range c.wanted {
		if !slices.Contains(levels, wanted[k]) {
			levels = append(levels, wanted[k])
		}
	}
	var costs [mostOutputs][mostOutputs]float64 // of each level, for each shade
	for n, level := range levels {
		p[0][k], p[1][k] = level, level
		for i, wanted := range c.wanted {
			_, costs[n][i] = c.nearest(p, wanted)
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

// extremes are the least and the most of each channel among the lit outputs. They
// show every shade exactly unless some lies between.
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

// choices remembers the colours for each set of shades, since a moving pattern shows the same ones in turn.
type choices map[shades]pair

// shown is the nearest to some shades that the chip can hold at once.
func (known choices) shown(wanted shades) shades {
	extremes, exact := wanted.extremes()
	if exact {
		return wanted
	}
	sorted := wanted
	slices.SortFunc(sorted[:], func(a, b shade) int { return bytes.Compare(a[:], b[:]) })
	c := newChooser(sorted)
	p, ok := known[sorted]
	if !ok {
		p = c.choose(extremes)
		known[sorted] = p
	}
	for output, s := range wanted {
		if s != (shade{}) {
			wanted[output], _ = c.nearest(p, s)
		}
	}
	return wanted
}
