package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/shell"
)

// onBus opens a bus for as long as a function takes.
func onBus(name string, program *chips.Program, use func(link.Bus) error) error {
	ctx, stop := untilSignal(context.Background())
	bus, err := buses.Open(ctx, name, buses.Options{Program: program, Asking: shell.Always})
	if stop(); err != nil {
		return err
	}
	defer bus.Close()
	return use(bus)
}

// hangUpIgnored is read before any handler is set, since that undoes what nohup did.
var hangUpIgnored = signal.Ignored(syscall.SIGHUP)

// untilSignal is a context that ends on any request to stop.
func untilSignal(parent context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT}
	if !hangUpIgnored {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(parent, signals...)
}
