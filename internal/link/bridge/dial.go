// Package bridge drives the I²C bus of a microcontroller, in lines of text over a serial port.
// It also holds the source of that far end. docs/bridge.md has the protocol.
package bridge

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/link"
	"ledtui/internal/link/remote"
)

const (
	// Opening its port resets many a board, and some bootloaders stay for as long as they hear
	// anything. So the second hello waits for bootTime, unless the bridge speaks first.
	bootTime   = 1200 * time.Millisecond
	helloEvery = 200 * time.Millisecond
	dialTime   = 5 * time.Second
)

// Port is where a bridge is.
type Port struct {
	// Bus is the name that the user gave, and Path the device's.
	Bus, Path string
	Baud      int
	// Open returns a stream that may be used from several goroutines, and whose Close ends a Read or Write.
	Open func() (io.ReadWriteCloser, error)
}

// Open connects. Its context ends the wait, and not the connection.
func Open(ctx context.Context, port Port) (link.Bus, error) {
	const window = 32
	return remote.Open(ctx, remote.Way{Name: port.Bus, Peer: port.Path, Redial: port.dial, Window: window, Longest: longest, Exclusive: true}, port.dial)
}

func (p Port) dial(ctx context.Context) (remote.Conn, error) {
	stream, err := p.Open()
	if err != nil {
		return nil, err
	}
	// A USB adapter may still hold replies from before, so the hello has a number of its own.
	c := newConn(stream, p.Baud, 1+rand.N[uint16](0xfffe))
	crash.Go(c.listen)
	if err := p.greet(ctx, c); err != nil {
		close(c.closing)
		_ = stream.Close() // the first error is the one to tell
		return nil, err
	}
	return c, nil
}

func (p Port) greet(ctx context.Context, c *conn) error {
	wait, cancel := context.WithTimeout(ctx, dialTime)
	defer cancel()
	for again := time.After(bootTime); ; {
		c.sayHello(wait)
		select {
		case reply := <-c.hellos:
			if reply.Value != version {
				return &link.Loss{
					Reason: fmt.Sprintf("the bridge on %s speaks protocol %d, and this ledtui speaks %d", p.Path, reply.Value, version),
					Advice: "load the board with what this ledtui bridge prints",
				}
			} else if reply.Number == c.greeting {
				return nil
			}
		case <-again:
			again = time.After(helloEvery)
		case <-c.ended:
			return &link.Loss{Reason: p.Path + " went away before a bridge answered", Advice: "check the cable", Cut: true}
		case <-wait.Done():
			if ctx.Err() != nil {
				return fmt.Errorf("stopped before the bridge on %s answered", p.Path)
			}
			return p.noBridge(c)
		}
	}
}

func (p Port) noBridge(c *conn) error {
	loss := &link.Loss{Reason: fmt.Sprintf("no bridge answers on %s at %d baud", p.Path, p.Baud), Cut: true}
	switch {
	case c.echoed.Load():
		loss.Advice = "the port echoes, as a Python prompt or a shell does; start the bridge, or reset the board"
	case c.chattered.Load():
		loss.Advice = "the board sends something else; check the baud rate, and that it runs what ledtui bridge prints"
	default:
		loss.Advice = "the port is silent; check that the board runs what ledtui bridge prints"
	}
	return loss
}
