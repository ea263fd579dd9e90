package app

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func (a *App) top() ui.Dialog {
	if len(a.dialogs) == 0 {
		return nil
	}
	return a.dialogs[len(a.dialogs)-1]
}

// offered are the actions that a key can reach now, the nearest first.
func (a *App) offered() []ui.Action {
	if top := a.top(); top != nil {
		return append(top.Actions(), a.helpAction(), a.suspendAction())
	} else if a.screen.tooSmall() {
		return []ui.Action{a.quitAction(), a.suspendAction()}
	}
	actions := a.panes.Focused().Actions(&a.deck.Scene)
	for _, section := range a.everywhere() {
		actions = append(actions, section.Actions...)
	}
	return actions
}

func (a *App) key(msg tea.KeyPressMsg) {
	a.screen.say(canvas.Plain, "")
	if action, ok := ui.Find(a.offered(), msg.String()); ok {
		a.handle(action.Run(msg.String()))
	} else {
		a.handle(a.typed(msg))
	}
}

// typed gives text to a dialog that takes it. Elsewhere a paste is dropped, and is never run as keys.
func (a *App) typed(msg tea.Msg) ui.Intent {
	if typist, ok := a.top().(dialog.Typist); ok {
		return typist.Type(msg)
	}
	return nil
}

func (a *App) mouse(msg tea.MouseMsg) {
	a.Draw() // the mouse meets what is on the screen
	at := msg.Mouse()
	pointer := ui.Pointer{X: at.X, Y: at.Y, Right: at.Button == tea.MouseRight}
	switch msg.(type) {
	case tea.MouseClickMsg:
		a.screen.say(canvas.Plain, "")
		if a.drag = ui.PresserAt(a.screen.Canvas, at.X, at.Y); a.top() == nil {
			root{a}.Focus(a.panes.NameAt(at.X, at.Y))
		}
		a.press(pointer)
	case tea.MouseMotionMsg:
		pointer.Drag = true
		a.press(pointer)
	case tea.MouseReleaseMsg:
		a.drag = nil
		a.files.Seal()
	case tea.MouseWheelMsg:
		if i := slices.Index([]tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}, at.Button); i >= 0 {
			a.handle(ui.Scroll(a.screen.Canvas, at.X, at.Y, 2*i-1))
		}
	}
}

func (a *App) press(pointer ui.Pointer) {
	var intent ui.Intent
	drag, top := a.drag, a.top()
	if drag != nil {
		intent = drag(pointer)
	}
	if a.handle(intent); a.top() == top {
		a.drag = drag
	}
}
