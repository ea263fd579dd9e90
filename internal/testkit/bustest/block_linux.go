package bustest

import (
	"time"

	"golang.org/x/sys/unix"
)

// block holds its thread, as a transfer's system call does.
func block(d time.Duration) {
	left := unix.NsecToTimespec(d.Nanoseconds())
	for unix.Nanosleep(&left, &left) != nil { //nolint:revive // a signal cut it short
	}
}
