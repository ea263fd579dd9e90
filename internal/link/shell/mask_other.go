//go:build unix && !linux && !darwin

package shell

import "syscall"

// blockSignals does nothing on this system, so the client can only be told to ignore the signals.
func blockSignals(...syscall.Signal) (restore func()) { return func() {} }
