//go:build !linux

package local

import (
	"errors"

	"ledtui/internal/link"
)

var (
	errNoModule  = errors.New("only Linux has I²C buses of its own; reach a board's with --bus serial:PORT, ssh://HOST/1 or adb:///1, or use --bus sim")
	errNoAdapter = errNoModule
)

// Open fails, and says what else there is.
func Open(string) (link.Bus, error) { return nil, errNoModule }
