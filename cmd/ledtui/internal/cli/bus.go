package cli

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/shell"
	"ledtui/internal/link/sim"
)

// onBus opens a bus for as long as a function takes.
func onBus(name string, program *chips.Program, use func(link.Bus) error) error {
	ctx, stop := untilSignal(context.Background())
	bus, err := buses.Open(ctx, name, buses.Options{Program: program, Asking: shell.Always})
	stop()
	if err != nil {
		return err
	}
	defer bus.Close()
	return use(bus)
}

// completeBus offers what the designer's L does.
func completeBus(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	names := buses.Recent()
	adapters, _ := buses.List() // there may be none
	for _, adapter := range adapters {
		if !slices.Contains(names, adapter.Path) {
			names = append(names, adapter.Path)
		}
	}
	return append(names, sim.Name), cobra.ShellCompDirectiveNoFileComp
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
