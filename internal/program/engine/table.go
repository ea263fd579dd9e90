package engine

import "time"

// A table is a list of steps. One that starts below OpSet is a transfer: its
// length, the address, the register and the data.
const (
	// OpSet, plus the length, is a transfer that only leaves values in registers,
	// so that a player that is late can send just the last of them.
	OpSet = 0xc0
	// OpTwice, plus the length, is a transfer to repeat until two were acknowledged.
	OpTwice = 0xe0
	// MayRefuse, added to an address, says that the chip need not acknowledge.
	MayRefuse = 0x80
)

// The other steps. From OpLoop on, each has a value of four bytes, the high one first.
const (
	OpEnd    = 0xf0 + iota
	OpAgain  // ends a loop
	OpYield  // returns to the caller, to learn when the last transfer ended
	OpLoop   // starts a loop of that many passes; 0 is for ever
	OpSettle // waits that many µs from now
	OpWait   // waits that many µs from the last deadline, so that lateness does not add up
	OpLap    // gives a loop's length in µs, so that a player that is late can skip passes
	OpRamps  // starts ramping: 256 for S-curves, plus what to add to each code
	OpRamp   // ramps for that many µs; then come the whole fade's µs, and two bytes for each pin's level
)

// Never is the wait of a player that has no more to do.
const Never time.Duration = -1

// valueStep is the size of a step with a value.
const valueStep = 5

func valueAt(bytes []byte) uint32 {
	return uint32(bytes[0])<<24 | uint32(bytes[1])<<16 | uint32(bytes[2])<<8 | uint32(bytes[3])
}

func timeAt(bytes []byte) time.Duration { return time.Duration(valueAt(bytes)) * time.Microsecond }

// transferAt is the register and the data of a step that is a transfer.
func transferAt(step []byte) []byte {
	length := step[0]
	if length >= OpSet {
		length &= 0x1f
	}
	return step[2:][:length]
}

// Window is how many registers, from 0, a player keeps a copy of.
const Window = 16

// Drive describes a design's chips. Its masks have a bit for each register of the window.
type Drive struct {
	Addresses []uint8
	// Frame is the registers that hold all the light of a pattern that the host plays.
	Frame uint16
	// Bursts says that a transfer may write several registers.
	Bursts bool

	// Currents is the registers that brightness scales. A code, which is at most Top,
	// gives code+Bias steps of current, so with a bias even code 0 is lit.
	Currents  uint16
	Top, Bias byte

	// Pins are the outputs of one chip, in the order of their bits in the Enable register. A chip with a fade engine has none.
	Pins   []Pin
	Enable byte
	Curve  Curve
}

// rampsCurrents reports whether ramps write the current registers, which brightness then scales in place of their levels.
func (d *Drive) rampsCurrents() bool { return d.Frame&d.Currents != 0 }

// Pin is an output that the host ramps.
type Pin struct {
	// Register takes its code, which other pins may share.
	Register byte
	// Field is its bits in the enable register, and On their value while it is lit.
	Field, On byte
}

// Curve turns a level, which is proportional to the light, into a code from 0 to Top.
// In 1/65536 of a level, code 1 starts at First and each up to Knee starts Step later.
// Each after that starts Growth/65536 times later than the one before.
type Curve struct {
	First, Step uint32
	Growth      uint16
	Knee, Top   byte
}

// Starts is the least level of each code from 1.
func (c Curve) Starts() []uint16 {
	starts, at := make([]uint16, c.Top), c.First
	for i := range starts {
		starts[i] = uint16(at >> 16)
		if i+1 < int(c.Knee) {
			at += c.Step
		} else {
			at += at >> 16 * uint32(c.Growth)
		}
	}
	return starts
}
