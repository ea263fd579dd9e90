package gallery

import (
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// columns are the widths of the parts of a row in the list, from left to right. A part that has no room is 0.
type columns struct{ name, lamps, strip, timing, priority int }

const (
	gap = 2
	// A strip of fewer columns than shortestStrip shows no rhythm.
	shortestStrip = 16
)

// fitColumns shares a row's width. The name, the lamps and the timing always show.
// The priority and then the strip are added if they fit.
func fitColumns(row canvas.Area, s *ui.Scene) columns {
	leds := len(s.Program.LEDs)
	c := columns{name: min(markWidth+s.NameWidth(row), row.W*5/9)}
	spare := row.W - 2 - c.name - gap
	take := func(width int) int {
		if width+gap > spare {
			return 0
		}
		spare -= width + gap
		return width
	}
	timingWidth, priorityWidth := statusWidth, 0
	if hasZones(s) {
		timingWidth = len("on 4 10")
	}
	for _, pattern := range s.Program.Patterns {
		timingWidth = max(timingWidth, row.Width(briefTiming(pattern)))
		priorityWidth = max(priorityWidth, len(shortPriority(pattern)))
	}

	c.timing = timingWidth
	spare -= timingWidth + gap
	c.lamps = min(leds, spare)
	if 2*leds-1 <= spare {
		c.lamps = 2*leds - 1
	}
	spare -= c.lamps
	c.priority = take(priorityWidth)
	c.strip = take(shortestStrip)
	if c.strip > 0 {
		c.strip += spare
	} else {
		c.lamps += spare
	}
	return c
}

// drawRow draws one pattern. A tall row gives its lines to the strip, and keeps the last as a gap.
func (widths columns) drawRow(row canvas.Area, s *ui.Scene, c *card) {
	pattern, leds := s.Program.Patterns[c.index], len(s.Program.LEDs)
	row = row.Sub(1, 0, row.W-1, max(row.H-1, 1))
	x := 0
	next := func(width int) canvas.Area {
		part := row.Sub(x, 0, width, row.H)
		if width > 0 {
			x += width + gap
		}
		return part
	}
	lastLine := func(part canvas.Area) canvas.Area { return part.Row(part.H - 1) }

	drawName(lastLine(next(widths.name)), s, c)
	c.group = (leds-1)/max(widths.lamps, 1) + 1
	c.painter.Lamps = lamps.Bar(lastLine(next(widths.lamps)), (leds-1)/c.group+1, false)
	c.loop.drawStrip(next(widths.strip), s)
	c.status = lastLine(next(widths.timing))
	c.status.Right(widths.timing, 0, canvas.Dim, briefTiming(pattern))
	if widths.priority > 0 {
		lastLine(next(widths.priority)).Right(widths.priority, 0, canvas.Dim, shortPriority(pattern))
	}
}
