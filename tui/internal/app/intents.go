package app

import (
	"fmt"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/design/edit"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// handle carries out an intent, and then whatever was waiting for the dialogs to close.
func (a *App) handle(intent ui.Intent) {
	for {
		if err := a.apply(intent); err != nil {
			a.screen.say(canvas.Bad, ui.Explain(err))
		}
		if len(a.dialogs) > 0 {
			break
		} else if a.endTrial(); len(a.waiting) == 0 {
			break
		}
		intent, a.waiting = ui.Then(a.waiting[0]), a.waiting[1:]
	}
	a.editing, a.screen.stale = false, true
	a.drag = nil // what it held may be gone
}

func (a *App) apply(intent ui.Intent) error {
	switch intent := intent.(type) {
	case nil:
	case error:
		return intent
	case ui.Steps:
		for _, step := range intent {
			if err := a.apply(step); err != nil {
				return err
			}
		}
	case ui.Then:
		return a.apply(intent())
	case ui.Later:
		a.waiting = append(a.waiting, intent)
	case tea.Cmd:
		a.commands = append(a.commands, intent)
	case ui.Say:
		a.screen.say(canvas.Accent, string(intent))
	case ui.Dialog:
		a.dialogs = append(a.dialogs, intent)
	case ui.Report:
		return a.apply(dialog.Report(intent))
	case ui.Close:
		a.dialogs = a.dialogs[:max(len(a.dialogs)-1, 0)]
	case ui.Submit:
		return a.submit(intent.Then)
	case ui.Focus:
		a.panes.Focus(string(intent))
	default:
		return a.changeScene(intent)
	}
	return nil
}

func (a *App) changeScene(intent ui.Intent) error {
	switch intent := intent.(type) {
	case ui.Edit:
		return a.edit(intent)
	case ui.Try:
		return a.try(intent)
	case ui.Reopened:
		return a.reopen()
	case ui.Select:
		a.choose(int(intent))
	case ui.Brush:
		a.deck.Brush = string(intent)
	case ui.Cursor:
		a.deck.Cursor = edit.Cell(intent)
	case ui.Seek:
		a.deck.Seek(time.Duration(intent))
	case ui.Heat:
		a.deck.Celsius = float64(intent)
		a.deck.Advance()
	default:
		panic(fmt.Sprintf("%T is not an intent", intent))
	}
	return nil
}

// submit closes the top dialog, and puts it back with the reason if what it asked is refused.
func (a *App) submit(intent ui.Intent) error {
	before := slices.Clone(a.dialogs)
	top := before[len(before)-1]
	a.dialogs = a.dialogs[:len(before)-1]
	err := a.apply(intent)
	if failer, ok := top.(dialog.Failer); ok && err != nil {
		a.dialogs = before
		failer.Fail(err)
		return nil
	}
	return err
}
