package engine

import "time"

// A table is a list of steps, and each step starts with one of these bytes. A byte below
// OpEnd starts a transfer, and includes its length. The address, the register and the data follow.
const (
	// OpWrite is a plain transfer.
	OpWrite = 0x00
	// OpSet only leaves values in registers, so a player that is late may send just the last values.
	OpSet = 0xc0
	// OpTwice is repeated until two transfers were acknowledged.
	OpTwice = 0xe0
	// MayRefuse, added to an address, says that the chip need not acknowledge.
	MayRefuse = 0x80
)

// The other steps. From OpLoop on, each is followed by a value of four bytes, the high byte first.
const (
	OpEnd    = 0xf0 + iota
	OpAgain  // ends a pass of the loop
	OpYield  // returns to the caller, to learn when the last transfer ended
	OpLoop   // starts a loop of that many passes; 0 is for ever
	OpSettle // waits that many µs from now
	OpWait   // waits that many µs from the last deadline, so that lateness does not add up
	OpLap    // gives the µs of one pass, so that a player that is late can skip passes
	OpRamps  // prepares for ramps: 256 for S-curves, plus what to add to each code
	OpRamp   // ramps for that many µs; the µs of the whole fade follow, and two bytes for each pin's level
)

const (
	// Never is the wait when there is nothing more to do.
	Never time.Duration = -1
	// LongestWait is well within the range of a 32-bit microsecond clock.
	LongestWait = 30 * time.Minute

	// valueStepSize is the bytes of a step that has a value.
	valueStepSize = 5
	// shortLengthMask is where OpSet and OpTwice have their length.
	shortLengthMask = 0x1f
)

func valueAt(bytes []byte) uint32 {
	return uint32(bytes[0])<<24 | uint32(bytes[1])<<16 | uint32(bytes[2])<<8 | uint32(bytes[3])
}

func timeAt(bytes []byte) time.Duration { return time.Duration(valueAt(bytes)) * time.Microsecond }

func isTransfer(op byte) bool { return op < OpEnd }

func isSet(op byte) bool { return op >= OpSet && op < OpTwice }

// transferOf is the register and the data of a step that is a transfer.
func transferOf(step []byte) []byte {
	length := step[0]
	if length >= OpSet {
		length &= shortLengthMask
	}
	return step[2:][:length]
}

// afterTransfer is the steps that follow a transfer.
func afterTransfer(step []byte) []byte { return step[2+len(transferOf(step)):] }

// sooner is the shorter of two waits, either of which may be Never.
func sooner(a, b time.Duration) time.Duration {
	if a == Never || (b != Never && b < a) {
		return b
	}
	return a
}
