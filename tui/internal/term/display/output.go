package display

import (
	"io"
	"sync"
	"time"

	"ledtui/internal/base/crash"
)

// output is a terminal whose writes do not wait, so that keys are taken while it is stalled.
type output struct {
	file io.Writer

	mu      sync.Mutex
	queue   []byte
	drained chan struct{} // nil while nothing is being written
	err     error
}

// Write queues some bytes. They go at the next send, so that a frame and its query share a packet.
func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.queue = append(o.queue, p...)
	return len(p), nil
}

func (o *output) send() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.queue) > 0 && o.drained == nil {
		o.drained = make(chan struct{})
		crash.Go(o.drain)
	}
}

func (o *output) drain() {
	o.mu.Lock()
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
	o.mu.Unlock()
}

// busy is nil if the terminal has taken all that was sent. Otherwise it is a channel that is closed once the terminal has.
func (o *output) busy() <-chan struct{} {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.drained
}

// flush waits for the terminal, but not for ever, and reports whether it took everything.
func (o *output) flush() bool {
	const patience = 3 * time.Second
	o.send()
	drained := o.busy()
	if drained != nil {
		select {
		case <-drained:
		case <-time.After(patience):
			return false
		}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.err == nil
}
