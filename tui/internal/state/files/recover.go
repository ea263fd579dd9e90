package files

import (
	"fmt"
	"os"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/state/document"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// OfferRecovery asks about the edits that an earlier run left. Unless they are recovered, it goes on with otherwise.
func (f *Files) OfferRecovery(otherwise ui.Intent) ui.Intent {
	found, when, ok := f.recovery.Found()
	discard := func() ui.Intent { return ui.Steps{ui.Fail(f.recovery.Discard()), otherwise} }
	if !ok {
		return otherwise
	} else if found.Err == nil && found.Design.Equal(f.Design()) {
		return discard()
	}
	question := fmt.Sprintf("%s has unsaved edits from %s.", f.Name(), when.Format("2 January, 15:04"))
	if info, err := os.Stat(f.Path); err == nil && info.ModTime().After(when) {
		question += " The file has changed since."
	}
	choices := []dialog.Choice{
		{Keys: "r y", Name: "Recover them", Do: func() ui.Intent {
			claim := ui.Then(func() ui.Intent { return ui.Fail(f.Flush()) }) // so that a save or a discard removes the copy
			return ui.Steps{ui.Edit{What: "recover", Design: found.Design}, claim, ui.Say("Recovered; ctrl+s saves, and u goes back to the file.")}
		}},
		{Keys: "d n", Name: "Discard them", Do: discard},
		{Keys: "q ctrl+c", Name: "Quit, and keep them for later", Do: func() ui.Intent { return ui.Run(tea.Quit) }},
	}
	if found.Err != nil {
		question += fmt.Sprintf(" They need mending by hand: %v", ui.InFile(found.Err))
		choices = []dialog.Choice{choices[2], choices[1]}
	}
	return dialog.Ask("Recover?", question, choices...)
}

// reload takes what another program wrote, or asks if the design has been edited too.
func (f *Files) reload() ui.Intent {
	theirs, foreign := f.Foreign()
	if f.broken = ui.InFile(theirs.Err); !foreign || theirs.Err != nil {
		return nil
	}
	if !f.Unsaved() || theirs.Design.Equal(f.Design()) {
		return f.take(theirs)
	}
	return dialog.Ask("Both have changed", "Another program has written "+f.Name()+", and there are unsaved edits here.",
		dialog.Choice{Keys: "k esc", Name: "Keep mine; saving will replace the file", Do: func() ui.Intent { return ui.Do(func() { f.Overrule(theirs) }) }},
		dialog.Choice{Keys: "r", Name: "Reload the file; u brings mine back", Do: func() ui.Intent { return f.take(theirs) }})
}

func (f *Files) take(theirs document.Version) ui.Intent {
	return ui.Steps{ui.Edit{What: "reload", Design: theirs.Design}, ui.Do(func() {
		f.Adopt(theirs)
		f.Changed()
	}), ui.Sayf("Reloaded %s.", f.Name())}
}
