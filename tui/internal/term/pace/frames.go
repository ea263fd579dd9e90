// Package pace times the frames, and drops those that a slow link has no room for.
package pace

import (
	"time"

	tea "charm.land/bubbletea/v2"
)

// Frames is the frame timer. It runs only while something moves, and never twice at once.
type Frames struct {
	// PerSecond is the most frames.
	PerSecond int

	ticking bool
	echo    Echo
}

type tick struct{}

// Next starts the timer for one more frame, unless it is running. It keeps to a grid, so the rate does not sag.
func (f *Frames) Next(moving bool) tea.Cmd {
	if !moving || f.ticking {
		return nil
	}
	f.ticking = true
	timer := tea.Every(time.Second/time.Duration(f.PerSecond), func(time.Time) tea.Msg { return tick{} })
	if f.echo.Ask(time.Now()) {
		return tea.Batch(timer, tea.RequestCursorPosition)
	}
	return timer
}

// Due takes any message, and reports whether it calls for a frame that the terminal has time for.
func (f *Frames) Due(msg tea.Msg) bool {
	switch msg.(type) {
	case tea.CursorPositionMsg:
		f.echo.Answered(time.Now())
	case tick:
		f.ticking = false
		return !f.echo.Behind(time.Now())
	}
	return false
}
