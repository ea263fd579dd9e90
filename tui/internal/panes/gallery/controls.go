package gallery

import (
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/states"
	"ledtui/internal/program/table"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// controlRows are under the patterns: a rule, the sliders, and a summary.
const controlRows = 3

func (p *Pane) drawControls(area canvas.Area, s *ui.Scene) {
	area = area.Inset(1, 0)
	area.Row(0).Fill(canvas.Line, '─')
	half := min(area.W/2+4, 44)
	drawSlider(area.Sub(0, 1, half-2, 1), "( )", "brightness", brightness(s), func(to int) ui.Intent { return slide(s, states.Brightness, to) })
	if len(s.Pattern.Levels) > 0 {
		drawSlider(area.Sub(half, 1, half-2, 1), "- +", "level", status(s, s.Index).Level, func(to int) ui.Intent { return slide(s, states.Level, to) })
	}
	p.summary, p.once = area.Row(2), units.Duration(table.Once(s.Program, s.Pattern))
}

func drawSlider(row canvas.Area, keys, name string, percent int, set func(int) ui.Intent) {
	const figureWidth = len(" 100%")
	x := row.Text(row.Text(0, 0, canvas.Key, keys), 0, canvas.Dim, " "+name+" ")
	track := row.Sub(x, 0, row.W-x-figureWidth, 1)
	track.Fill(canvas.Line, '─')
	track.Sub(0, 0, (track.W*percent+50)/100, 1).Fill(canvas.Accent, '━')
	row.Textf(x+track.W, 0, canvas.Plain, " %3d%%", percent)
	ui.OnPress(track, func(at ui.Pointer) ui.Intent { return set(100 * at.X / max(track.W-1, 1)) })
}

// drawSummary says what shows, and what that hides.
func (p *Pane) drawSummary(s *ui.Scene) {
	if !s.Switchboard {
		p.summary.Text(0, 0, canvas.Dim, "o turns a state on; t shows this one for "+p.once+".")
		return
	}
	var active []string
	for _, index := range slices.DeleteFunc(s.Ranked(), func(i int) bool { return !status(s, i).Active }) {
		active = append(active, s.Program.Patterns[index].Name)
	}
	switch len(active) {
	case 0:
		p.summary.Text(0, 0, canvas.Plain, "No state is true, so the LEDs are off.")
	case 1:
		p.summary.Text(0, 0, canvas.Plain, active[0]+" shows.")
	default:
		p.summary.Text(0, 0, canvas.Plain, active[0]+" hides "+text.List(active[1:], "and")+".")
	}
}
