package gallery

import (
	"fmt"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/table"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// controlRows are under the patterns: a rule with some keys, the sliders, and a summary, which is longer where there are zones.
func controlRows(s *ui.Scene) int {
	if hasZones(s) {
		return 4
	}
	return 3
}

func (p *Pane) drawControls(area canvas.Area, s *ui.Scene) {
	area = area.Inset(1, 0)
	p.drawRule(area.Row(0), s)
	half := min(area.W/2+4, 44)
	dimmer := slider{keys: "( )", name: "brightness", unit: "%", value: brightness(s), top: 100}
	dimmer.draw(area.Sub(0, 1, half-2, 1), func(to int) ui.Intent { return setBrightness(s, to) })
	if len(s.Pattern.Levels) > 0 {
		top, _ := levelScale(s)
		level := slider{keys: "- +", name: "level", unit: ui.If(top == 100, "%"), value: status(s, s.Index).Level, top: top}
		level.draw(area.Sub(half, 1, half-2, 1), func(to int) ui.Intent { return setLevel(s, to) })
	}
	p.summary = area.From(0, 2)
	p.once = units.Duration(table.Once(s.Program, s.Pattern))
}

// drawRule offers the keys of colours and stories. While a story plays or is recorded, its progress takes the place of theirs.
func (p *Pane) drawRule(rule canvas.Area, s *ui.Scene) {
	rule.Fill(canvas.Line, '─')
	offer := func(action ui.Action, hint string) {
		end := rule.Text(0, 0, canvas.Key, action.Keys)
		end = rule.Text(end, 0, canvas.Dim, " "+hint+" ")
		ui.OnClick(rule.Sub(0, 0, end, 1), func() ui.Intent { return action.Run("") })
		rule = rule.From(end, 0)
	}
	if len(s.Design.FirmwareColors) > 0 {
		offer(colorAction(s), "colour")
		rule.Sub(0, 0, 2, 1).Tile(presentColor(s, likelyColor(s)))
		rule = rule.From(rule.Text(2, 0, canvas.Plain, "  "), 0)
	}
	switch {
	case s.Recording != nil:
		offer(recordAction(s), "end")
	case len(s.StoryLeft()) == 0:
		offer(recordAction(s), "record")
		if len(s.Design.Stories) > 0 {
			rule = rule.From(rule.Text(0, 0, canvas.Plain, " "), 0)
			offer(playAction(s), "play a story")
		}
	}
	p.progress = rule
}

func (p *Pane) drawProgress(s *ui.Scene) {
	left := s.StoryLeft()
	switch {
	case s.Recording != nil:
		p.progress.Text(0, 0, canvas.Bad, " ● recording: "+text.Count(len(s.Recording.Events), "event")+" ")
	case len(left) > 0:
		length := s.Story.Events[len(s.Story.Events)-1].At
		played := length - left[len(left)-1].At
		clock := fmt.Sprintf(" %.1f / %s s ", played.Seconds(), units.Decimal(length.Seconds(), 1))
		end := p.progress.Text(0, 0, canvas.Good, "▶ ")
		end = p.progress.Sub(0, 0, p.progress.W-len(clock), 1).Name(end, 0, canvas.Strong, s.Story.Name)
		p.progress.Text(end, 0, canvas.Plain, clock)
	}
}

type slider struct {
	keys, name, unit string
	value, top       int
}

func (sl slider) draw(row canvas.Area, set func(int) ui.Intent) {
	const figureWidth = len(" 100%")
	x := row.Text(row.Text(0, 0, canvas.Key, sl.keys), 0, canvas.Dim, " "+sl.name+" ")
	track := row.Sub(x, 0, row.W-x-figureWidth, 1)
	track.Fill(canvas.Line, '─')
	track.Sub(0, 0, (track.W*sl.value+sl.top/2)/sl.top, 1).Fill(canvas.Accent, '━')
	row.Textf(x+track.W, 0, canvas.Plain, " %3d%s", sl.value, sl.unit)
	ui.OnPress(track, func(at ui.Pointer) ui.Intent { return set(sl.top * at.X / max(track.W-1, 1)) })
}

func (p *Pane) drawSummary(s *ui.Scene) {
	switch {
	case p.summary.H == 0:
	case s.Switchboard:
		p.summary.Paragraph(0, canvas.Plain, summary(s))
	default:
		p.summary.Paragraph(0, canvas.Dim, "o turns a state on; t shows this one for "+p.once+".")
	}
}
