// Package tui runs the designer, and the preview, in the process's terminal.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/app"
	"ledtui/tui/internal/state/live"
	"ledtui/tui/internal/term/display"
)

// Options say what to open, and how to draw it. The zero value opens the demo.
type Options struct {
	// File is the design. If it is not there yet, a new design is started for it.
	File string
	// Bus is the I²C bus whose LEDs follow the edits. Force goes on despite a doubt about the chip.
	Bus   string
	Force bool
	// Color is "truecolor", "256", "16" or "none". Anything else goes by the environment.
	Color string
	// Background is "dark" or "light". With anything else, the terminal is asked.
	Background string
	// FPS is the most frames a second: 30 by default.
	FPS int
	// NoMouse leaves the mouse to the terminal, for selecting text.
	NoMouse bool
}

// Run runs the designer until the user quits, the terminal goes away or a signal comes.
func Run(options Options) error {
	t, err := openTerminal(options, "the designer")
	if err != nil {
		return err
	}
	system := live.Computer()
	login, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	system.LogIn(login, options.Bus)
	stopped := login.Err() != nil
	stop()
	if stopped {
		return errors.New("stopped while connecting")
	}
	designer, err := app.New(app.Config{
		File: options.File, Bus: options.Bus, Force: options.Force, System: system,
		Width: t.width, Height: t.height, Look: t.look, Frames: t.frames,
	})
	if err != nil {
		return err
	}
	return display.Run(designer, display.Options{Mouse: !options.NoMouse}, func() {
		for _, line := range designer.Finish() {
			fmt.Fprintln(os.Stderr, text.Printable(line))
		}
	})
}
