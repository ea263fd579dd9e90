// Package buses opens a bus by the name that the user gives it.
package buses

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/link/local"
	"ledtui/internal/link/serialport"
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
	if serialport.Named(name) {
		port, err := serialport.Parse(name)
		return func(ctx context.Context, _ Options) (link.Bus, error) { return bridge.Open(ctx, port) }, err
	}
	_, err := local.Parse(name)
	if err != nil && serialport.LooksLikeOne(name) {
		err = fmt.Errorf("%s is a serial port, so write %s", text.Quote(name), text.ShellWord("serial:"+name))
	}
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

// List is the buses of this computer, and then its serial ports. If it has no bus
// of its own, the error says what to do about that, and there may still be ports.
func List() ([]link.Adapter, error) {
	adapters, err := local.Adapters()
	ports := serialport.List()
	if len(ports) > 0 && runtime.GOOS != "linux" {
		err = nil // there is nothing to be done
	}
	return append(adapters, ports...), err
}
