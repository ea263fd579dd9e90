package bridge_test

import (
	"context"
	"errors"
	"io"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

// board is a far end with chips, on a cable. It lives on the pretend clock of synctest.
type board struct {
	*testing.T
	uart
	cable
	program *chips.Program
	chips   *bustest.Bus
	// resets makes it start afresh whenever its port is opened, as an Arduino does.
	resets bool

	farEnd   program
	born     time.Time
	life     context.Context
	powerOff func()
}

// wire is 100 kHz, which bustest.At100kHz waits out in real time.
var wire = bustest.Faults{PerByte: 90 * time.Microsecond}

func newBoard(t *testing.T, farEnd program, design *chips.Program) *board {
	b := &board{T: t, uart: uart{arrived: make(chan struct{}, 1)}, program: design, chips: bustest.New(design, wire), farEnd: farEnd, born: time.Now()}
	b.attach = func() (io.ReadWriteCloser, error) {
		if b.resets {
			b.restart(time.Second)
		}
		return b.connect(), nil
	}
	b.powerOff = func() {}
	b.restart(0)
	t.Cleanup(func() {
		time.Sleep(10 * time.Second) // for what is still on its way
		b.powerOff()
	})
	return b
}

// restart begins with a bootloader that stays until it has heard nothing for a time, as a Mega's does.
func (b *board) restart(quiet time.Duration) {
	old, stopped := b.powerOff, make(chan struct{})
	life, end := context.WithCancel(context.Background())
	b.powerOff = func() { end(); <-stopped }
	go func() {
		defer close(stopped)
		old()
		for b.life = life; quiet > 0 && life.Err() == nil && b.await(quiet); {
			b.take()
		}
		f := b.farEnd.start(b)
		if err := errors.Join(f.run(b), f.stop()); err != nil {
			b.Error(err)
		}
	}()
}

func (b *board) await(most time.Duration) (arrived bool) {
	select {
	case <-b.arrived:
		return true
	case <-b.life.Done():
	case <-time.After(most):
	}
	return false
}

func (b *board) now() time.Duration     { return time.Since(b.born) }
func (*board) sleep(wait time.Duration) { time.Sleep(wait) }
func (*board) drive(bool)               {}

func (b *board) tx(address uint8, w, r []byte) error { return b.chips.Tx(uint16(address), w, r) }

func (b *board) receive() ([]byte, bool) {
	input := b.take()
	if len(input) == 0 {
		b.await(Ms(20)) // it then reads its clock before it asks again
	}
	return input, b.life.Err() == nil
}

func (b *board) dial() (link.Bus, error) {
	return bridge.Open(context.Background(), bridge.Port{Bus: "serial:test", Path: "the port", Baud: 115200, Open: b.open})
}

// bus is open until the test ends.
func (b *board) bus() link.Bus {
	bus, err := b.dial()
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = bus.Close() })
	return bus
}

// play returns a session that has settled.
func (b *board) play(pattern string) *link.Session {
	s := link.Start("serial:test", b.dial, link.Cue{Program: b.program, Pattern: Pattern(b, b.program, pattern)}, false)
	b.Cleanup(func() { s.Close(true); <-s.Done() })
	b.within(2*time.Second, "light", func() bool { return b.shows(s) })
	return s
}

func (b *board) shows(s *link.Session) bool { return s.Status().State == link.Live && !b.chips.Dark() }

func (b *board) within(most time.Duration, what string, done func() bool) {
	b.Helper()
	for began := time.Now(); !done(); time.Sleep(Ms(5)) {
		if time.Since(began) > most {
			b.Fatalf("still waiting for %s after %v", what, most)
		}
	}
}
