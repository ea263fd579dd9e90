// Package link drives real chips: it opens a bus, makes sure of what is on it,
// plays a program on time, and recovers when a chip goes away.
package link

import (
	"errors"
	"strings"
	"time"

	"ledtui/chips"
)

// Sim is the name of the bus that has simulated chips on it.
const Sim = "sim"

// Bus is an open I²C bus.
type Bus interface {
	// Tx writes w and then reads r. Its error is ErrNoAnswer if the address was not acknowledged.
	Tx(addr uint16, w, r []byte) error
	// Unbind is the command that frees an address from its kernel driver, or empty if it has none.
	Unbind(address uint8) string
	// Lock keeps other ledtui processes off an address until Close. It fails if one has it.
	Lock(address uint8) bool
	Close() error
	String() string
}

// ErrNoAnswer is a transfer whose address nobody acknowledged.
var ErrNoAnswer = errors.New("no answer")

// Open opens a bus by its number, path or periph name. On Sim it powers on the program's chips.
func Open(name string, program *chips.Program) (Bus, error) {
	if strings.EqualFold(name, Sim) {
		return &simBus{Simulator: chips.NewSimulator(program), now: time.Now()}, nil
	}
	number, err := ParseBus(name)
	if err != nil {
		return nil, err
	}
	return openDevice(number)
}

// simBus is a simulator whose time is the wall clock's.
type simBus struct {
	*chips.Simulator
	now time.Time
}

func (b *simBus) Tx(addr uint16, w, r []byte) error {
	if b.Chip(uint8(addr)) == nil {
		return ErrNoAnswer
	}
	now := time.Now()
	b.Advance(now.Sub(b.now))
	b.now = now
	return b.Simulator.Tx(addr, w, r)
}

func (*simBus) Unbind(uint8) string { return "" }
func (*simBus) Lock(uint8) bool     { return true }
func (*simBus) Close() error        { return nil }

const (
	tries      = 4
	retryPause = 500 * time.Microsecond // longer than a KTD202x's reset
)

// retried makes a transfer until it succeeds, a few times.
func retried(bus Bus, address uint8, w, r []byte) error {
	return retriedWhile(bus, address, w, r, func(error) bool { return true })
}

func retriedWhile(bus Bus, address uint8, w, r []byte, again func(error) bool) (err error) {
	for try := 1; ; try++ {
		if err = bus.Tx(uint16(address), w, r); err == nil || try == tries || !again(err) {
			return err
		}
		time.Sleep(retryPause)
	}
}

// port is one chip on a bus, as a family's monitor sees it.
type port struct {
	bus     Bus
	address uint8
}

func (p port) Read(register byte) (byte, error) {
	var value [1]byte
	err := retried(p.bus, p.address, []byte{register}, value[:])
	return value[0], err
}

func (p port) Write(register, value byte) error {
	return retried(p.bus, p.address, []byte{register, value}, nil)
}
