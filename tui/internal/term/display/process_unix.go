//go:build unix

package display

import (
	"io"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
)

// keyboard reads until it is stopped. A read that was left waiting would take a key from the shell.
func keyboard(input *os.File, gone func()) (keys io.Reader, stop func(), err error) {
	reader, err := uv.NewCancelReader(input)
	if err != nil {
		return nil, nil, err
	}
	var stopped atomic.Bool
	var reading sync.Mutex
	keys = readerFunc(func(p []byte) (int, error) {
		reading.Lock()
		defer reading.Unlock()
		n, err := reader.Read(p)
		if err != nil && !stopped.Load() {
			gone()
		}
		return n, err
	})
	return keys, func() {
		stopped.Store(true)
		if reader.Cancel() {
			reading.Lock()
			defer reading.Unlock()
		}
		_ = reader.Close()
	}, nil
}

type readerFunc func([]byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }

const (
	hasJobControl   = true
	hasResizeSignal = true
)

// stopProcess returns when the process is continued. Without a shell above it, as under ssh -t, it is never stopped.
func stopProcess() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	_ = syscall.Kill(0, syscall.SIGTSTP)
	select {
	case <-continued:
	case <-time.After(300 * time.Millisecond):
	}
}
