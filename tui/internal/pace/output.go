// Package pace keeps a slow terminal from slowing the keys: it tells when a frame should be dropped.
package pace

import (
	"os"
	"sync"
	"sync/atomic"
	"time"
)

// Output is a terminal whose writes do not wait. Bubble Tea reads no key while a write of its own is blocked.
type Output struct {
	file *os.File
	// Wait makes writes wait again, for those that restore the terminal.
	Wait atomic.Bool

	mu      sync.Mutex
	queue   []byte
	drained chan struct{} // nil while nothing is being written
	err     error
}

// NewOutput wraps a terminal.
func NewOutput(file *os.File) *Output { return &Output{file: file} }

// Fd lets Bubble Tea see that it is a terminal, as do Read and Close.
func (o *Output) Fd() uintptr { return o.file.Fd() }

func (o *Output) Read(p []byte) (int, error) { return o.file.Read(p) }

// Close waits for what has been written, but not for ever, and leaves the terminal open.
func (o *Output) Close() error {
	const patience = 3 * time.Second
	o.mu.Lock()
	drained := o.drained
	o.mu.Unlock()
	if drained != nil {
		select {
		case <-drained:
		case <-time.After(patience):
			o.Wait.Store(false)
		}
	}
	return nil
}

// Write queues bytes. Its error is that of an earlier write.
func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	err := o.err
	if o.queue = append(o.queue, p...); o.drained == nil {
		o.drained = make(chan struct{})
		go o.drain()
	}
	o.mu.Unlock()
	if err == nil && o.Wait.Load() {
		err = o.Close()
	}
	return len(p), err
}

func (o *Output) drain() {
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

// Busy reports whether the terminal has yet to take what was written.
func (o *Output) Busy() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.drained != nil
}
