package local

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"ledtui/internal/link"
)

// Lock takes one byte of the device file. So it needs no folder that all users
// share, and it goes when the process does.
func (d *device) Lock(address uint8) error {
	if d.file == nil {
		return d.unplugged()
	}
	lock := unix.Flock_t{Type: unix.F_WRLCK, Start: int64(d.number)<<7 | int64(address), Len: 1}
	if err := unix.FcntlFlock(d.file.Fd(), unix.F_OFD_SETLK, &lock); errors.Is(err, syscall.EAGAIN) || errors.Is(err, syscall.EACCES) {
		return link.ErrLocked
	}
	if d.system.drivenFromAfar(d.number, address) {
		lock.Type = unix.F_UNLCK
		return errors.Join(link.ErrLocked, unix.FcntlFlock(d.file.Fd(), unix.F_OFD_SETLK, &lock))
	}
	return nil
}

// drivenFromAfar looks for the lock of a ledtui that has come in over SSH, whose shell cannot lock
// a byte. It is a file that is named for a process and the time at which that started.
func (s system) drivenFromAfar(bus int, address uint8) bool {
	const startField = 19 // of those after the process's name
	prefix := s.path("tmp/ledtui-lock-%d-%02x-", bus, address)
	locks, _ := filepath.Glob(prefix + "*") // the pattern is well formed
	return slices.ContainsFunc(locks, func(lock string) bool {
		pid, started, _ := strings.Cut(strings.TrimPrefix(lock, prefix), "-")
		stat, _ := os.ReadFile(s.path("proc/%s/stat", pid)) // it is empty if the process has gone
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		return len(fields) > startField && fields[0] != "Z" && fields[startField] == started
	})
}
