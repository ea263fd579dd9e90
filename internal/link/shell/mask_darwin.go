package shell

import (
	"syscall"
	"unsafe"
)

// blockSignals blocks some signals on this thread, until restore is called.
// Neither syscall nor x/sys has a function for that on macOS.
func blockSignals(signals ...syscall.Signal) (restore func()) {
	const sigBlock, sigSetMask = 1, 3
	var blocked, before uint32
	for _, signal := range signals {
		blocked |= 1 << (signal - 1)
	}
	_, _, errno := syscall.RawSyscall(syscall.SYS___PTHREAD_SIGMASK, sigBlock, uintptr(unsafe.Pointer(&blocked)), uintptr(unsafe.Pointer(&before)))
	return func() {
		if errno == 0 {
			_, _, _ = syscall.RawSyscall(syscall.SYS___PTHREAD_SIGMASK, sigSetMask, uintptr(unsafe.Pointer(&before)), 0)
		}
	}
}
