package chrome

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/tweak"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Status says who plays the pattern that shows, and why, or else that tweaks have changed it.
func Status(row canvas.Area, s *ui.Scene) {
	offer := func(key, does string) {
		row = row.Sub(0, 0, row.Right(row.Right(row.W-1, 0, canvas.Dim, does), 0, canvas.Key, key)-1, 1)
	}
	badge := func(ink canvas.Ink, name string) { row = row.From(row.Badge(1, 0, ink, name)+1, 0) }
	pattern := s.Showing()
	index := slices.IndexFunc(s.Program.Patterns, func(p *chips.Pattern) bool { return p.Name == pattern.Name })
	switch {
	case len(s.Tweaks) > 0 && !s.Switchboard:
		badge(canvas.Warn, "tweaked")
		offer("I", " then u undoes, K keeps")
		row.Text(0, 0, canvas.Warn, "Not as designed: "+tweak.Names(s.Program, s.Tweaks)+".")
		return
	case index < 0 && s.Switchboard:
		badge(canvas.Dim, model.Off)
		row.Text(0, 0, canvas.Plain, "Once the LEDs are dark, the chip is in its lowest-power mode.")
		return
	case index < 0:
		return
	}
	badge(s.EngineInk(index), cmp.Or(ui.If(pattern.Engine == model.OnChip, "on chip"), "host"))
	_, why, _ := strings.Cut(explain.Engine(pattern), ": ")
	switch {
	case s.Switchboard: // it need not be the chosen pattern, to which the offers would apply
		row.Text(row.Sub(0, 0, row.W/3, 1).Text(0, 0, canvas.Strong, pattern.Name), 0, canvas.Plain, ": "+why+".")
		return
	case s.NeedsBlend():
		offer(ui.BlendKey, " blends")
		row.Text(0, 0, canvas.Warn, "Too many shades: some LEDs show only the nearest colour.")
		return
	case pattern.Engine != model.OnChip && pattern.Nearest != nil:
		offer("s", " snaps")
	}
	row.Text(0, 0, canvas.Plain, text.Sentence(why)+".")
}

// SpeedWarning says that real LEDs follow a playhead that is not at the design's speed, if they do.
func SpeedWarning(s *ui.Scene) string {
	back := cmp.Or(ui.If(s.Speed > 1, "<"), ">")
	return ui.If(s.Speed != 1, fmt.Sprintf("The LEDs play at ×%s, NOT as designed or exported. %s goes back.", units.Decimal(s.Speed, 3), back))
}

// mostLines is how far messages may reach into the panes.
const mostLines = 6

// Notice draws messages over an area's last lines, and returns the rest of the area. Each has at least its start shown.
func Notice(area canvas.Area, ink canvas.Ink, messages ...string) canvas.Area {
	if len(messages) > mostLines {
		messages = append(slices.Clone(messages[:mostLines-1]), fmt.Sprintf("and %d more; ledtui status lists them", len(messages)-mostLines+1))
	}
	for _, message := range slices.Backward(messages) {
		if message == "" {
			continue
		}
		rows := min(len(area.From(3, 0).Wrap(message)), mostLines/len(messages))
		box := area.From(0, area.H-rows)
		box.Fill(canvas.Plain, ' ')
		box.Sub(1, 0, 1, rows).Fill(ink, '┃')
		box.From(3, 0).Paragraph(0, ink, text.Sentence(message))
		ui.Shield(box)
		area = area.Sub(0, 0, area.W, area.H-rows)
	}
	return area
}
