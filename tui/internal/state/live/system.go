package live

import (
	"context"
	"fmt"
	"os"

	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/shell"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// System is the computer's buses.
type System struct {
	Open     func(ctx context.Context, name string, options buses.Options) (link.Bus, error)
	Adapters func() ([]link.Adapter, error)

	// holder is behind Open, if the buses are real.
	holder *buses.Holder
}

// Computer is the System of this computer.
func Computer() System {
	holder := new(buses.Holder)
	return System{Open: holder.Open, Adapters: buses.List, holder: holder}
}

// LogIn lets ssh ask for a password, if the bus needs ssh. The designer must not be holding the terminal.
func (s System) LogIn(ctx context.Context, bus string) {
	if board, err := shell.Parse(bus); err == nil && board.MayAsk() && s.holder != nil {
		fmt.Fprintf(os.Stderr, "Connecting to %s; Ctrl+C stops.\n", text.Printable(bus))
		s.holder.LogIn(ctx, bus)
	}
}

// hangUp ends a connection to a board, which otherwise waits for the next session.
func (s System) hangUp() {
	if s.holder != nil {
		crash.Go(s.holder.HangUp)
	}
}

// offerLogin asks first, since a key that was meant for the designer must not end up in a password.
func (l *Link) offerLogin(err error) ui.Intent {
	why := text.Sentence(link.Advised(err).Error()) + "."
	if !display.CanLend {
		return dialog.Ask("Log in", why+" To let it ask, start ledtui with --bus "+l.bus+".", stayOffline)
	}
	offline := stayOffline
	offline.Do = func() ui.Intent { return ui.Do(func() { l.Disconnect(true) }) }
	return dialog.Ask("Log in", why, dialog.Choice{Keys: "p", Name: "Let ssh ask for the password, or about the host", Do: l.logIn},
		dialog.Choice{Keys: "b", Name: "Choose another bus", Do: l.pickBus}, offline)
}

func (l *Link) logIn() ui.Intent {
	l.Disconnect(true)
	bus, earlier := l.bus, l.last
	return ui.Run(display.Lend(func(ctx context.Context) {
		if earlier != nil {
			<-earlier.Done()
		}
		l.system.LogIn(ctx, bus)
		crash.Go(func() { l.post(func() ui.Intent { return l.Connect(bus, false) }) })
	}))
}
