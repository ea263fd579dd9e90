package gallery

import (
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

const (
	// captionRows are a card's name, its timing and its status, and captionWidth has room for "priority 9 hidden".
	captionRows, captionWidth = 3, 19
	// Larger lamps than these rows give would outshine the preview.
	tallestBar, tallestRing = 4, 14
	// In fewer rows than this a ring is a diamond.
	shortestRing = 7
	// A bar gets cards only if its lamps can be this many columns wide.
	narrowestBarLamp = 4
	// tallestRow is the most lines that a row of the list takes, with the gap under it.
	tallestRow = 4
)

// grid is the places that the patterns have: cards, or else the rows of a list.
type grid struct {
	across, width, height int
	// lit is the rows of a card's lamps, and 0 in a list.
	lit int
}

// arrange finds the cards with the largest lamps that have every pattern in view.
// A list scrolls, and is no worse than cards for a bar whose lamps would be small.
// A lone LED always gets a list, since its strip says more than its lamp. So does a bar with zones, which a list lines up.
func arrange(body canvas.Area, s *ui.Scene, patterns int) grid {
	best := grid{across: 1, width: body.W - 1, height: min(max(body.H/patterns, 1), tallestRow)}
	if 2*patterns-1 == body.H { // the last row needs no gap under it
		best.height = 2
	}
	if len(s.Program.LEDs) == 1 || hasZones(s) && !s.IsRing() {
		return best
	}
	largest := narrowestBarLamp
	if s.IsRing() {
		largest = lamps.Dot
	}
	for across := 1; across <= min(patterns, body.W/(captionWidth+2)); across++ {
		g := grid{across: across, width: body.W / across, height: body.H / ((patterns + across - 1) / across)}
		g.lit = min(g.height-captionRows-1, tallestBar)
		if s.IsRing() {
			g.lit = min(g.height-captionRows-1, tallestRing, (g.width-1)/2)
		}
		found := lampsOf(body.Sub(0, 0, g.width-2, g.lit), s)
		if g.lit <= 0 || s.IsRing() && g.lit < shortestRing || found == nil {
			continue
		} else if !s.IsRing() {
			g.lit = found[0].Area.H
		}
		if found[0].Width > largest || found[0].Width == largest && g.lit >= best.lit {
			best, largest = g, found[0].Width
		}
	}
	return best
}

// lampsOf lays a card's lamps out. There are none if a ring does not fit.
func lampsOf(area canvas.Area, s *ui.Scene) []lamps.Lamp {
	if s.IsRing() {
		return lamps.Ring(area, len(s.Program.LEDs))
	}
	return lamps.Bar(area.Inset(2, 0), len(s.Program.LEDs), false) // or neighbours would look like one long bar
}

// place is the area of the pattern that is so many after the first in view.
func (g grid) place(body canvas.Area, n int) canvas.Area {
	return body.Sub(n%g.across*g.width, n/g.across*g.height, g.width, g.height)
}
