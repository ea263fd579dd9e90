package app

import (
	"cmp"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

const (
	leastWidth, leastHeight = 80, 24
	// A message goes at the next key, or with the first frame after this long. It has no timer, so a paused screen sends nothing.
	messageLasts = 8 * time.Second
)

// screen is the canvas, and how much of it is out of date.
type screen struct {
	*canvas.Canvas
	// If stale, all of it is out of date. If moved, only what follows the playhead is.
	stale, moved bool
	room         ui.Room

	message string
	ink     canvas.Ink
	saidAt  time.Time
}

func (s *screen) resize(width, height int, look canvas.Look) {
	s.Canvas, s.stale = canvas.New(width, height, look), true
}

// take notes what the terminal says of itself.
func (s *screen) take(msg tea.Msg) {
	look, whole := s.Look, s.Whole()
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		whole.W, whole.H = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		look.Background = cmp.Or(look.Background, canvas.BackgroundOf(msg.IsDark()))
	}
	now := s.Whole()
	if look != s.Look || whole.W != now.W || whole.H != now.H {
		s.resize(whole.W, whole.H, look)
	}
}

func (s *screen) tooSmall() bool { return s.Whole().W < leastWidth || s.Whole().H < leastHeight }

func (s *screen) say(ink canvas.Ink, message string) {
	s.message, s.ink, s.saidAt = message, ink, time.Now()
	s.stale = true
}

func (s *screen) nextFrame(now time.Time) {
	s.moved = true
	if s.message != "" && s.ink != canvas.Bad && now.Sub(s.saidAt) > messageLasts {
		s.say(canvas.Plain, "")
	}
}

// depthAction is for SSH, which does not pass on that a terminal has true colour.
func (s *screen) depthAction() ui.Action {
	return ui.Action{Name: "Choose the terminal's colour depth", Do: func() ui.Intent {
		picker := dialog.Picker{Title: "The terminal has", Start: int(s.Depth)}
		for depth := range canvas.TrueColor + 1 {
			picker.Items = append(picker.Items, dialog.Item{Name: depth.String(), Choose: func() ui.Intent {
				look := s.Look
				look.Depth = depth
				return ui.Do(func() { s.resize(s.Whole().W, s.Whole().H, look) })
			}})
		}
		return picker.Open()
	}}
}
