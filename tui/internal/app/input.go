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

// offered yields the actions that a key can reach now, the nearest first. The tables
// beyond the pane's are made only if they are needed, so that an edit does not wait for them.
func (a *App) offered(yield func(ui.Action) bool) {
	all := func(actions ...ui.Action) bool {
		return !slices.ContainsFunc(actions, func(action ui.Action) bool { return !yield(action) })
	}
	top := a.top()
	switch {
	case a.screen.tooSmall(): // the notice hides any dialog too
		all(a.quitAction(), a.suspendAction())
	case top != nil:
		all(append(top.Actions(), a.helpAction(), a.suspendAction())...)
	case all(a.panes.Focused().Actions(&a.deck.Scene)...):
		for _, section := range a.everywhere() {
			if !all(section.Actions...) {
				return
			}
		}
	}
}

func (a *App) key(msg tea.KeyPressMsg) {
	a.screen.say(canvas.Plain, "")
	key := msg.String()
	for action := range a.offered {
		if action.Takes(key) {
			a.handle(action.Run(key))
			return
		}
	}
	a.handle(a.typed(msg))
}

// typed gives text to a dialog that takes it. Elsewhere a paste is dropped, and is never run as keys.
func (a *App) typed(msg tea.Msg) ui.Intent {
	typist, ok := a.top().(dialog.Typist)
	if ok && !a.screen.tooSmall() {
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
		a.drag = ui.PresserAt(a.screen.Canvas, at.X, at.Y)
		if a.top() == nil {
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
		i := slices.Index([]tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}, at.Button)
		if i >= 0 {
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
	a.handle(intent)
	if a.top() == top {
		a.drag = drag
	}
}
