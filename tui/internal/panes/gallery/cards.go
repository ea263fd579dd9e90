package gallery

import (
	"cmp"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"ledtui/chips"
	"ledtui/internal/program/explain"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// card is one pattern in view.
type card struct {
	index   int
	loop    *loop
	painter lamps.Painter
	// group is how many LEDs a lamp stands for, which is 1 unless a list has too few columns.
	group int
	// mark is where its on/off switch is drawn, and status where the word such as "hidden" is. Both change with time.
	mark, status canvas.Area
}

// statusWidth has room for "hidden".
const statusWidth = 6

// Draw shows the patterns from the one that hides all others down: as cards if all fit, and otherwise as a list.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	area = area.Stage()
	inside, listed, earlier := area.Box(ui.Gallery, focused), s.Listed(), p.loops
	p.cards, p.loops, p.summary = p.cards[:0], map[*chips.Pattern]*loop{}, inside.Sub(0, 0, 0, 0)
	p.progress = p.summary
	if len(listed) == 0 {
		inside.Inset(2, 1).Paragraph(0, canvas.Dim, cmp.Or(ui.If(s.Filter != "", "Nothing matches."), "There is no pattern yet. Press n to make one."))
		return
	}
	area.Caption(ui.Gallery, canvas.Dim, "each hides those after it · "+s.ListCaption())
	p.drawControls(inside.From(0, inside.H-controlRows(s)), s)
	body := inside.Sub(0, 0, inside.W, inside.H-controlRows(s))
	g := arrange(body, s, len(listed))
	shown, draw := len(listed), g.drawCard
	if g.lit == 0 {
		shown, draw = min(len(listed), body.H), fitColumns(g.place(body, 0), s).drawRow
	}
	p.across, p.first = g.across, ui.Follow(p.first, s.Place(), shown, len(listed))
	body.Scrollbar(p.first, shown, len(listed))
	for place, index := range listed[p.first:][:shown] {
		pattern := s.Program.Patterns[index].AtLevel(status(s, index).Level)
		p.loops[pattern] = earlier[pattern]
		if p.loops[pattern] == nil {
			p.loops[pattern] = newLoop(s.Program, pattern, s.ZoneOf(index))
		}
		c := card{index: index, group: 1, loop: p.loops[pattern], painter: lamps.Painter{Palest: lamps.Palest(s, pattern, s.Exposure)}}
		at := g.place(body, place)
		draw(at, s, &c)
		c.markZone(s)
		ui.OnClick(at, func() ui.Intent {
			if index == s.Index {
				return toEditor()
			}
			return ui.Select(index)
		})
		ui.OnClick(c.mark, func() ui.Intent { return ui.Steps{flip(s, index), ui.Select(index)} })
		p.cards = append(p.cards, c)
	}
	ui.OnScroll(body, s.MoveInList)
}

func (g grid) drawCard(area canvas.Area, s *ui.Scene, c *card) {
	area = area.Centered(area.W-2, g.lit+captionRows)
	pattern := s.Program.Patterns[c.index]
	c.painter.Lamps = lampsOf(area.Sub(0, 0, area.W, g.lit), s)
	caption := area.From(0, g.lit).Centered(max(captionWidth, markWidth+area.Width(pattern.Name)), captionRows)
	drawName(caption.Row(0), s, c)
	caption.Text(markWidth, 1, canvas.Dim, timing(pattern, caption.W-markWidth))
	priority := "priority " + strconv.Itoa(pattern.Priority)
	if markWidth+len(priority)+1+statusWidth > caption.W {
		priority = shortPriority(pattern)
	}
	c.status = caption.Row(2).From(caption.Text(markWidth, 2, canvas.Dim, priority)+1, 0)
}

// markZone marks a lamp Absent if none of its LEDs is in the pattern's zone.
func (c *card) markZone(s *ui.Scene) {
	for i := range c.painter.Lamps {
		c.painter.Lamps[i].Absent = true
	}
	for _, led := range s.ZoneOf(c.index) {
		lamp := (led - 1) / c.group
		if lamp < len(c.painter.Lamps) {
			c.painter.Lamps[lamp].Absent = false
		}
	}
}

func shortPriority(pattern *chips.Pattern) string { return "p" + strconv.Itoa(pattern.Priority) }

// timing is a pattern's length, shortened if need be.
func timing(pattern *chips.Pattern, width int) string {
	words := explain.Length(pattern)
	if len(words) > width {
		return briefTiming(pattern)
	}
	return words
}

var shortenTiming = strings.NewReplacer(", for ever", "", ", once", " ×1", ", ", " ×", " times", "", " raw", "")

func briefTiming(pattern *chips.Pattern) string {
	return shortenTiming.Replace(explain.Length(pattern))
}

// markWidth is that of a switch and the space after it.
const markWidth = 2

func drawName(row canvas.Area, s *ui.Scene, c *card) {
	c.mark = row.Sub(0, 0, markWidth, 1)
	name := row.From(markWidth, 0)
	if c.index == s.Index {
		name.Name(0, 0, canvas.Strong, s.Program.Patterns[c.index].Name)
		name.Highlight()
	} else {
		name.Name(0, 0, canvas.Plain, s.Program.Patterns[c.index].Name)
	}
}

// Animate draws each pattern's light and status.
func (p *Pane) Animate(s *ui.Scene) {
	budget := 0
	if s.Moving {
		budget = max(lamps.FrameBytes/max(len(p.cards), 1), 1)
	}
	var wanted []color.RGBA
	leds := s.Owned()
	for i := range p.cards {
		c := &p.cards[i]
		c.loop.player.Celsius, wanted = s.Celsius, wanted[:0]
		c.loop.player.Seek(c.loop.from + s.GalleryTime%c.loop.length)
		for leds := range slices.Chunk(c.loop.player.Light(nil), c.group) {
			wanted = append(wanted, palest(s, leds))
		}
		c.painter.Paint(wanted, budget)
		c.drawStatus(s, leds[s.Program.Patterns[c.index].Name])
	}
	p.drawSummary(s)
	p.drawProgress(s)
}

// palest is the colour of the lightest of some LEDs, so that one lit LED among dark ones still shows.
func palest(s *ui.Scene, leds []model.Currents) (shown color.RGBA) {
	for _, mA := range leds {
		c := preview.Color(s.Program.Board, mA, s.Exposure)
		if lamps.Luma(c) >= lamps.Luma(shown) {
			shown = c
		}
	}
	return shown
}

// drawStatus names the LEDs that a state has, unless it has all.
func (c *card) drawStatus(s *ui.Scene, leds []int) {
	state := status(s, c.index)
	c.mark.Put(0, 0, canvas.Dim, '□')
	if state.On {
		c.mark.Put(0, 0, canvas.Good, '■')
	}
	var word string
	ink := canvas.Dim
	switch {
	case len(leds) > 0 && len(leds) < len(s.Program.LEDs):
		word, ink = "on "+ui.SpellLEDs(leds), canvas.Good
		if len(word) > c.status.W {
			word = strconv.Itoa(len(leds)) + " LEDs"
		}
		if len(word) > c.status.W {
			word = "partly"
		}
	case state.Showing:
		word, ink = "shows", canvas.Good
	case state.Active:
		word, ink = "hidden", canvas.Warn
	case state.On:
		word = "over"
	default:
		return
	}
	c.status.Fill(canvas.Plain, ' ') // in a list, it takes the place of the timing
	c.status.Right(c.status.W, 0, ink, word)
}
