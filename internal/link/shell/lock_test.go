//go:build linux

package shell_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/testkit/bustest"
)

// lockByte creates a file, and locks one byte of it as a ledtui on the board would.
func (r rig) lockByte(path string, offset int64) {
	r.Helper()
	file, err := os.Create(path)
	r.must(err)
	r.Cleanup(func() { r.must(file.Close()) })
	r.must(unix.FcntlFlock(file.Fd(), unix.F_OFD_SETLK, &unix.Flock_t{Type: unix.F_WRLCK, Start: offset, Len: 1}))
}

func TestOnlyALockOnTheDeviceKeepsUsOff(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2061", bustest.Faults{})
		// The device of bus 1 is a socket here, which cannot be locked.
		bus, err := buses.Open(t.Context(), strings.TrimSuffix(r.Bus, "1")+"2", buses.Options{})
		r.must(err)
		defer bus.Close()
		r.lockByte(r.Root+"/disk.img", 2<<7|0x69)
		r.lockByte(r.Root+"/dev/i2c-2", 2<<7|0x68)

		if err := bus.Lock(0x68); !errors.Is(err, link.ErrLocked) {
			t.Errorf("an address that is locked on the device gives %v", err)
		}
		if err := bus.Lock(0x69); err != nil {
			t.Errorf("a lock on another file gives %v", err)
		}
	})
}
