// Package sim is a bus with simulated chips on it, whose time is the wall clock's.
package sim

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
)

// Name is the name of the bus.
const Name = "sim"

type bus struct {
	chips *chips.Simulator
	now   time.Time
}

// Open powers on a program's chips.
func Open(program *chips.Program) link.Bus {
	return &bus{chips: chips.NewSimulator(program), now: time.Now()}
}

func (b *bus) Tx(addr uint16, w, r []byte) error {
	if b.chips.Chip(uint8(addr)) == nil {
		return link.ErrNoAnswer
	}
	now := time.Now()
	b.chips.Advance(now.Sub(b.now))
	b.now = now
	if b.chips.Tx(addr, w, r) != nil {
		return link.ErrNACK
	}
	return nil
}

func (*bus) Force()           {}
func (*bus) Lock(uint8) error { return nil }
func (*bus) Reopen() error    { return nil }
func (*bus) Close() error     { return nil }
func (*bus) String() string   { return Name }
