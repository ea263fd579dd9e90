package buses

import (
	"context"
	"sync"

	"ledtui/internal/link"
	"ledtui/internal/link/remote"
	"ledtui/internal/link/shell"
)

// Holder opens buses for one session after another, and keeps the connection to a board between
// them, so that a password is typed once. The zero value is ready.
type Holder struct {
	mu sync.Mutex
	// name is the bus that is wanted next. It has an idle connection, or an error that has yet to be told.
	name string
	idle *remote.Bus
	err  error
}

// Open is the package's Open, but a connection that is closed stays with the holder.
func (h *Holder) Open(ctx context.Context, name string, options Options) (link.Bus, error) {
	idle, err := h.want(name)
	switch {
	case err != nil:
		return nil, err
	case idle != nil && idle.Reopen() == nil:
		return held{idle, h}, nil
	case idle != nil:
		_ = idle.Close() // it is lost
	}
	bus, err := Open(ctx, name, options)
	far, ok := bus.(*remote.Bus)
	if ok && shell.Named(name) {
		return held{far, h}, nil
	}
	return bus, err
}

// want takes what is held for a bus, and lets go of any other's connection.
func (h *Holder) want(name string) (idle *remote.Bus, err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if name == h.name {
		idle, err = h.idle, h.err
	} else if h.idle != nil {
		_ = h.idle.Close() // nobody is left to tell
	}
	h.name, h.idle, h.err = name, nil, nil
	return idle, err
}

// LogIn connects ahead of the next Open, which gets the connection or the error. Meanwhile ssh may use the terminal.
func (h *Holder) LogIn(ctx context.Context, name string) {
	h.HangUp()
	bus, err := h.Open(ctx, name, Options{Asking: shell.AtFirst})
	if err == nil {
		err = bus.Close()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.err = err
}

// HangUp closes the connection, as soon as nobody is using it.
func (h *Holder) HangUp() { _, _ = h.want("") }

type held struct {
	*remote.Bus
	holder *Holder
}

func (b held) Close() error {
	if b.Reopen() != nil || b.Leave() != nil {
		return b.Bus.Close()
	}
	h := b.holder
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.name != b.String() || h.idle != nil {
		return b.Bus.Close()
	}
	h.idle = b.Bus
	return nil
}
