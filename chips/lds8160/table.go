package lds8160

import "math"

// A table has an entry every 5 °C from −35 to 120 °C. An entry's index is its T-code.
const (
	entries        = 32
	tableBytes     = entries / 2
	coldest        = -35
	entryStep      = 5
	referenceEntry = 12 // 25 °C

	mostSteps     = 7
	invalidNibble = 0x8
)

func celsiusOf(entry int) int { return coldest + entryStep*entry }

// entryAt is the entry at or below a temperature. We assume that the chip rounds down too.
func entryAt(celsius float64) int {
	return int(min(max(math.Floor((celsius-coldest)/entryStep), 0), entries-1))
}

func signed(nibble byte) int {
	if nibble == invalidNibble {
		return 0
	}
	return int(int8(nibble<<4) >> 4)
}

// table holds the difference of each entry from its neighbour, two to a byte, with the colder entry in the low nibble.
// The differences add up outward from 25 °C.
type table [tableBytes]byte

func (t *table) nibble(entry int) byte { return t[entry/2] >> (4 * (entry % 2)) & 0xf }

// weight is how many codes one step is worth at an entry, given register 4B.
func weight(entry int, double byte) int {
	if double&doubleBit != 0 && entry >= int(double&tCodeMask) {
		return 2
	}
	return 1
}

// outward visits every entry but 25 °C, moving away from 25 °C. Inner is the neighbour that the entry adds to.
func outward(each func(entry, inner int)) {
	for entry := referenceEntry + 1; entry < entries; entry++ {
		each(entry, entry-1)
	}
	for entry := referenceEntry - 1; entry >= 0; entry-- {
		each(entry, entry+1)
	}
}

// totals is the correction at each entry, in PWM codes. Positive is brighter here; see signs.
func (t *table) totals(double byte) (totals [entries]int) {
	outward(func(entry, inner int) { totals[entry] = totals[inner] + signed(t.nibble(entry))*weight(entry, double) })
	return totals
}

// fitTable makes the table nearest to the wanted totals. It rounds the running total, so that errors do not add up.
// Steep marks the entries that needed more than a nibble holds.
func fitTable(wanted func(entry int) float64, double byte) (t table, steep [entries]bool) {
	var totals [entries]int
	outward(func(entry, inner int) {
		w := weight(entry, double)
		steps := int(math.Round((wanted(entry) - float64(totals[inner])) / float64(w)))
		held := min(max(steps, -mostSteps), mostSteps)
		totals[entry], steep[entry] = totals[inner]+held*w, held != steps
		t[entry/2] |= byte(held) & 0xf << (4 * (entry % 2))
	})
	return t, steep
}
