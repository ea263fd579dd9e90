package engine

import "math/bits"

// SendFunc makes one transfer, and reports whether it was acknowledged. It must not keep the data.
type SendFunc func(address uint8, data []byte, mayNACK bool) bool

// outcome is what became of some transfers.
type outcome int

const (
	wasSent outcome = iota
	overBudget
	wasRefused
)

const (
	// busBudget is the bytes that one call may send: about 5 ms at 100 kHz.
	busBudget = 64
	// transferCost is what a transfer costs beyond its bytes.
	transferCost = 2
	// twiceTries is enough for two acknowledgements from a chip that misses one write and refuses every other.
	twiceTries = 5
	// burstReach finds a dirty register among the next three. To write two clean ones again costs less than a new transfer.
	burstReach = 0b111
)

// registerFile is a copy of the chips' registers, and the only way to the bus.
type registerFile struct {
	send  SendFunc
	drive *Drive
	chips []shadow
	// last is the register that a flush sends after all others, as a mask.
	last uint32
	// brightness, in percent, scales the current registers on their way out.
	brightness byte

	spent    int // bytes of the bus's budget, in this call
	failures int // in a row
	buffer   []byte
}

// shadow is the copy of one chip's registers.
type shadow struct {
	values [Window]byte
	// dirty is the registers that the chip has yet to get.
	dirty uint32
	// tooDim is the enable bits of the pins that the brightness leaves dark.
	tooDim byte
	// The bits in heldMask go out as they are in held, whatever a table writes.
	heldMask, held [Window]byte
}

// forget empties the copy, for a pattern that will set every register that it needs.
func (r *registerFile) forget() {
	for chip := range r.chips {
		r.chips[chip] = shadow{}
	}
	r.last = 0
	if r.drive.Codes > 0 {
		r.last = 1 << r.drive.Enable // or a pin would flash at its old code
	}
}

// put changes a register, which the next flush sends.
func (r *registerFile) put(chip int, register, value byte) {
	s := &r.chips[chip]
	if s.values[register] != value {
		s.values[register] = value
		s.dirty |= 1 << register
	}
}

// mark has the next flush send some registers of every chip, changed or not.
func (r *registerFile) mark(registers uint32) {
	for chip := range r.chips {
		r.chips[chip].dirty |= registers
	}
}

func (r *registerFile) chipAt(address byte) int {
	chip := 0
	for r.drive.Addresses[chip] != address&^MayRefuse {
		chip++
	}
	return chip
}

// record notes what a step leaves in the registers. Those of an OpSet are left for the next flush.
func (r *registerFile) record(step []byte) {
	s := &r.chips[r.chipAt(step[1])]
	data := transferOf(step)
	for i, value := range data[1:] {
		register := int(data[0]) + i
		if register >= Window {
			return
		}
		s.values[register] = value
		if isSet(step[0]) {
			s.dirty |= 1 << register
		}
	}
}

// flush sends the dirty registers.
func (r *registerFile) flush() outcome {
	for chip := range r.chips {
		for r.chips[chip].dirty != 0 {
			result := r.sendDirtyRun(chip)
			if result != wasSent {
				return result
			}
		}
	}
	return wasSent
}

// sendDirtyRun sends a chip's first dirty register, and in the same burst those that closely follow it.
func (r *registerFile) sendDirtyRun(chip int) outcome {
	s := &r.chips[chip]
	wanted := s.dirty &^ r.last
	if wanted == 0 {
		wanted = r.last
	}
	first := bits.TrailingZeros32(wanted)
	end := first + 1
	for r.drive.Bursts && (wanted>>end)&burstReach != 0 {
		end++
	}
	r.buffer = append(r.buffer[:0], byte(first))
	r.buffer = append(r.buffer, s.values[first:end]...)
	r.adjust(chip)
	result := r.transmit(r.drive.Addresses[chip], 1)
	if result == wasSent {
		s.dirty &^= 1<<end - 1<<first
	}
	return result
}

// sendStep makes a step's transfer. The init is sent verbatim, and a pattern at the present brightness.
func (r *registerFile) sendStep(step []byte, verbatim bool) outcome {
	r.buffer = append(r.buffer[:0], transferOf(step)...)
	if !verbatim {
		r.adjust(r.chipAt(step[1]))
	}
	if step[0] >= OpTwice {
		return r.transmit(step[1], 2)
	}
	return r.transmit(step[1], 1)
}

// transmit sends the buffer until the chip has acknowledged it so many times.
func (r *registerFile) transmit(address byte, times int) outcome {
	cost := len(r.buffer) + transferCost
	if r.spent > 0 && r.spent+times*cost > busBudget {
		return overBudget
	}
	mayRefuse := address >= MayRefuse
	tries := 1
	if times > 1 {
		tries = twiceTries
	}
	for try := 0; try < tries && times > 0; try++ {
		r.spent += cost
		firstOfTwo := tries > 1 && try == 0
		if r.send(address&^MayRefuse, r.buffer, mayRefuse || firstOfTwo) {
			times--
			r.failures = 0
		}
	}
	if times > 0 && !mayRefuse {
		return wasRefused
	}
	return wasSent
}
