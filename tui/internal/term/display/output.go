package display

import (
	"bytes"
	"os"
	"regexp"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// wipes matches what Bubble Tea sends that leaves the screen empty.
var wipes = regexp.MustCompile(`\x1b\[(\d?J|\?1049h)`)

// output is a terminal whose writes do not wait, since Bubble Tea reads no key while one is blocked.
type output struct {
	file *os.File
	// wiped is told that the screen has to be painted again.
	wiped func()
	// wait makes writes wait again, for those that restore the terminal.
	wait atomic.Bool

	mu        sync.Mutex
	queue     []byte
	drained   chan struct{} // nil while nothing is being written
	err       error
	alternate bool // whether the alternate screen is up
}

// Fd lets Bubble Tea see that it is a terminal, as do Read and Close.
func (o *output) Fd() uintptr { return o.file.Fd() }

func (o *output) Read(p []byte) (int, error) { return o.file.Read(p) }

func (o *output) Close() error { return nil }

// Write queues Bubble Tea's bytes. Its error is that of an earlier write.
func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	up, down := bytes.LastIndex(p, []byte(ansi.SetModeAltScreenSaveCursor)), bytes.LastIndex(p, []byte(ansi.ResetModeAltScreenSaveCursor))
	if up != down {
		o.alternate = up > down
	}
	o.enqueue(p)
	err, wiped := o.err, o.alternate && wipes.Match(p)
	o.mu.Unlock()
	if wiped {
		o.wiped()
	}
	if err == nil && o.wait.Load() {
		o.flush()
	}
	return len(p), err
}

// paint queues our own bytes, unless they would land on the user's shell.
func (o *output) paint(p []byte) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.alternate && len(p) > 0 {
		o.enqueue(p)
	}
}

func (o *output) enqueue(p []byte) {
	if o.queue = append(o.queue, p...); o.drained == nil {
		o.drained = make(chan struct{})
		go o.drain()
	}
}

func (o *output) drain() {
	o.mu.Lock()
	defer o.mu.Unlock()
	for len(o.queue) > 0 {
		chunk := o.queue
		o.queue = nil
		o.mu.Unlock()
		_, err := o.file.Write(chunk)
		o.mu.Lock()
		o.err = err
	}
	close(o.drained)
	o.drained = nil
}

// busy is nil if the terminal has taken all that was written, and otherwise is closed when it has.
func (o *output) busy() <-chan struct{} {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.drained
}

// flush waits for the terminal, but not for ever.
func (o *output) flush() {
	const patience = 3 * time.Second
	if drained := o.busy(); drained != nil {
		select {
		case <-drained:
		case <-time.After(patience):
			o.wait.Store(false)
		}
	}
}
