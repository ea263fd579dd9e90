package app

import (
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/design/edit"
	"ledtui/internal/program/states"
	"ledtui/internal/program/tweak"
	"ledtui/tui/internal/panes/gallery"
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
		}
		a.endTrial()
		if len(a.waiting) == 0 {
			break
		}
		intent, a.waiting = ui.Then(a.waiting[0]), a.waiting[1:]
	}
	a.keepChoiceListed()
	a.editing, a.screen.stale = false, true
	a.drag = nil // what was being dragged may be gone
}

// keepChoiceListed ends a filter that would hide the chosen pattern, such as one that was just added or renamed.
func (a *App) keepChoiceListed() {
	if a.deck.Filter != "" && len(a.dialogs) == 0 && a.deck.Place() < 0 {
		a.deck.Filter = ""
	}
}

// root is the App as intents see it.
type root struct{ *App }

func (a *App) apply(intent ui.Intent) error { return ui.CarryOut(root{a}, intent) }

func (r root) Edit(e ui.Edit) error    { return r.edit(e) }
func (r root) Try(t ui.Try) error      { return r.try(t) }
func (r root) Reopen() error           { return r.reopen() }
func (r root) Select(index int)        { r.choose(index) }
func (r root) Brush(name string)       { r.deck.Brush = name }
func (r root) Cursor(cell edit.Cell)   { r.deck.Cursor = cell }
func (r root) Seek(t time.Duration)    { r.deck.Seek(t) }
func (r root) Tell(e states.Event)     { r.deck.Act(e) }
func (r root) Story(story ui.Story)    { r.deck.PlayStory(story) }
func (r root) Record(on bool)          { r.deck.Record(on) }
func (r root) Say(message string)      { r.screen.say(canvas.Accent, message) }
func (r root) Report(report ui.Report) { r.Open(dialog.Report(report)) }
func (r root) Open(d ui.Dialog)        { r.dialogs = append(r.dialogs, d) }
func (r root) Close()                  { r.dialogs = r.dialogs[:max(len(r.dialogs)-1, 0)] }
func (r root) Later(step ui.Later)     { r.waiting = append(r.waiting, step) }
func (r root) Run(command tea.Cmd)     { r.commands = append(r.commands, command) }

// Filter chooses the first pattern that passes, unless the chosen one does.
func (r root) Filter(text string) {
	r.deck.Filter = text
	listed := r.deck.Listed()
	if len(listed) > 0 && r.deck.Place() < 0 {
		r.choose(listed[0])
	}
}

func (r root) Tweak(tweaks []tweak.Tweak) error {
	err := r.deck.Tweak(tweaks)
	if err == nil {
		r.link.Reclaim()
	}
	return err
}

func (r root) Focus(pane string) {
	r.panes.Focus(pane)
	r.deck.ShowGallery(pane == ui.Gallery)
	if pane != ui.Gallery && r.deck.Recording != nil {
		r.Later(func() ui.Intent { return gallery.EndRecording(&r.deck.Scene) })
	}
}

func (r root) Heat(celsius float64) {
	r.deck.Celsius = celsius
	r.deck.Advance()
}

// Submit closes the top dialog, and puts it back with the reason if what it asked is refused.
func (r root) Submit(intent ui.Intent) error {
	before := slices.Clone(r.dialogs)
	top := before[len(before)-1]
	r.dialogs = r.dialogs[:len(before)-1]
	err := r.apply(intent)
	failer, ok := top.(dialog.Failer)
	if ok && err != nil {
		r.dialogs = before
		failer.Fail(err)
		return nil
	}
	return err
}
