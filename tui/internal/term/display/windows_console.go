package display

import (
	"errors"
	"io"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
)

// This file mends what a Windows console lacks. It is built on every system, so that it is tested on every one.

// consoleKeys reads a Windows console. Go reports Ctrl+Z there as the end of input, after which Ultraviolet reads no more keys.
// It has to be a uv.File, because Ultraviolet sets up the console through that.
type consoleKeys struct {
	uv.File
	// attached reports whether the console is still there, and gone is called if it is not.
	attached func() bool
	gone     func()
}

func (c consoleKeys) Read(p []byte) (int, error) {
	const ctrlZ = "\x1a"
	n, err := c.File.Read(p)
	if errors.Is(err, io.EOF) && c.attached() {
		return copy(p, ctrlZ), nil
	}
	if err != nil {
		c.gone()
	}
	return n, err
}

// sizePollTime is how often the window is measured, on a system that has no signal for a resize.
const sizePollTime = 200 * time.Millisecond

// pollSize sends the window's size whenever it differs from the last one, until ended is closed.
func pollSize(last uv.WindowSizeEvent, size func() (width, height int), send func(uv.Event), ended <-chan struct{}) {
	ticker := time.NewTicker(sizePollTime)
	defer ticker.Stop()
	for {
		select {
		case <-ended:
			return
		case <-ticker.C:
		}
		width, height := size()
		if width != last.Width || height != last.Height {
			last = uv.WindowSizeEvent{Width: width, Height: height}
			send(last)
		}
	}
}
