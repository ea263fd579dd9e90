package app

import (
	"errors"

	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/model"
	"ledtui/tui/internal/state/document"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/start"
)

// open returns a file's design. That is an empty design if the file does not exist, and the demo if the path is empty.
func open(path string) (doc *document.Document, isNew bool, err error) {
	if path == "" {
		demo, err := start.Demo()
		return document.New("", demo), false, err
	}
	if doc, err = document.Open(path); !errors.Is(err, document.ErrNothingThere) {
		return doc, false, err
	}
	return document.New(path, model.Design{Chip: catalog.Parts()[0].Name}), true, nil
}

// welcome is the first intent. No register is written until it is known which chip the design is for.
func (a *App) welcome(config Config, isNew bool) ui.Intent {
	var connect ui.Intent
	if config.Bus != "" {
		connect = ui.Then(func() ui.Intent { return a.link.Connect(config.Bus, config.Force) })
	}
	if !isNew {
		greeting := ui.If(config.File == "", "This is a demo. V plays all its patterns; N starts your own design.")
		return ui.Steps{connect, a.files.OfferRecovery(ui.Say(greeting))}
	}
	pick := ui.Then(func() ui.Intent {
		return a.link.Survey(config.Bus, func(seen []link.Sighting) ui.Intent { return a.pickPart(config.File, connect, seen...) })
	})
	return ui.Steps{a.files.OfferRecovery(pick), ui.Later(func() ui.Intent {
		if a.files.Dirty() && a.link.Status().Bus == "" { // recovered, so the part is known
			return connect
		}
		return nil
	})}
}

// pickPart starts a design, and goes on to its first pattern.
func (a *App) pickPart(path string, then ui.Intent, seen ...link.Sighting) ui.Intent {
	return start.PickBoard(a.deck.Program.Part.Name, seen, func(design model.Design) ui.Intent {
		return a.files.Leaving(ui.Steps{
			ui.Then(func() ui.Intent { return a.files.Replace(document.New(path, design)) }),
			then,
			ui.Then(func() ui.Intent { return start.PickPattern(&a.deck.Scene) }),
		})
	})
}
