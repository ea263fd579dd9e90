package capture

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/regimage"
)

// transfer is one message on the bus, to any device.
type transfer struct {
	Write
	read bool
	// bus is empty if the format does not name it.
	bus string
	// unanswered says that the address itself was refused.
	unanswered bool
}

// view is the chips' traffic under one reading of the capture's addresses: as 7 bits, or as 8.
type view struct {
	seen      bool
	writes    []Write
	pointer   byte
	pointed   bool
	firstRead regimage.Image
}

// collector keeps the transfers that are the chips'.
type collector struct {
	Options
	Capture
	err error

	// plain reads the addresses as 7 bits, and shifted as 8. Only an analyser's capture may have 8.
	plain, shifted view
	mayShift       bool
	unshiftable    bool
	addresses      [256]bool
	bus            string
	kept, unsaid   int
	// firstWrite has the line of the first write to each address, as the capture spells it.
	firstWrite map[uint8]int
	// skippedWrite says why the first of a script's writes to the chips was skipped, if any was.
	skippedWrite *Note
}

const mostNotes = 100

func (c *collector) note(line int, format string, args ...any) {
	if len(c.Notes) >= mostNotes {
		c.unsaid++
		return
	}
	note := Note{line, fmt.Sprintf(format, args...)}
	if !slices.Contains(c.Notes, note) {
		c.Notes = append(c.Notes, note)
	}
}

func (c *collector) add(t transfer) {
	c.addresses[t.Address] = true
	_, known := c.firstWrite[t.Address]
	if !known && !t.read && !t.unanswered && len(t.Bytes) > 1 {
		c.firstWrite[t.Address] = t.Line
	}
	c.unshiftable = c.unshiftable || t.Address&1 == 1 && !t.read
	if slices.Contains(c.Addresses, t.Address) {
		c.keep(&c.plain, t)
	} else if c.wanted(t.Address) {
		t.Address >>= 1
		c.keep(&c.shifted, t)
	}
}

func (c *collector) keep(v *view, t transfer) {
	v.seen = true
	switch {
	case t.unanswered:
		c.note(t.Line, "skipped: 0x%02x did not answer", t.Address)
	case len(t.Bytes) == 0:
	case t.read:
		for _, value := range t.Bytes {
			if v.pointed && !v.firstRead.Known[v.pointer] {
				v.firstRead.Set(v.pointer, value)
			}
			v.pointer++
		}
	case len(t.Bytes) == 1 && t.Refused > 0:
		c.note(t.Line, "skipped: the register byte %02x was not acknowledged", t.Bytes[0])
	case len(t.Bytes) == 1:
		v.pointer = t.Bytes[0]
		v.pointed = true
	case t.bus != "" && c.bus != "" && t.bus != c.bus:
		c.note(t.Line, "skipped: this 0x%02x is on bus %s, and the first one on bus %s", t.Address, t.bus, c.bus)
	case len(t.Bytes) > limits.WriteBytes+1:
		c.note(t.Line, "skipped: a write of over %d bytes", limits.WriteBytes)
	case c.kept == limits.RawWrites:
		c.err = fmt.Errorf("line %d: the chip gets over %d writes; cut the capture down to the part that matters", t.Line, limits.RawWrites)
	default:
		t.Bytes = slices.Clone(t.Bytes)
		v.writes = append(v.writes, t.Write)
		v.pointed = false
		c.bus = cmp.Or(c.bus, t.bus)
		c.kept++
	}
}

// noteOtherDevices notes the writes that went to other devices. Shift is 1 if the capture's addresses have 8 bits.
func (c *collector) noteOtherDevices(shift int) {
	var others []uint8
	var lines []int
	for address, line := range c.firstWrite {
		address >>= shift
		if !slices.Contains(c.Addresses, address) {
			others, lines = append(others, address), append(lines, line)
		}
	}
	if others != nil {
		slices.Sort(others)
		c.Notes = append(c.Notes, Note{slices.Min(lines), fmt.Sprintf(
			"skipped: every write to %s; for a row of chips, give all their addresses with --address", text.Addresses(slices.Compact(others)))})
	}
}

func (c *collector) finish() error {
	shift := 0
	if c.mayShift && !c.unshiftable && (c.shifted.seen && !c.plain.seen || slices.Contains(c.addresses[0x80:], true)) {
		c.plain, shift = c.shifted, 1
		c.note(0, "the addresses are taken to have 8 bits, so 0x%02x is 0x%02x", c.Addresses[0]<<1, c.Addresses[0])
	}
	if len(c.plain.writes) > 0 {
		c.Sequences = append(c.Sequences, Sequence{Writes: c.plain.writes})
	}
	if len(c.Sequences) > 0 { // otherwise the error names them
		c.noteOtherDevices(shift)
	}
	c.FirstRead = c.plain.firstRead
	if c.unsaid > 0 {
		c.Notes = append(c.Notes, Note{0, fmt.Sprintf("and %d more such notes", c.unsaid)})
	}
	var seen []uint8
	for address, is := range c.addresses {
		if is {
			seen = append(seen, uint8(address))
		}
	}
	switch {
	case c.err != nil || c.Dump != nil || len(c.Sequences) > 0:
		return c.err
	case c.skippedWrite != nil:
		return fmt.Errorf("this script sends no writes to %s that can be known: they were all skipped, first at line %d (%s); write them as plain i2cset lines, or capture the bus",
			text.Addresses(c.Addresses), c.skippedWrite.Line, c.skippedWrite.Message)
	case c.plain.seen:
		return fmt.Errorf("nothing is written to %s in this %s; capture while the firmware sets the LEDs", text.Addresses(c.Addresses), c.Format)
	case seen == nil && c.Exact:
		return errors.New("this script sends no writes that can be known without running it")
	case seen == nil:
		return errors.New("no transfer could be read in this " + c.Format)
	}
	return fmt.Errorf("there is no traffic for %s, only for %s; choose one with --address", text.Addresses(c.Addresses), text.Addresses(seen))
}

// hexByte reads "7f" or "0x7F".
func hexByte(s string) (byte, error) {
	value, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(s)), "0x"), 16, 8)
	if err != nil {
		return 0, fmt.Errorf("%s is not a byte in hex; export the capture again in hex", text.Quote(s))
	}
	return byte(value), nil
}

// seconds reads a time, to the microsecond.
func seconds(s string) (time.Duration, error) {
	const longest = 4e9
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(s), ",", ".", 1), 64)
	if err != nil || !(value > -longest && value < longest) {
		return 0, fmt.Errorf("%s is not a time in seconds", text.Quote(s))
	}
	return time.Duration(value * 1e9).Round(time.Microsecond), nil
}

// wanted reports whether an address may be a chip's, with 7 bits or with 8.
func (c *collector) wanted(address uint8) bool {
	return slices.Contains(c.Addresses, address) || c.mayShift && slices.Contains(c.Addresses, address>>1)
}
