package live

import (
	"context"
	"errors"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/crash"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/sim"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// look scans a bus that no session has open.
func (l *Link) look(name string, program *chips.Program) ([]link.Sighting, error) {
	bus, err := l.system.Open(context.Background(), name, buses.Options{Program: program})
	if err != nil {
		return nil, err
	}
	found, err := link.Scan(bus, catalog.Parts())
	return found, errors.Join(err, bus.Close())
}

// Survey looks for chips on a bus before there is a design, and goes on with what it saw.
// It looks in the background, since a dead bus can take seconds, and the user need not wait.
func (l *Link) Survey(name string, then func([]link.Sighting) ui.Intent) ui.Intent {
	if name == "" || name == sim.Name {
		return then(nil)
	}
	program, waiting := l.deck.Program, true
	crash.Go(func() {
		seen, _ := l.look(name, program) // connecting will say what is wrong with the bus
		l.post(func() ui.Intent {
			if !waiting {
				return nil
			}
			return ui.Steps{ui.Close{}, ui.Close{}, then(seen)} // twice, since help may be open over the question
		})
	})
	return dialog.Ask("Looking for the chip", "Reading the IDs on "+name+"…", dialog.Choice{Keys: "esc ctrl+c", Name: "Choose it without waiting", Do: func() ui.Intent {
		waiting = false
		return then(nil)
	}})
}
