package chrome

import (
	"strings"

	"ledtui/internal/explain"
	"ledtui/internal/text"
	"ledtui/model"
	"ledtui/tui/internal/canvas"
	"ledtui/tui/internal/ui"
)

// Status says who plays the pattern, and why.
func Status(row canvas.Area, s *ui.Scene) {
	if s.NoPattern() != "" {
		return
	}
	ink, badge := canvas.Good, "on chip"
	if s.Pattern.Engine != model.OnChip {
		ink, badge = canvas.Warn, "host"
	}
	_, why, _ := strings.Cut(explain.Engine(s.Pattern), ": ")
	if row = row.From(row.Badge(1, 0, ink, badge)+1, 0); s.Pattern.Engine != model.OnChip && s.Pattern.Nearest != nil {
		row = row.Sub(0, 0, row.Right(row.Right(row.W-1, 0, canvas.Dim, " snaps"), 0, canvas.Key, "s")-1, 1)
	}
	row.Text(0, 0, canvas.Plain, text.Sentence(why)+".")
}

// mostLines is how far a message may reach into the panes.
const mostLines = 3

// Notice draws a message over an area's last lines, and returns the rest of the area.
func Notice(area canvas.Area, ink canvas.Ink, message string) canvas.Area {
	if message == "" {
		return area
	}
	rows := min(len(area.From(3, 0).Wrap(message)), mostLines)
	box := area.From(0, area.H-rows)
	box.Fill(canvas.Plain, ' ')
	box.Sub(1, 0, 1, rows).Fill(ink, '┃')
	box.From(3, 0).Paragraph(0, ink, message)
	box.Shield()
	return area.Sub(0, 0, area.W, area.H-rows)
}
