package link

import (
	"errors"
	"time"
)

const (
	// Tries is how often a transfer is made before it has failed.
	Tries = 4
	// RetryPause is the wait between two tries. It is longer than a KTD202x's reset.
	RetryPause = 500 * time.Microsecond
)

// Retry makes a transfer until it succeeds, a few times. A write that the chip need not
// acknowledge succeeds on its second ErrNACK: the first may have been a missed address.
func Retry(mayNACK bool, transfer func() error) error {
	nacks := 0
	for try := 1; ; try++ {
		err := transfer()
		if errors.Is(err, ErrNACK) {
			nacks++
		}
		switch {
		case mayNACK && transient(err) && (nacks == 2 || try == Tries):
			return nil
		case try == Tries || !transient(err):
			return err
		}
		time.Sleep(RetryPause)
	}
}

// transient reports whether another try is worth its time. A stuck bus takes a second to fail.
func transient(err error) bool {
	_, lost := errors.AsType[*Loss](err)
	_, owned := errors.AsType[*Owner](err)
	return err != nil && !lost && !owned && !errors.Is(err, ErrStuck) && !errors.Is(err, errors.ErrUnsupported)
}

// port is one chip on a bus.
type port struct {
	bus     Bus
	address uint8
}

func (p port) tx(w, r []byte) error {
	transfer := func() error { return p.bus.Tx(uint16(p.address), w, r) }
	_, far := p.bus.(Pipeline)
	if far {
		return transfer()
	}
	return Retry(false, transfer)
}

func (p port) Address() uint8 { return p.address }

func (p port) Read(register byte) (byte, error) {
	var value [1]byte
	err := p.tx([]byte{register}, value[:])
	return value[0], err
}

func (p port) Write(register, value byte) error { return p.tx([]byte{register, value}, nil) }

// readEach reads registers one to a transfer, since not every chip steps through them.
func (p port) readEach(registers []byte) (values []byte, err error) {
	return p.readUntil(registers, func() bool { return false })
}

// readUntil is a readEach that may stop early. A Pipeline's reads hold nothing up, so they never do.
func (p port) readUntil(registers []byte, stop func() bool) (values []byte, err error) {
	pipe, far := p.bus.(Pipeline)
	if far {
		return pipe.ReadEach(p.address, registers)
	}
	for _, register := range registers {
		if stop() {
			break
		}
		value, err := p.Read(register)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// lost words a transfer's error, if it has one.
func (p port) lost(err error) error {
	if err == nil {
		return nil
	}
	return Explain(p.bus, p.address, err)
}
