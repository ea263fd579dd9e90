// Package burst sends changed registers in the fewest bus bytes.
package burst

import (
	"math/bits"

	"ledtui/chips"
)

// Overhead is what a transfer costs beyond its data: start, address and register.
const Overhead = 3

// Clocks is how long a write of some data bytes holds the bus: a start, a stop,
// and nine clocks for each byte, the address and the register included.
func Clocks(data int) int { return 2 + 9*(2+data) }

// Append adds the writes that turn the registers from first on from old into
// next. It rewrites a gap between two changes when that is cheaper than a new
// transfer. The writes share next's memory.
func Append(writes []chips.Write, address uint8, first byte, old, next []byte) []chips.Write {
	start, end := -1, 0
	flush := func() {
		if start >= 0 {
			writes = append(writes, chips.Write{Address: address, Register: first + byte(start), Data: next[start:end:end]})
		}
	}
	for i := range next {
		if old[i] == next[i] {
			continue
		}
		if start < 0 || i-end >= Overhead {
			flush()
			start = i
		}
		end = i + 1
	}
	flush()
	return writes
}

// Cost is the bus bytes that Append spends on the registers whose bits are set.
func Cost(changed uint16) int {
	cost := 0
	for changed != 0 {
		gap := bits.TrailingZeros16(changed)
		changed >>= gap + 1
		if cost == 0 {
			gap = Overhead
		}
		cost += min(gap, Overhead) + 1
	}
	return cost
}
