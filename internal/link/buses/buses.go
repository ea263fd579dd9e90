// Package buses opens a bus by the name that the user gives it.
package buses

import (
	"context"
	"strings"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/local"
	"ledtui/internal/link/shell"
	"ledtui/internal/link/sim"
)

// Options say how to open a bus.
type Options struct {
	// Program has the chips that the simulated bus powers on.
	Program *chips.Program
	// Asking says when ssh may use the terminal.
	Asking shell.Asking
}

// opener opens one bus. Its context ends the wait for a connection, and not the connection.
type opener func(context.Context, Options) (link.Bus, error)

func parse(name string) (opener, error) {
	if strings.EqualFold(name, sim.Name) {
		return func(_ context.Context, o Options) (link.Bus, error) { return sim.Open(o.Program), nil }, nil
	}
	if shell.Named(name) {
		board, err := shell.Parse(name)
		return func(ctx context.Context, o Options) (link.Bus, error) { return board.Open(ctx, o.Asking) }, err
	}
	_, err := local.Parse(name)
	return func(context.Context, Options) (link.Bus, error) { return local.Open(name) }, err
}

// Check reports what is wrong with a name, without touching its bus.
func Check(name string) error {
	_, err := parse(name)
	return err
}

// Open opens a bus.
func Open(ctx context.Context, name string, options Options) (link.Bus, error) {
	open, err := parse(name)
	if err != nil {
		return nil, err
	}
	return open(ctx, options)
}

// List is the buses of this computer. If there are none, its error says what to do about that.
func List() ([]link.Adapter, error) { return local.Adapters() }
