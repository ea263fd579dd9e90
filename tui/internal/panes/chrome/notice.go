package chrome

import (
	"fmt"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Message draws a message in the place of the status line, which is the area's last line, and returns the area above.
// A short message leaves the status line's badge, and a long one takes more lines.
func Message(area canvas.Area, s *ui.Scene, ink canvas.Ink, message string) canvas.Area {
	row := area.Row(area.H - 1)
	besideBadge := drawBadge(row, s)
	if row.Width(message) < besideBadge.W {
		besideBadge.Text(0, 0, ink, text.Sentence(message))
		return area.Sub(0, 0, area.W, area.H-1)
	}
	return Notice(area, ink, message)
}

// mostLines is how many lines the messages may take from the panes.
const mostLines = 6

// Notice draws messages on an area's last lines, and returns the rest of the area. Each has at least its start shown.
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
