package shell

import (
	"syscall"

	"golang.org/x/sys/unix"
)

// blockSignals blocks some signals on this thread, until restore is called.
func blockSignals(signals ...syscall.Signal) (restore func()) {
	var blocked, before unix.Sigset_t
	for _, signal := range signals {
		blocked.Val[0] |= 1 << (signal - 1)
	}
	_ = unix.PthreadSigmask(unix.SIG_BLOCK, &blocked, &before) // only bad arguments make it fail
	return func() { _ = unix.PthreadSigmask(unix.SIG_SETMASK, &before, nil) }
}
