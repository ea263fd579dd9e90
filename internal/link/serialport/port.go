// Package serialport names, lists and opens this computer's serial ports, for package bridge.
package serialport

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"go.bug.st/serial"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
)

const (
	scheme    = "serial:"
	usualBaud = 115200
	// A much lower rate cannot carry the heartbeat, and 1200 puts many boards in their bootloader.
	leastBaud, mostBaud = 9600, 4_000_000
)

// Named reports whether a name is meant for this package.
func Named(name string) bool { return strings.HasPrefix(strings.ToLower(name), scheme) }

var device = regexp.MustCompile(`(?i)^(com\d+$|(/dev/)?(tty|cu\.)|/dev/serial)`)

// LooksLikeOne reports whether a name is a port's, but lacks its "serial:".
func LooksLikeOne(name string) bool { return device.MatchString(name) }

// Parse reads serial:PORT[@BAUD], without touching the port.
func Parse(name string) (bridge.Port, error) {
	bad := func(what string) (bridge.Port, error) {
		return bridge.Port{}, fmt.Errorf("the bus %s %s; write serial:PORT[@BAUD], such as serial:/dev/ttyACM0 or serial:COM3@115200", text.Quote(name), what)
	}
	if !Named(name) {
		return bad("is not a serial port")
	}
	path, baud := strings.TrimPrefix(name[len(scheme):], "//"), usualBaud
	at := strings.LastIndexByte(path, '@')
	if at >= 0 {
		var err error
		if baud, err = strconv.Atoi(path[at+1:]); err != nil || baud < leastBaud || baud > mostBaud {
			return bad(fmt.Sprintf("needs a baud rate from %d to %d after its @", leastBaud, mostBaud))
		}
		path = path[:at]
	}
	if strings.TrimSpace(path) == "" || text.Printable(path) != path {
		return bad("does not name a port")
	}
	if runtime.GOOS != "windows" && !strings.Contains(path, "/") {
		path = "/dev/" + path
	}
	return bridge.Port{Bus: name, Path: path, Baud: baud, Open: func() (io.ReadWriteCloser, error) { return open(path, baud) }}, nil
}

func open(path string, baud int) (io.ReadWriteCloser, error) {
	unlock, err := lock(path)
	if err != nil {
		return nil, explain(path, err)
	}
	port, err := serial.Open(path, &serial.Mode{BaudRate: baud})
	if err != nil {
		unlock()
		return nil, explain(path, err)
	}
	return &stream{Port: port, unlock: unlock}, nil
}

var errBusy, errNoPort = errors.New("busy"), errors.New("not a serial port")

func explain(path string, err error) error {
	is := func(target error, code serial.PortErrorCode) bool {
		portErr, ok := errors.AsType[*serial.PortError](err)
		return errors.Is(err, target) || ok && portErr.Code() == code
	}
	switch {
	case is(fs.ErrNotExist, serial.PortNotFound):
		return &link.Loss{Reason: "there is no serial port " + path, Advice: choices(), Cut: true}
	case is(errBusy, serial.PortBusy):
		return &link.Loss{Reason: "another program has " + path, Advice: "close the serial monitor, or the other ledtui"}
	case is(fs.ErrPermission, serial.PermissionDenied):
		return &link.Loss{Reason: "no permission for " + path, Advice: permissionAdvice(path)}
	case errors.Is(err, errNoPort):
		return &link.Loss{Reason: path + " is not a serial port", Advice: choices()}
	}
	pathErr, ok := errors.AsType[*fs.PathError](err)
	if ok {
		err = pathErr.Err
	}
	return &link.Loss{Reason: fmt.Sprintf("cannot open %s: %v", path, err), Advice: "check the name and the baud rate", Cut: true}
}

func choices() string {
	var names []string
	for _, port := range List() {
		names = append(names, port.Path)
	}
	if len(names) == 0 {
		return "none is plugged in; check the cable, which may be one for charging only"
	}
	return "this computer has " + text.List(names, "and")
}

// stream keeps a Write from a port that was closed, whose descriptor may by then be another file's.
type stream struct {
	serial.Port
	unlock func()

	mu     sync.Mutex
	closed bool
}

func (s *stream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return 0, os.ErrClosed
	}
	return s.Port.Write(p)
}

func (s *stream) Close() error {
	_ = s.ResetOutputBuffer() // or a board that has stopped reading would hold up both a Write and Close
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	defer s.unlock()
	return s.Port.Close()
}

func adapter(path, name string) link.Adapter {
	return link.Adapter{Number: link.NoNumber, Path: scheme + path, Name: cmp.Or(name, "a serial port")}
}
