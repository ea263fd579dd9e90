package gallery

import (
	"image/color"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/span"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// reel plays a pattern over and over.
type reel struct {
	player       *chips.Player
	from, length time.Duration
}

// card is one pattern in view.
type card struct {
	index   int
	reel    *reel
	painter lamps.Painter
	// mark and standing are where its state is shown, which changes with time.
	mark, standing canvas.Area
}

const (
	// captionRows are a card's name, its timing, its standing and a gap.
	captionRows = 4
	// standingWidth has room for "hidden".
	standingWidth = 6
)

// cardSize is the largest at which all patterns are in view, or 0 by 0 if they need a list.
func cardSize(area canvas.Area, s *ui.Scene) (width, height int, ring bool) {
	leds, patterns := len(s.Program.LEDs), len(s.Program.Patterns)
	sizes := [][2]int{{max(21, 5*leds+1), 2}, {max(21, 2*leds+1), 1}}
	if ring = s.Program.Board.Ring && leds > 2; ring {
		sizes = [][2]int{{28, 12}, {21, 9}}
	}
	for _, size := range sizes {
		width, height = size[0], size[1]+captionRows
		if (area.W/width)*(area.H/height) >= patterns && (!ring || lamps.RingFits(width-2, size[1], leds)) {
			return area.W / min(area.W/width, max(patterns, 3)), height, ring
		}
	}
	return 0, 0, false
}

// Draw shows the patterns from the one that hides all others down: as cards if all fit, and otherwise as a list.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	area = area.Stage()
	inside, order, earlier := area.Box(ui.Gallery, focused), ranked(s.Program), p.reels
	p.cards, p.reels, p.summary = p.cards[:0], map[*chips.Pattern]*reel{}, inside.Sub(0, 0, 0, 0)
	if len(order) == 0 {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, "There is no pattern yet. Press n to make one.")
		return
	}
	area.Inset(1, 0).Right(area.W-3, 0, canvas.Dim, " each hides those after it ")
	p.drawDesk(inside.From(0, inside.H-deskRows), s)
	shelf := inside.Sub(0, 0, inside.W, inside.H-deskRows)
	width, height, ring := cardSize(shelf, s)
	shown, draw := len(order), func(a canvas.Area, s *ui.Scene, c *card) { drawCard(a, s, c, ring) }
	if width == 0 {
		width, height, shown, draw = shelf.W-1, min(max(shelf.H/len(order), 1), 2), min(len(order), shelf.H), drawRow
	}
	p.across, p.first = shelf.W/max(width, 1), ui.Window(p.first, slices.Index(order, s.Index), shown, len(order))
	shelf.Scrollbar(p.first, shown, len(order))
	for place, index := range order[p.first:][:shown] {
		pattern := s.Program.Patterns[index].AtLevel(status(s, index).Level)
		if p.reels[pattern] = earlier[pattern]; p.reels[pattern] == nil {
			from, length, _ := span.Clip(s.Program, pattern, limits.GIFLength)
			p.reels[pattern] = &reel{chips.NewPlayer(s.Program, pattern), from, length}
		}
		c := card{index: index, reel: p.reels[pattern], painter: lamps.Painter{Palest: lamps.Palest(s, pattern, s.Exposure)}}
		at := shelf.Sub(place%p.across*width, place/p.across*height, width, height)
		draw(at, s, &c)
		ui.OnClick(at, func() ui.Intent {
			if index == s.Index {
				return edit()
			}
			return ui.Select(index)
		})
		ui.OnClick(c.mark, func() ui.Intent { return ui.Steps{flip(s, index), ui.Select(index)} })
		p.cards = append(p.cards, c)
	}
	ui.OnScroll(shelf, func(by int) ui.Intent {
		return ui.Select(order[ui.Clamp(slices.Index(order, s.Index)+by, len(order))])
	})
}

