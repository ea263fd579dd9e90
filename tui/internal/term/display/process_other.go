//go:build !unix

package display

import (
	"io"
	"os"
)

// keyboard is the console itself, which Ultraviolet has to set up. It is never taken a second time.
func keyboard(input *os.File, _ func()) (keys io.Reader, stop func(), err error) {
	return input, func() {}, nil
}

const hasJobControl = false

func stopProcess() {}
