// Package link drives real chips: it makes sure of what is on a bus, plays a program on time,
// and recovers when a chip or the bus goes away. The packages below it each reach one kind
// of bus, and package buses opens them by name.
package link

import (
	"time"

	"ledtui/chips"
)

// Bus is an open I²C bus.
type Bus interface {
	// Tx writes w and then reads r. Its error is ErrNoAnswer or ErrNACK for a missing
	// acknowledgement, an *Owner for an address that a kernel driver has, a *Loss if the bus
	// cannot be reached, and otherwise the bus's own trouble.
	Tx(addr uint16, w, r []byte) error
	// Force lets transfers reach the addresses that kernel drivers own.
	Force()
	// Lock keeps other ledtui processes off an address until Close. It is ErrLocked if one has it.
	Lock(address uint8) error
	// Reopen makes the bus usable after a failure, or says at once why it is not yet.
	Reopen() error
	Close() error
	// String is the name that opens it.
	String() string
}

// Pipeline is a Bus at the far end of a connection, where an answer takes a round trip. It is
// safe for concurrent use. The far end tries each transfer again as Retry says, and after a
// posted write has failed it makes no transfer until Reopen.
type Pipeline interface {
	Bus
	// Post sends a write without waiting for it. The far end waits out its Settle, and answers nothing meanwhile.
	Post(w chips.Write) error
	// Flush waits for all that was posted.
	Flush() error
	// ReadEach reads some registers in one round trip.
	ReadEach(address uint8, registers []byte) ([]byte, error)
	// Ready is when more can be posted without queueing at the far end.
	Ready() time.Time
	// Farewell gives the far end the writes to make if the connection is lost, in place of any earlier ones.
	Farewell(writes []chips.Write) error
	// Err is the *Loss that has stopped it, if any.
	Err() error
	// Changed receives when it has stopped, and when Reopen is worth another try.
	Changed() <-chan struct{}
}

// NoNumber is the Number of an Adapter that is a serial port.
const NoNumber = -1

// Adapter is a bus of this computer, or a port that may lead to one.
type Adapter struct {
	Number int
	// Path opens it, and Name describes it.
	Path, Name string
}
