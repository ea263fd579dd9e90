package bustest

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"ledtui/chips"
)

// Singly spells writes such as "03=40 00" one register at a time, since a board may split a burst.
func Singly(writes []string) (spelled []string) {
	for _, write := range writes {
		first, values, _ := strings.Cut(write, "=")
		register, _ := strconv.ParseInt(first, 16, 0) // a wrong spelling shows in the comparison
		for i, value := range strings.Fields(values) {
			spelled = append(spelled, fmt.Sprintf("%02x=%s", int(register)+i, value))
		}
	}
	return spelled
}

// LeastGap takes the writes, and returns the shortest time between two. A busy machine can only make that longer.
func (b *Bus) LeastGap() time.Duration {
	least := chips.Endless
	log := b.Take()
	for i := 1; i < len(log); i++ {
		least = min(least, log[i].At.Sub(log[i-1].At))
	}
	return least
}