func drawCard(area canvas.Area, s *ui.Scene, c *card, ring bool) {
	area = area.Inset(1, 0)
	pattern, lit := s.Program.Patterns[c.index], area.Sub(0, 0, area.W, area.H-captionRows)
	if ring {
		c.painter.Lamps = lamps.Ring(lit, len(s.Program.LEDs))
	} else {
		c.painter.Lamps = lamps.Bar(lit, len(s.Program.LEDs), false)
	}
	caption := area.From(0, lit.H)
	drawName(caption.Row(0), s, c)
	caption.Text(markWidth, 1, canvas.Dim, explain.Length(pattern))
	c.standing = caption.Row(2).From(caption.Text(markWidth, 2, canvas.Dim, "priority "+strconv.Itoa(pattern.Priority))+1, 0)
}

func drawRow(row canvas.Area, s *ui.Scene, c *card) {
	const nameWidth, timingWidth, priorityWidth = 14, 16, 4
	pattern, leds := s.Program.Patterns[c.index], len(s.Program.LEDs)
	row = row.Row(0).From(1, 0)
	c.standing = row.From(row.W-standingWidth, 0)
	row.Right(row.W-standingWidth-1, 0, canvas.Dim, "p"+strconv.Itoa(pattern.Priority))
	row = row.Sub(0, 0, row.W-standingWidth-priorityWidth-1, 1)
	lampsWidth := 2*leds - 1
	if lampsWidth > row.W-nameWidth-timingWidth {
		lampsWidth = min(leds, row.W/2)
	}
	name := row.Sub(0, 0, max(nameWidth, min(row.W-lampsWidth-timingWidth-3, 2*nameWidth)), 1)
	drawName(name, s, c)
	c.painter.Lamps = lamps.Bar(row.Sub(name.W+1, 0, lampsWidth, 1), min(leds, lampsWidth), false)
	row.Text(name.W+lampsWidth+2, 0, canvas.Dim, timing(pattern, row.W-name.W-lampsWidth-2))
}

// timing is a pattern's length, shortened if need be.
func timing(pattern *chips.Pattern, width int) string {
	words := explain.Length(pattern)
	if len(words) > width {
		return strings.NewReplacer(", for ever", "", ", once", " ×1", ", ", " ×", " times", "").Replace(words)
	}
	return words
}

// markWidth is that of a switch and the space after it.
const markWidth = 2

func drawName(row canvas.Area, s *ui.Scene, c *card) {
	c.mark = row.Sub(0, 0, markWidth, 1)
	if name := row.From(markWidth, 0); c.index == s.Index {
		name.Text(0, 0, canvas.Strong, s.Program.Patterns[c.index].Name)
		name.Highlight()
	} else {
		name.Text(0, 0, canvas.Plain, s.Program.Patterns[c.index].Name)
	}
}

// Animate draws each pattern's light, and how it stands.
func (p *Pane) Animate(s *ui.Scene) {
	budget := 0
	if s.Moving {
		budget = max(lamps.FrameBytes/max(len(p.cards), 1), 1)
	}
	var wanted []color.RGBA
	for i := range p.cards {
		c := &p.cards[i]
		c.reel.player.Celsius, wanted = s.Celsius, wanted[:0]
		c.reel.player.Seek(c.reel.from + s.GalleryTime%c.reel.length)
		for _, mA := range c.reel.player.Light(nil) {
			wanted = append(wanted, preview.Color(s.Program.Board, mA, s.Exposure))
		}
		c.painter.Paint(wanted, budget)
		c.drawStanding(s)
	}
	p.drawSummary(s)
}

func (c *card) drawStanding(s *ui.Scene) {
	state := status(s, c.index)
	if c.mark.Put(0, 0, canvas.Dim, '□'); state.On {
		c.mark.Put(0, 0, canvas.Good, '■')
	}
	switch {
	case state.Showing:
		c.standing.Text(0, 0, canvas.Good, "shows")
	case state.Active:
		c.standing.Text(0, 0, canvas.Warn, "hidden")
	case state.On:
		c.standing.Text(0, 0, canvas.Dim, "over")
	}
}
