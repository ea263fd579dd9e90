package link

import (
	"time"

	"ledtui/chips"
)

// Direct is one chip for a caller that times its own transfers. Nothing watches the chip or sets it up again.
type Direct struct {
	chip port
	// pipe is nil on a bus that answers at once.
	pipe Pipeline
}

// Claim locks and identifies a program's first chip, with the guards of any pattern.
func Claim(bus Bus, program *chips.Program, force bool) (Direct, error) {
	pipe, _ := bus.(Pipeline)
	return Direct{port{bus, program.Addresses[0]}, pipe}, claim(bus, program, force)
}

func (d Direct) explain(err error) error { return Advised(d.chip.lost(err)) }

// Read reads one register.
func (d Direct) Read(register byte) (byte, error) {
	value, err := d.chip.Read(register)
	return value, d.explain(err)
}

// Send makes a write and waits out its Settle. On a Pipeline it only posts the write.
func (d Direct) Send(w chips.Write) error {
	if d.pipe != nil {
		time.Sleep(time.Until(d.pipe.Ready()))
		return d.explain(d.pipe.Post(w))
	}
	err := Retry(w.MayNACK, func() error { return d.chip.bus.Tx(uint16(w.Address), w.Bytes(), nil) })
	time.Sleep(w.Settle)
	return d.explain(err)
}

// SendOnce makes a write that need not be acknowledged, and does not try again.
// The result sure is false on a Pipeline, whose far end may have sent the write more than once.
func (d Direct) SendOnce(w chips.Write) (sure bool, err error) {
	if d.pipe != nil {
		w.MayNACK = true
		return false, d.Send(w)
	}
	err = d.chip.bus.Tx(uint16(w.Address), w.Bytes(), nil)
	if transient(err) {
		return true, nil
	}
	return true, d.explain(err)
}

// Flush waits until the chip has all that was sent.
func (d Direct) Flush() error {
	if d.pipe == nil {
		return nil
	}
	return d.explain(d.pipe.Flush())
}

// Farewell gives a far end the writes to make if the connection is lost, in place of any earlier ones.
func (d Direct) Farewell(writes []chips.Write) error {
	if d.pipe == nil {
		return nil
	}
	return d.explain(d.pipe.Farewell(writes))
}
