package remote

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/internal/link"
)

// ErrUnsure answers a probe, which is a Write of a register alone, if the far end cannot tell an
// absent chip from a probe that its adapter refuses.
var ErrUnsure = errors.New("unsure")

// doubts let real writes stand in for probes that tell nothing. Such a probe passes,
// and the writes that follow show whether a chip is there.
type doubts struct {
	// probesWork says that a probe has found a chip on this bus, so one that finds none can be trusted.
	probesWork bool
	of         map[uint8]*doubt
}

// doubt is what is known of an address whose probe told nothing.
type doubt struct {
	// firstWrite is the first one sent there. It was meant for a chip in any state, so it is safe to repeat.
	firstWrite []byte
	// answered says that some write was acknowledged, and missed that the latest was not.
	answered, missed bool
}

// settle takes the result of a request, and returns the error to pass on.
func (d *doubts) settle(bus fmt.Stringer, request Request, err error) error {
	if request.Kind != Write && request.Kind != Post || errors.Is(err, ErrHalted) {
		return err
	}
	if len(request.Bytes) == 1 {
		return d.settleProbe(request.Address, err)
	}
	chip := d.of[request.Address]
	if chip == nil || request.MayNACK { // such a write passes whether a chip is there or not
		return err
	}
	if chip.firstWrite == nil {
		chip.firstWrite = request.Bytes
	}
	chip.missed = errors.Is(err, link.ErrNoAnswer)
	chip.answered = chip.answered || err == nil
	if chip.missed && !chip.answered && request.Kind == Post {
		return &link.Loss{Reason: fmt.Sprintf("nothing answers at 0x%02x on %s", request.Address, bus), Advice: "check the power, the wiring and the address"}
	}
	return err
}

func (d *doubts) settleProbe(address uint8, err error) error {
	switch {
	case err == nil:
		d.probesWork = true
		clear(d.of)
		return nil
	case !errors.Is(err, ErrUnsure):
		return err
	case d.probesWork:
		return link.ErrNoAnswer
	}
	if d.of == nil {
		d.of = map[uint8]*doubt{}
	}
	if d.of[address] == nil {
		d.of[address] = &doubt{}
	}
	return nil
}

// probe is the request that looks for a chip. If the chip has missed a write, and probes tell nothing, that is a real write.
func (b *Bus) probe(address, register uint8) Request {
	b.mu.Lock()
	defer b.mu.Unlock()
	chip := b.doubts.of[address]
	if chip != nil && chip.missed {
		return Request{Kind: Write, Address: address, Bytes: chip.firstWrite}
	}
	return Request{Kind: Write, Address: address, Bytes: []byte{register}}
}

// Unconfirmed are the addresses whose probe has passed although nothing has answered there.
func (b *Bus) Unconfirmed() (addresses []uint8) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for address, chip := range b.doubts.of {
		if !chip.answered {
			addresses = append(addresses, address)
		}
	}
	slices.Sort(addresses)
	return addresses
}
