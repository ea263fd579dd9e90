//go:build !unix

package display

import (
	"io"
	"os"

	"github.com/charmbracelet/x/term"
)

// keyboard reads the console, which is never taken a second time. A read that is waiting cannot be stopped.
func keyboard(input *os.File, gone func()) (keys io.Reader, stop func(), err error) {
	handle := input.Fd()
	attached := func() bool { return term.IsTerminal(handle) }
	return consoleKeys{File: input, attached: attached, gone: gone}, func() {}, nil
}

const (
	hasJobControl   = false
	hasResizeSignal = false
)

func stopProcess() {}
