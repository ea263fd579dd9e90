//go:build linux

package boardtest

import (
	"errors"
	"net"
	"syscall"

	"ledtui/internal/link"
)

// serveAdapter answers the requests of testdata/preload.c.
func (b *Board) serveAdapter(conn net.Conn) {
	defer conn.Close()
	request := make([]byte, 64)
	for n, err := conn.Read(request); err == nil; n, err = conn.Read(request) {
		var value [1]byte
		errno := b.answer(request[0], request[1], request[2:n], value[:])
		_, _ = conn.Write([]byte{byte(errno), value[0]}) // the next read tells of a failure
	}
}

func (b *Board) answer(letter, address byte, w, r []byte) syscall.Errno {
	faults := b.current()
	switch {
	case letter == 'o' && faults.Denied:
		return syscall.EACCES
	case letter == 's' && address == faults.Busy:
		return syscall.EBUSY
	case (letter == 'f' || letter == 'b') && faults.NoBlocks:
		return syscall.EOPNOTSUPP
	case letter == 'w' && len(w) == 0 && faults.NoEmptyWrites:
		return syscall.EOPNOTSUPP
	case letter == 'w' || letter == 'b':
		r = nil
	case letter != 'r':
		return 0
	}
	switch err := b.bus.Tx(uint16(address), w, r); {
	case err == nil:
		return 0
	case errors.Is(err, link.ErrNACK):
		return syscall.EREMOTEIO
	case errors.Is(err, link.ErrNoAnswer):
		return syscall.ENXIO
	case errors.Is(err, link.ErrStuck):
		return syscall.ETIMEDOUT
	}
	return syscall.ENODEV
}
