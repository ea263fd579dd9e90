// Package pace times the frames, and holds back what a slow link has no room for.
package pace

import (
	"time"

	tea "charm.land/bubbletea/v2"
)

// Frames is the frame timer. It runs only while something moves, and never twice at once.
type Frames struct {
	// PerSecond is the highest frame rate.
	PerSecond int

	ticking bool
}

type tick struct{}

// Next starts the timer for one more frame, unless it is running.
// Ticks fall on a fixed grid of times, so the rate does not drift down.
func (f *Frames) Next(moving bool) tea.Cmd {
	if !moving || f.ticking {
		return nil
	}
	f.ticking = true
	return tea.Every(time.Second/time.Duration(f.PerSecond), func(time.Time) tea.Msg { return tick{} })
}

// Due takes any message, and reports whether it calls for a frame.
func (f *Frames) Due(msg tea.Msg) bool {
	_, due := msg.(tick)
	f.ticking = f.ticking && !due
	return due
}
