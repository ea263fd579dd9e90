package display

import (
	"context"
	"os"
	"os/signal"
	"sync"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/crash"
)

// CanLend says that the terminal can be taken a second time, which Lend needs.
const CanLend = hasJobControl

// CanSuspend says that there is a shell to give the terminal back to. It is false on Windows.
const CanSuspend = hasJobControl

type loan func(context.Context)

// Lend is a command that releases the terminal while a function runs, so that another program can ask the user something.
// Ctrl+C then ends the function's context, and not the whole run.
func Lend(use func(context.Context)) tea.Cmd { return func() tea.Msg { return loan(use) } }

func (d *display) lend(use loan) error {
	d.terminal.release()
	d.interrupts.during(use)
	return d.terminal.take()
}

// interrupts handles SIGINT. It cancels the function that Lend is running, or ends the run if there is none.
type interrupts struct {
	run context.Context

	mu  sync.Mutex
	end func()
}

func catchInterrupts(run context.Context, quit func()) (i *interrupts, stop func()) {
	i = &interrupts{run: run, end: quit}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	crash.Go(func() {
		for range signals {
			i.mu.Lock()
			i.end()
			i.mu.Unlock()
		}
	})
	return i, func() {
		signal.Stop(signals)
		close(signals)
	}
}

func (i *interrupts) during(use loan) {
	ctx, cancel := context.WithCancel(i.run)
	defer cancel()
	earlier := i.swap(cancel)
	defer func() { i.swap(earlier) }()
	use(ctx)
}

func (i *interrupts) swap(end func()) (earlier func()) {
	i.mu.Lock()
	defer i.mu.Unlock()
	earlier, i.end = i.end, end
	return earlier
}
