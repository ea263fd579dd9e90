// Package chrome draws the lines around the panes.
package chrome

import (
	"ledtui/internal/base/units"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Header is the first line.
type Header struct {
	File    string
	Unsaved bool
	// Link is nil while no bus is connected. Idle says that the bus has other chips than
	// the design's, and Connect is called for a click on the connection's status.
	Link    *link.Status
	Idle    bool
	Connect func() ui.Intent
}

// Draw gives the file's name what room the rest leaves, and the colour depth what is left after that.
// The depth is told only if it spoils the preview.
func (h Header) Draw(row canvas.Area, s *ui.Scene) {
	ink, words := h.connection()
	end := row.Right(row.W-1, 0, ink, words)
	ui.OnClick(row.From(end, 0), h.Connect)
	badge := func(ink canvas.Ink, words string) {
		end -= row.Width(words) + 3
		row.Badge(end, 0, ink, words)
	}
	target, depth := explain.Target(s.Program), row.Look().Depth.String()
	switch {
	case h.Link != nil && s.Speed != 1:
		badge(canvas.Warn, "×"+units.Decimal(s.Speed, 3)+" NOT THE DESIGN")
	case s.Switchboard:
		badge(canvas.Accent, "states")
	case row.Look().Depth < canvas.TrueColor && row.Width(" ledtui "+h.File+" ●  "+target+"  "+depth+"  ") <= end:
		end = row.Right(end-2, 0, canvas.Dim, depth)
	}

	const shortestName = 12
	left := row.Sub(0, 0, end-1, 1)
	x := left.Text(1, 0, canvas.Accent, "ledtui ")
	x = left.Sub(0, 0, max(left.W-len(target)-4, x+shortestName), 1).Text(x, 0, canvas.Strong, h.File)
	if h.Unsaved {
		x = left.Text(x, 0, canvas.Warn, " ●")
	}
	left.Text(x+2, 0, canvas.Plain, target)
}

func (h Header) connection() (canvas.Ink, string) {
	switch {
	case h.Link == nil:
		return canvas.Dim, "○ offline, L connects"
	case h.Idle:
		return canvas.Dim, "○ not sent to " + h.Link.Bus
	case h.Link.State == link.Connecting:
		return canvas.Warn, "○ connecting " + h.Link.Bus
	case h.Link.State == link.Lost:
		return canvas.Bad, "○ LOST " + h.Link.Bus
	case h.Link.Foreign != "":
		return canvas.Warn, "○ not sent to " + h.Link.Bus
	case len(h.Link.Faults) > 0:
		return canvas.Bad, "● FAULT " + h.Link.Bus
	}
	return canvas.Good, "● LIVE " + h.Link.Bus
}
