package files

import (
	"fmt"
	"os"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/state/document"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// OfferRecovery asks about the edits that earlier runs left. Unless some are recovered, it goes on with otherwise.
func (f *Files) OfferRecovery(otherwise ui.Intent) ui.Intent {
	return f.offer(f.recovery.Orphans(), otherwise)
}

func (f *Files) offer(orphans []document.Orphan, otherwise ui.Intent) ui.Intent {
	if len(orphans) == 0 {
		return otherwise
	}
	orphan, older, found := orphans[0], orphans[1:], orphans[0].Read()
	next := func() ui.Intent { return f.offer(older, otherwise) }
	discard := func() ui.Intent { return ui.Steps{ui.Fail(orphan.Discard()), ui.Then(next)} }
	if found.Err == nil && found.Design.Equal(f.Design()) {
		return discard()
	}
	question := fmt.Sprintf("%s has unsaved edits from %s.", f.Name(), orphan.When.Format("2 January, 15:04"))
	if info, err := os.Stat(f.Path); err == nil && info.ModTime().After(orphan.When) {
		question += " The file has changed since."
	}
	choices := []dialog.Choice{
		{Keys: "r y", Name: "Recover them", Do: func() ui.Intent {
			f.recovery.Adopt(orphan)
			return ui.Steps{ui.Edit{What: "recover", Design: found.Design}, ui.Do(f.Recovered), ui.Say("Recovered; ctrl+s saves, and u goes back to the file.")}
		}},
		{Keys: "d n", Name: "Discard them", Do: discard},
		{Keys: "q ctrl+c", Name: "Quit, and keep them for later", Do: func() ui.Intent { return ui.Run(tea.Quit) }},
	}
	if found.Err != nil {
		question += fmt.Sprintf(" They need mending by hand: %v", ui.InFile(found.Err))
		choices = []dialog.Choice{choices[2], choices[1]}
	}
	if len(older) > 0 {
		question += fmt.Sprintf(" The edits of %s are kept too.", text.Count(len(older), "earlier run"))
		choices = append(choices, dialog.Choice{Keys: "e", Name: "Keep them, and offer the earlier ones", Do: next})
	}
	return dialog.Ask("Recover?", question, choices...)
}

// reload takes what another program wrote, or asks if the design has been edited too.
func (f *Files) reload() ui.Intent {
	theirs, foreign := f.Foreign()
	f.broken = ui.InFile(theirs.Err)
	if !foreign || theirs.Err != nil {
		return nil
	}
	if !f.Unsaved() || theirs.Design.Equal(f.Design()) {
		return f.take(theirs)
	}
	return dialog.Ask("Both have changed", "Another program has written "+f.Name()+", and there are unsaved edits here.",
		dialog.Choice{Keys: "k esc", Name: "Keep mine; saving keeps a copy of theirs", Do: func() ui.Intent { return ui.Do(func() { f.Overrule(theirs) }) }},
		dialog.Choice{Keys: "r", Name: "Reload the file; u brings mine back", Do: func() ui.Intent { return f.take(theirs) }})
}

func (f *Files) take(theirs document.Version) ui.Intent {
	return ui.Steps{ui.Edit{What: "reload", Design: theirs.Design}, ui.Do(func() {
		f.Adopt(theirs)
		f.Changed()
	}), ui.Sayf("Reloaded %s.", f.Name())}
}
