package chips

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// Register is one entry of a chip's map.
type Register struct {
	Address  byte
	Name     string
	Reset    byte
	Fields   []Field
	ReadOnly bool
	// Volatile bits change by themselves. Restart bits cannot change under a
	// running pattern. Factory bits must stay 0.
	Volatile, Restart, Factory byte
	// Twice registers take a value on the second of two writes, and may refuse
	// the first. Last registers switch the chip on, so they are restored last.
	Twice, Last bool
	// MA, for a current register, is the current that a code sets. Codes above Top add nothing.
	MA  func(code byte) float64
	Top byte
	// Refuses reports whether the chip takes a value without acknowledging it. It may be nil.
	Refuses func(value byte) bool
}

// Field is some bits of a register.
type Field struct {
	Name string
	Mask byte
	// Words says what a value means. It is empty if the chip's other registers make the field irrelevant.
	Words func(value byte, chip Chip) string
	// Quiet leaves the field out of a summary while it is 0.
	Quiet bool
}

// Value is the field's part of a register's value.
func (f Field) Value(register byte) byte { return register & f.Mask >> bits.TrailingZeros8(f.Mask) }

// Describe sums up a value in words: "normal, fade 125 ms".
func (r *Register) Describe(value byte, chip Chip) string {
	var words []string
	for _, field := range r.Fields {
		v := field.Value(value)
		if v != 0 || !field.Quiet {
			words = append(words, field.Words(v, chip))
		}
	}
	words = slices.DeleteFunc(words, func(w string) bool { return w == "" })
	if len(words) == 0 {
		return "nothing set"
	}
	return strings.Join(words, ", ")
}

// Register finds a register by its address. It is nil outside the map.
func (s *Spec) Register(address byte) *Register {
	i, found := slices.BinarySearchFunc(s.Registers, address, func(r Register, a byte) int { return int(r.Address) - int(a) })
	if !found {
		return nil
	}
	return &s.Registers[i]
}

// Target is the register that byte i of a transfer's data goes to.
func (s *Spec) Target(first byte, i int) byte {
	if s.SingleWrites {
		i %= 4 // the LDS8160 wraps after four registers
	}
	return first + byte(i)
}

// review names what is wrong with a write on any chip.
func (s *Spec) review(chip Chip, first byte, data []byte) (reports []string) {
	if s.SingleWrites && len(data) > 1 {
		reports = append(reports, "a burst on this chip wraps after four registers; write one register in each transfer")
	}
	outside := false
	for i, value := range data {
		address := s.Target(first, i)
		switch r := s.Register(address); {
		case r == nil && !outside:
			outside = true
			where := "outside the map"
			smaller, ok := chip.(smallerPart)
			if ok && smaller.Lacks(address) != "" {
				where += ": it is for " + smaller.Lacks(address) + ", which this part does not have"
			}
			reports = append(reports, fmt.Sprintf("register %02x is %s, so the write is ignored; shorten or remove it", address, where))
		case r == nil:
		case r.ReadOnly:
			reports = append(reports, r.Name+" is read-only, so the write is ignored; remove it")
		case value&r.Factory != 0:
			reports = append(reports, fmt.Sprintf("%s = %02x sets factory bits; write %02x", r.Name, value, value&^r.Factory))
		case r.MA != nil && value > r.Top:
			reports = append(reports, fmt.Sprintf("%s = %02x is above full scale, where every code gives %g mA; scale the colour to at most %02x",
				r.Name, value, r.MA(r.Top), r.Top))
		}
	}
	return reports
}

// mayRefuse reports whether a chip that takes a write may still not acknowledge it.
func (s *Spec) mayRefuse(w Write, previous *Write) bool {
	last := func(w Write) byte { return s.Target(w.Register, len(w.Data)-1) }
	for i, value := range w.Data {
		r := s.Register(s.Target(w.Register, i))
		if r != nil && r.Refuses != nil && r.Refuses(value) {
			return true
		}
	}
	second := previous != nil && previous.MayNACK && previous.Address == w.Address && last(*previous) == last(w)
	r := s.Register(last(w))
	return r != nil && r.Twice && !second
}
