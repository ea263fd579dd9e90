package tweak

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// ErrNeedsChip refuses a tweak of a field or a bit while the rest of its register is not known.
var ErrNeedsChip = errors.New("the rest of the register is not known")

// Parse reads IRED1=0x40, 02=83, 75:IRED1=8mA, CONTROL.EN_MODE=night or CONTROL.5=1. The names of a
// field's values can depend on other registers, which chipAt gives; it returns nil if they are not known.
func Parse(program *chips.Program, typed string, chipAt func(address uint8) chips.Chip) (Tweak, error) {
	place, value, ok := strings.Cut(typed, "=")
	if !ok {
		return Tweak{}, errors.New("write a register and its value, as in 02=83")
	}
	address := program.Addresses[0]
	prefix, rest, hasPrefix := strings.Cut(place, ":")
	if hasPrefix {
		address, ok = hexByte(prefix)
		if !ok || !slices.Contains(program.Addresses, address) {
			return Tweak{}, fmt.Errorf("%s is not this design's chip, at %s", text.Quote(prefix), text.Addresses(program.Addresses))
		}
		place = rest
	}
	name, part, partly := strings.Cut(place, ".")
	r, err := findRegister(&program.Spec, strings.TrimSpace(name))
	if err != nil {
		return Tweak{}, err
	} else if !partly {
		code, err := ParseValue(r, value)
		return New(address, r, 0xff, code), err
	}
	field, err := findField(r, strings.TrimSpace(part))
	if err != nil {
		return Tweak{}, err
	}
	chip := chipAt(address)
	if chip == nil {
		return Tweak{}, ErrNeedsChip
	}
	code, err := parseField(field, strings.TrimSpace(value), chip)
	return New(address, r, field.Mask, With(chip.Read(r.Address), field, code)), err
}

// With is a register's value with a field's changed.
func With(register byte, field chips.Field, value byte) byte {
	return register&^field.Mask | value<<bits.TrailingZeros8(field.Mask)&field.Mask
}

func hexByte(typed string) (byte, bool) {
	digits := strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(typed)), "0x"), "h")
	value, err := strconv.ParseUint(digits, 16, 8)
	return byte(value), err == nil && len(digits) <= 2
}

func findRegister(spec *chips.Spec, name string) (*chips.Register, error) {
	var names []string
	for i, r := range spec.Registers {
		names = append(names, r.Name)
		if strings.EqualFold(r.Name, name) {
			return &spec.Registers[i], nil
		}
	}
	address, ok := hexByte(name)
	if !ok {
		return nil, fmt.Errorf("no register %s; %s", text.Quote(name), text.Suggest(strings.ToUpper(name), names))
	} else if spec.Register(address) == nil {
		return nil, fmt.Errorf("register %02x is not in this chip's map; ledtui chips lists those that are", address)
	}
	return spec.Register(address), nil
}

// findField takes a bit's number as a field of its own.
func findField(r *chips.Register, name string) (chips.Field, error) {
	if bit, err := strconv.Atoi(name); err == nil && bit >= 0 && bit < 8 {
		return chips.Field{Name: "bit " + name, Mask: 1 << bit, Words: func(byte, chips.Chip) string { return "" }}, nil
	}
	var names []string
	for _, field := range r.Fields {
		names = append(names, field.Name)
		if strings.EqualFold(field.Name, name) {
			return field, nil
		}
	}
	return chips.Field{}, fmt.Errorf("%s has no field %s; use %s", r.Name, text.Quote(name), text.List(append(names, "a bit from 0 to 7"), "or"))
}

// ParseValue reads a whole register: in hex, in eight bits after 0b, or for a current in mA.
func ParseValue(r *chips.Register, typed string) (byte, error) {
	typed = strings.ToLower(strings.TrimSpace(typed))
	value, ok := hexByte(typed)
	if ok {
		return value, nil
	} else if value, err := strconv.ParseUint(typed, 0, 8); err == nil && strings.HasPrefix(typed, "0b") {
		return byte(value), nil
	}
	mA, err := units.ParseNumber(typed, "mA")
	if r.MA == nil || err != nil || !strings.HasSuffix(typed, "ma") {
		return 0, fmt.Errorf("%s is no value for %s; use hex from 00 to ff", text.Quote(typed), r.Name)
	}
	nearest := byte(0)
	for code := range r.Top {
		if math.Abs(r.MA(code+1)-mA) < math.Abs(r.MA(nearest)-mA) {
			nearest = code + 1
		}
	}
	if r.MA(nearest) != mA {
		return 0, fmt.Errorf("%s has no code for %s; the nearest is %s", r.Name, typed, units.MA(r.MA(nearest)))
	}
	return nearest, nil
}

// parseField takes a value's number, its name, or the last words of its name if no other ends with them.
func parseField(field chips.Field, typed string, chip chips.Chip) (byte, error) {
	top := field.Value(0xff)
	if value, err := strconv.ParseUint(typed, 0, 8); err == nil && byte(value) <= top {
		// A datasheet's 0011 is bits, but ParseUint reads a leading zero as octal.
		if decimal, err := strconv.ParseUint(typed, 10, 64); err == nil && decimal != value {
			return 0, fmt.Errorf("%s is ambiguous for %s; write 0b%s for bits, or a number without the leading zero", text.Quote(typed), field.Name, typed)
		}
		return byte(value), nil
	}
	plain := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, " ", "")) }
	var names []string
	var partial []byte
	for value := range int(top) + 1 {
		name := field.Words(byte(value), chip)
		if name == "" {
			continue
		}
		names = append(names, text.Quote(name))
		if plain(name) == plain(typed) {
			return byte(value), nil
		} else if slices.ContainsFunc(suffixes(name), func(s string) bool { return plain(s) == plain(typed) }) {
			partial = append(partial, byte(value))
		}
	}
	if len(partial) == 1 {
		return partial[0], nil
	}
	const mostListed = 8
	if len(names) > mostListed {
		names = names[:1]
	}
	return 0, fmt.Errorf("%s is no value for %s; use %s", text.Quote(typed), field.Name, text.List(append(names, fmt.Sprintf("a number from 0 to %d", top)), "or"))
}

// suffixes are a name without its first words: "125 ms" of "fade 125 ms".
func suffixes(name string) (all []string) {
	for _, rest, ok := strings.Cut(name, " "); ok; _, rest, ok = strings.Cut(rest, " ") {
		all = append(all, rest)
	}
	return all
}
