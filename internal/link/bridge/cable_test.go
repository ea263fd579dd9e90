package bridge_test

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"sync"
	"time"

	"ledtui/internal/link"
)

// faults are what is wrong with a cable.
type faults struct {
	// A cut cable takes the port away. A frozen one loses everything, and a deaf one the replies.
	cut, frozen, deaf bool
	// delay is added each way, and garble rewrites each line.
	delay  time.Duration
	garble func(line string) string
}

// cable leads to a board at 115,200 baud.
type cable struct {
	attach func() (io.ReadWriteCloser, error)

	mu     sync.Mutex
	faults faults
	hangUp func()
}

func (c *cable) set(f faults) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.faults = f; f.cut {
		c.hangUp()
	}
}

func (c *cable) current() faults {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.faults
}

type plug struct {
	net.Conn
	hangUp func()
}

func (p plug) Close() error {
	p.hangUp()
	return nil
}

func (c *cable) open() (io.ReadWriteCloser, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.faults.cut {
		return nil, &link.Loss{Reason: "there is no such port", Cut: true}
	}
	board, err := c.attach()
	if err != nil {
		return nil, err
	}
	near, far := net.Pipe()
	hangUp := func() { _, _ = far.Close(), board.Close() }
	c.hangUp = hangUp
	go c.carry(board, far, false)
	go func() {
		c.carry(far, board, true)
		_ = far.Close()
	}()
	return plug{near, hangUp}, nil
}

func (c *cable) carry(to io.Writer, from io.Reader, replies bool) {
	const perByte = 87 * time.Microsecond
	type packet struct {
		line string
		due  time.Time
	}
	packets := make(chan packet, 1<<10)
	go func() {
		defer close(packets)
		for lines := bufio.NewReader(from); ; {
			line, err := lines.ReadString('\n')
			f := c.current()
			if err != nil {
				return
			} else if f.garble != nil {
				line = f.garble(line)
			}
			if !f.frozen && (!f.deaf || !replies) {
				packets <- packet{line, time.Now().Add(f.delay)}
			}
		}
	}()
	for p := range packets {
		time.Sleep(max(time.Until(p.due), 0) + time.Duration(len(p.line))*perByte)
		_, _ = io.WriteString(to, p.line) // the other end may have gone
	}
}

// uart is a board's end of a cable. Like an Uno's, it loses what its buffer cannot hold.
type uart struct {
	arrived chan struct{}

	mu       sync.Mutex
	port     net.Conn
	buffer   []byte
	overruns int
}

func (u *uart) connect() io.ReadWriteCloser {
	near, far := net.Pipe()
	u.mu.Lock()
	defer u.mu.Unlock()
	u.port = far
	go func() { _, _ = io.Copy(u, far) }()
	return near
}

func (u *uart) Write(p []byte) (int, error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.buffer = append(u.buffer, p...); len(u.buffer) > 63 {
		u.buffer, u.overruns = u.buffer[:63], u.overruns+1
	}
	select {
	case u.arrived <- struct{}{}:
	default:
	}
	return len(p), nil
}

// take returns a line at most, so that the next stays in the buffer while the board is busy.
func (u *uart) take() []byte {
	u.mu.Lock()
	defer u.mu.Unlock()
	line := bytes.Clone(bytes.SplitAfter(u.buffer, []byte("\n"))[0])
	u.buffer = u.buffer[len(line):]
	return line
}

func (u *uart) send(line string) {
	u.mu.Lock()
	port := u.port
	if u.mu.Unlock(); port != nil {
		_, _ = io.WriteString(port, line) // a wire loses what nobody reads
	}
}
