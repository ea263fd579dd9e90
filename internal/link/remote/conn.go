// Package remote makes a link.Pipeline of any connection to a far end that keeps a few rules.
// It sends without waiting, notices loss and damage, and connects again.
//
// The far end takes requests in order, and answers each with its number:
//
//   - It ignores a request that is damaged. If a number is not the one after the last, it halts.
//   - It tries each transfer as link.Retry does. If a Post fails all the same, it halts.
//   - Halted, as it starts out, it answers all but Resume with ErrHalted and does nothing.
//   - When the connection ends, or nothing but Resume has come for a second or so, it makes
//     the writes that it was told to Keep, forgets them, frees its locks and halts.
//
// So an answer without an error vouches for every Post before it, and no write follows one that was lost.
package remote

import (
	"context"
	"errors"
	"time"
)

// Kind is what a Request asks for.
type Kind uint8

// The kinds.
const (
	// Ping asks only for an answer.
	Ping Kind = iota
	// Resume ends a halt, whatever its number.
	Resume
	// Lock is link.Bus.Lock.
	Lock
	// Read writes Bytes, which is a register or nothing, and reads one byte.
	Read
	// Write writes Bytes, which may be a register alone.
	Write
	// Post is a Write that nobody waits for.
	Post
	// Keep adds a Write to those that turn the LEDs off, and Forget drops them all.
	Keep
	Forget
	// Leave does what the end of the connection would, but does not halt. Like Lock, it is not sent on an Exclusive way.
	Leave
)

// Request is one thing for the far end to do.
type Request struct {
	Number  uint16
	Kind    Kind
	Address uint8
	Bytes   []byte
	// MayNACK and Settle are as in chips.Write, and Force as in link.Bus.
	MayNACK, Force bool
	Settle         time.Duration
}

// IsTransfer reports whether the request uses the I²C bus.
func (r Request) IsTransfer() bool { return r.Kind == Read || r.Kind == Write || r.Kind == Post }

// Reply is the answer to a Request, or news that nobody asked for.
type Reply struct {
	Number uint16
	// Unasked replies have no number. They show that a busy far end is alive or, with ErrHalted, that it has timed out.
	Unasked bool
	// Value is what was read.
	Value byte
	// Err is ErrHalted or ErrUnsure, or as link.Bus describes. An Owner need not have its Address.
	Err error
}

// ErrHalted is a far end that waits for Resume.
var ErrHalted = errors.New("halted")

// Conn is one connection, in the far end's own protocol. Send and Receive each have a goroutine
// to themselves, and an error from either ends the connection.
type Conn interface {
	Send(Request) error
	// Receive skips whatever is not an intact reply.
	Receive() (Reply, error)
	// Close is called once, and ends any Send or Receive.
	Close() error
}

// Dialer returns once the far end is ready. Its context ends the wait, and not the connection.
type Dialer func(context.Context) (Conn, error)

// Way describes how a far end is reached.
type Way struct {
	// Name is the bus's, and Peer what a message says the connection is to.
	Name, Peer string
	// Redial makes the connection again. A link.Loss with Login stops further tries, but for LogIn if there is one.
	Redial, LogIn Dialer
	// Window is the most requests that may be unanswered, and Longest the most values in one write.
	Window, Longest int
	// Exclusive ways, such as a serial port, have room for one connection at a time, and so need no Lock.
	Exclusive bool
}
