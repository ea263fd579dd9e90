// Package bustest puts simulated chips behind a bus that can be made to fail.
package bustest

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/model"
)

// Faults are what is wrong with a Bus.
type Faults struct {
	// Busy is an address that a kernel driver owns, and Locked one that another process has.
	Busy, Locked uint8
	// Unplugged chips do not answer, and come back from power-on.
	Unplugged bool
	// DropEvery makes every nth transfer go unanswered.
	DropEvery int
	// Pi adapters do not say whether it was the address that went unanswered.
	Pi bool
	// Jammed buses time every transfer out, after a second.
	Jammed bool
	// Removed adapters fail until they are back and have been opened again.
	Removed bool
	// Owner names the kernel's device at the Busy address, and its driver.
	Owner string
	// Stuck registers always read as these values.
	Stuck map[byte]byte
	// Delay is added to every transfer, and PerByte for each of its bytes.
	Delay, PerByte time.Duration
	// Exact delays are waited out in the kernel, since a Go timer is a millisecond late. No pretend clock moves them.
	Exact bool
}

// At100kHz is a sound bus that takes the wire's time: nine clocks a byte, and a start and a stop.
var At100kHz = Faults{Delay: 20 * time.Microsecond, PerByte: 90 * time.Microsecond, Exact: true}

// Transfer is a write that reached a chip.
type Transfer struct {
	At    time.Time
	Bytes []byte
}

// Bus is a link.Bus. It is safe for concurrent use.
type Bus struct {
	program *chips.Program

	mu     sync.Mutex
	faults Faults
	sim    *chips.Simulator
	now    time.Time
	count  int
	forced bool
	stale  bool // the adapter was removed since it was opened
	log    []Transfer
}

// New powers on a program's chips.
func New(program *chips.Program, faults Faults) *Bus {
	return &Bus{program: program, faults: faults, sim: chips.NewSimulator(program), now: time.Now()}
}

// Open returns the bus itself.
func (b *Bus) Open() (link.Bus, error) { return b, nil }

// Set replaces the faults.
func (b *Bus) Set(faults Faults) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stale = b.stale || faults.Removed
	if b.faults.Unplugged || b.faults.Removed {
		b.sim, b.now = chips.NewSimulator(b.program), time.Now()
	}
	b.faults = faults
}

func (b *Bus) catchUp() {
	now := time.Now()
	b.sim.Advance(now.Sub(b.now))
	b.now = now
}

// Tx makes a transfer, and then takes its time on the wire.
func (b *Bus) Tx(addr uint16, w, r []byte) error {
	b.mu.Lock()
	if b.faults.Jammed {
		defer time.Sleep(time.Second)
	}
	wait := time.Sleep
	if b.faults.Exact {
		wait = block
	}
	defer wait(b.faults.Delay + time.Duration(1+len(w)+len(r))*b.faults.PerByte)
	defer b.mu.Unlock()
	if err := b.obstacle(uint8(addr)); err != nil {
		return err
	}
	b.catchUp()
	if len(w) > 0 && len(r) == 0 {
		b.log = append(b.log, Transfer{b.now, slices.Clone(w)})
	}
	if b.sim.Tx(addr, w, r) != nil {
		return link.ErrNACK
	}
	if len(w) == 1 && len(r) == 1 {
		value, stuck := b.faults.Stuck[w[0]]
		if stuck {
			r[0] = value
		}
	}
	return nil
}

var errRemoved = &link.Loss{Reason: "the adapter of test-bus was unplugged", Cut: true}

// obstacle is why a transfer does not reach a chip.
func (b *Bus) obstacle(address uint8) error {
	b.count++
	missed := b.faults.Unplugged || b.sim.Chip(address) == nil || b.faults.DropEvery > 0 && b.count%b.faults.DropEvery == 0
	switch {
	case b.stale:
		return errRemoved
	case address == b.faults.Busy && !b.forced:
		return &link.Owner{Bus: 1, Address: address, Name: b.faults.Owner, Driver: b.faults.Owner}
	case b.faults.Jammed:
		return link.ErrStuck
	case missed && b.faults.Pi:
		return link.ErrNACK
	case missed:
		return link.ErrNoAnswer
	}
	return nil
}

// Take returns the writes since it was last called.
func (b *Bus) Take() (log []Transfer) {
	b.mu.Lock()
	defer b.mu.Unlock()
	log, b.log = b.log, nil
	return log
}

// Written is Take, but only the writes of registers, each as "03=40 00".
func (b *Bus) Written() (spelled []string) {
	for _, t := range b.Take() {
		if len(t.Bytes) > 1 {
			spelled = append(spelled, fmt.Sprintf("%02x=% x", t.Bytes[0], t.Bytes[1:]))
		}
	}
	return spelled
}

// Light is what the LEDs show now.
func (b *Bus) Light() []model.Currents {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.catchUp()
	return b.sim.Light(nil)
}

// Force lets transfers reach the Busy address, until Close.
func (b *Bus) Force() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.forced = true
}

// Lock fails for the Locked address.
func (b *Bus) Lock(address uint8) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if address == b.faults.Locked {
		return link.ErrLocked
	}
	return nil
}

// Reopen fails while the adapter is Removed.
func (b *Bus) Reopen() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stale = b.faults.Removed
	if b.stale {
		return errRemoved
	}
	return nil
}

// Close leaves the chips as they are, for the next to open the bus.
func (b *Bus) Close() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.forced = false
	return nil
}

func (*Bus) String() string { return "test-bus" }
