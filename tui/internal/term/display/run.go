package display

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
)

// Options say how to use the terminal.
type Options struct {
	// Inline draws under the prompt, and leaves the last picture there.
	Inline bool
	Mouse  bool
}

// ErrPanic is the error of a run that a panic ended. Its message has been printed.
var ErrPanic = errors.New("stopped by a fault of its own; please report the panic above")

// Run runs a model on the process's terminal until the model quits, the terminal goes away, a signal comes or
// any goroutine panics. In every case it restores the terminal, and calls finish while signals are still caught.
func Run(model Model, options Options, finish func()) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	interrupts, stopCatching := catchInterrupts(ctx, quit)
	defer stopCatching()

	var panics reports
	defer crash.Watch(func(report string) {
		panics.add(report)
		quit()
	})()
	t := newTerminal(options, quit)
	for _, step := range []func(){
		func() { err = loop(ctx, model, t, interrupts) },
		t.release,
		panics.print,
		finish,
		panics.print,
	} {
		func() {
			defer crash.Catch()
			step()
		}()
	}
	if panics.printed {
		return ErrPanic
	}
	return err
}

func loop(ctx context.Context, model Model, t *terminal, interrupts *interrupts) error {
	if err := t.take(); err != nil {
		return err
	}
	d := &display{model: model, terminal: t, interrupts: interrupts}
	program := tea.NewProgram(d, tea.WithContext(ctx), tea.WithoutRenderer(), tea.WithFPS(1), tea.WithInput(nil), tea.WithOutput(io.Discard),
		tea.WithoutSignalHandler(), tea.WithoutCatchPanics(), tea.WithFilter(ownSuspend))
	d.alarm = time.AfterFunc(time.Hour, func() {
		defer crash.Catch()
		program.Send(wake{})
	})
	defer d.alarm.Stop()
	crash.Go(func() {
		for {
			select {
			case msg := <-t.inbox:
				program.Send(msg)
			case <-ctx.Done():
				return
			}
		}
	})
	if _, err := program.Run(); err != nil && ctx.Err() == nil {
		return err
	}
	if t.Inline && d.owed && t.sized {
		t.paint(model.Draw(), t.link.LastRoom())
	}
	return d.err
}

// reports are the panics that have yet to be printed.
type reports struct {
	mu      sync.Mutex
	waiting []string
	printed bool
}

func (r *reports) add(report string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.waiting = append(r.waiting, report)
}

func (r *reports) print() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, report := range r.waiting {
		for line := range strings.SplitSeq(strings.ReplaceAll(report, "\t", "    "), "\n") {
			fmt.Fprintln(os.Stderr, text.Printable(line)) // a message may quote a user's text
		}
		r.printed = true
	}
	r.waiting = nil
}
