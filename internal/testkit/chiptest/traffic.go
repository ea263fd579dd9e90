package chiptest

import (
	"slices"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/model"
)

// RandomTraffic draws a design of one raw pattern, for one chip or two. It first
// fills the registers, so that most draws light something, and then writes and waits at random.
func RandomTraffic(t *rapid.T, part string) model.Design {
	design := model.Design{Chip: part}
	spec := Compile(t, design).Spec
	design.Addresses = spec.Addresses[:rapid.IntRange(1, min(2, spec.MaxChips)).Draw(t, "chips")]
	writable := slices.DeleteFunc(slices.Clone(spec.Registers), func(r chips.Register) bool { return r.ReadOnly })
	var writes []model.Write
	write := func(address uint8, r chips.Register, lively bool) {
		w := model.Write{Address: address, Register: r.Address, Data: []byte{randomValue(t, r, lively)}}
		writes = append(writes, w)
		if r.Twice {
			writes = append(writes, w)
		}
	}
	for _, address := range design.Addresses {
		for _, r := range writable {
			write(address, r, true)
		}
	}
	for range rapid.IntRange(0, 8).Draw(t, "lines") {
		if rapid.Bool().Draw(t, "wait") {
			writes = append(writes, model.Write{Wait: time.Duration(rapid.IntRange(1, 60).Draw(t, "time")) * 97 * time.Millisecond})
		} else {
			write(rapid.SampledFrom(design.Addresses).Draw(t, "address"), rapid.SampledFrom(writable).Draw(t, "register"), false)
		}
	}
	design.Patterns = []model.Pattern{{Name: "raw", Writes: writes}}
	return design
}

// randomValue is any byte. A lively one seldom resets the chip, or counts for long.
func randomValue(t *rapid.T, r chips.Register, lively bool) byte {
	// Multiplied, since small numbers are drawn most often.
	value := byte(rapid.IntRange(0, 255).Draw(t, r.Name)*151 + 0x98)
	switch {
	case r.Twice:
		return []byte{0xff, 1, 2, 3, 0}[value%5]
	case !lively || r.Last:
		return value
	case r.Refuses != nil && r.Refuses(value):
		return value & 0xf8
	}
	return value &^ r.Volatile &^ r.Factory
}
