package app

import (
	"fmt"
	"slices"

	"ledtui/tui/internal/panes/chrome"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Draw redraws only what is out of date. For a new frame, that is what follows the playhead.
func (a *App) Draw() *canvas.Canvas {
	s := &a.screen
	if s.stale {
		s.Clear()
		a.drawStill(s.Whole())
		s.Keep()
	} else if s.moved {
		s.Restore()
	}
	if (s.stale || s.moved) && !s.tooSmall() {
		a.panes.Animate()
		a.drawOver(s.room)
	}
	s.stale, s.moved = false, false
	return s.Canvas
}

func (a *App) drawStill(whole canvas.Area) {
	if a.screen.tooSmall() {
		notice := fmt.Sprintf("ledtui needs %d×%d, and this window is %d×%d. Enlarge it, or press q to quit.", leastWidth, leastHeight, whole.W, whole.H)
		whole.Centered(min(whole.W, 42), 5).Paragraph(0, canvas.Plain, notice)
		return
	}
	s, header := &a.deck.Scene, chrome.Header{File: a.files.Name(), Unsaved: a.files.Dirty(), Idle: a.link.Idle(), Connect: a.link.Choose}
	if a.link.Connected() {
		header.Link = new(a.link.Status())
	}
	header.Draw(whole.Row(0), s)
	body, statusLine := whole.Sub(0, 1, whole.W, whole.H-3), whole.Row(whole.H-2)
	if a.screen.message == "" {
		chrome.Status(statusLine, s)
	} else {
		body = chrome.Message(whole.Sub(0, 1, whole.W, whole.H-2), s, a.screen.ink, a.screen.message)
	}
	body = chrome.Notice(body, canvas.Bad, slices.Concat(a.files.Alarms(), a.link.Alarms())...)
	if a.link.Connected() {
		body = chrome.Notice(body, canvas.Warn, chrome.SpeedWarning(s))
	}
	body = chrome.Notice(body, canvas.Warn, a.deck.TweakWarning())
	a.screen.room = a.panes.Draw(body, a.top() == nil || dialog.IsFilter(a.top()))
	a.screen.room.Line = statusLine
	if a.top() != nil {
		ui.Shield(whole)
	}
	a.drawFooter(whole.Row(whole.H - 1))
}

func (a *App) drawFooter(footer canvas.Area) {
	s, top := &a.deck.Scene, a.top()
	if top != nil {
		chrome.Footer(footer, []ui.Action{a.helpAction()}, top.Actions())
		return
	}
	var global []ui.Action
	for _, section := range a.everywhere() {
		if section.Title != "" {
			global = append(global, section.Actions...)
		}
	}
	pane := a.panes.Focused()
	if pane.Name() == ui.Timeline || pane.Name() == ui.Knobs { // newcomers start here, so the global keys get a share of the footer
		chrome.Footer(footer, a.standing(), pane.Actions(s), global)
	} else {
		chrome.Footer(footer, a.standing(), append(pane.Actions(s), global...))
	}
}

// drawOver draws what lies on top of the panes.
func (a *App) drawOver(room ui.Room) {
	for _, open := range a.dialogs {
		ui.Shield(room.Whole)
		open.Draw(room)
	}
}
