//go:build !linux

package serialport

import (
	"slices"
	"strings"

	"go.bug.st/serial"

	"ledtui/internal/link"
)

// List is the serial ports. It opens none, since that can reset a board.
func List() (ports []link.Adapter) {
	paths, _ := serial.GetPortsList() // it fails where there has never been one
	slices.Sort(paths)
	for _, path := range paths {
		if !strings.HasPrefix(path, "/dev/tty.") { // macOS has each port twice, and cu is the one for calling out
			ports = append(ports, adapter(path, ""))
		}
	}
	return ports
}

// lock has nothing to add to the library, which opens a port for one program alone.
func lock(string) (unlock func(), err error) { return func() {}, nil }

func permissionAdvice(string) string {
	return "close any other program that has it, and check its owner"
}
