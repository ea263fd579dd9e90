package model

import (
	"fmt"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// String is the line as a file has it: "03=40 00", "69:02=b0" or "wait 50ms".
func (w Write) String() string {
	switch {
	case len(w.Data) == 0:
		return "wait " + units.CompactDuration(w.Wait)
	case w.Address != 0:
		return fmt.Sprintf("%02x:%02x=% x", w.Address, w.Register, w.Data)
	}
	return fmt.Sprintf("%02x=% x", w.Register, w.Data)
}

// UnmarshalText reads a line in the form that String gives.
func (w *Write) UnmarshalText(line []byte) (err error) {
	*w = Write{}
	typed := strings.ToLower(strings.TrimSpace(string(line)))
	wait, ok := strings.CutPrefix(typed, "wait")
	if ok {
		w.Wait, err = units.ParseDuration(strings.TrimSpace(wait))
		return err
	}
	target, data, _ := strings.Cut(typed, "=")
	address, register, addressed := strings.Cut(target, ":")
	if !addressed {
		address, register = "00", target
	}
	var values []byte
	for _, digits := range append([]string{address, register}, units.Fields(data)...) {
		value, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimSpace(digits), "0x"), 16, 8)
		if err != nil {
			values = nil
			break
		}
		values = append(values, byte(value))
	}
	if len(values) < 3 {
		return fmt.Errorf(`%s is not a write; use hex bytes as in "03=40 00" or "69:02=b0", or "wait 50ms"`, text.Quote(string(line)))
	}
	w.Address, w.Register, w.Data = values[0], values[1], values[2:]
	if addressed {
		return units.CheckAddress(w.Address)
	}
	return nil
}
