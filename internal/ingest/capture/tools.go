package capture

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

var errUnresolved = errors.New("it uses a value that only running the script could tell")

// number follows C, so 010 is 8.
func number(word string, bits int) (uint64, error) {
	value, err := strconv.ParseUint(word, 0, bits)
	switch {
	case strings.Contains(word, unresolved):
		return 0, errUnresolved
	case err != nil || strings.ContainsAny(word, "_oO") || strings.HasPrefix(word, "0b"):
		return 0, fmt.Errorf("%s is not a number of %d bits", text.Quote(word), bits)
	}
	return value, nil
}

// parseTool gives the transfers of an i2cset or i2ctransfer command.
func parseTool(name string, words []string) (transfers []transfer, err error) {
	for ; len(words) > 0 && strings.HasPrefix(words[0], "-"); words = words[1:] {
		if strings.Contains(words[0], "m") {
			return nil, errors.New("-m changes only some bits of a register, whose other bits are not known")
		}
	}
	if len(words) < 2 {
		return nil, fmt.Errorf("%s has too few arguments", name)
	}
	if name == "i2cset" {
		transfers, err = parseSet(words[1:])
	} else {
		transfers, err = parseTransfer(words[1:])
	}
	for i := range transfers {
		if _, err := strconv.Atoi(words[0]); err == nil {
			transfers[i].bus = words[0]
		}
	}
	return transfers, err
}

func parseSet(words []string) ([]transfer, error) {
	mode := "b"
	if last := words[len(words)-1]; len(words) > 1 && last != "" && len(last) <= 2 && strings.ContainsAny(last[:1], "bwcis") {
		mode, words = last, words[:len(words)-1]
	}
	address, err := number(words[0], 7)
	if err != nil {
		return nil, err
	}
	t := transfer{Write: Write{Address: uint8(address)}}
	for i, word := range words[1:] {
		isWord := i > 0 && mode == "w"
		value, err := number(word, map[bool]int{false: 8, true: 16}[isWord])
		if err != nil {
			return nil, err
		}
		if i == 1 && mode == "s" {
			t.Bytes = append(t.Bytes, byte(len(words)-2))
		}
		if t.Bytes = append(t.Bytes, byte(value)); isWord {
			t.Bytes = append(t.Bytes, byte(value>>8))
		}
	}
	switch {
	case len(mode) > 1:
		return nil, errors.New("it adds a packet error code, which these chips would take as data")
	case len(words) > 3 && mode != "i" && mode != "s":
		return nil, errors.New("i2cset refuses several values without the mode i")
	}
	return []transfer{t}, nil
}

var description = regexp.MustCompile(`^([rw])([^@]+)(?:@(.+))?$`)

func parseTransfer(words []string) (transfers []transfer, err error) {
	address := ""
	for len(words) > 0 {
		d := description.FindStringSubmatch(words[0])
		if d == nil {
			return nil, fmt.Errorf("%s is not a message such as w2@0x74; the length counts the register byte", text.Quote(strings.ReplaceAll(words[0], unresolved, "$")))
		}
		if words = words[1:]; d[3] != "" {
			address = d[3]
		}
		to, err := number(address, 7)
		if err != nil {
			return nil, err
		}
		t := transfer{Write: Write{Address: uint8(to)}, read: d[1] == "r"}
		if !t.read {
			length, err := number(d[2], 13)
			if err == nil {
				t.Bytes, words, err = parseData(int(length), words)
			}
			if err != nil {
				return nil, err
			}
		}
		transfers = append(transfers, t)
	}
	return transfers, nil
}

// parseData takes a message's bytes. A suffix fills the rest: "=" with the same, "+" counting up and "-" down.
func parseData(length int, words []string) (data []byte, rest []string, err error) {
	for ; len(data) < length; words = words[1:] {
		if len(words) == 0 {
			return nil, nil, fmt.Errorf("the message has %d of its %d bytes; the length counts the register byte", len(data), length)
		}
		digits := strings.TrimRight(words[0], "=+-")
		value, err := number(digits, 8)
		if err != nil {
			return nil, nil, err
		}
		data = append(data, byte(value))
		for step, fills := map[string]byte{"=": 0, "+": 1, "-": 0xff}[words[0][len(digits):]]; fills && len(data) < length; {
			data = append(data, data[len(data)-1]+step)
		}
	}
	return data, words, nil
}

func parseSleep(name string, words []string) (total time.Duration, err error) {
	for _, word := range words {
		if strings.Contains(word, unresolved) {
			return 0, errUnresolved
		}
		if strings.Trim(word, "0123456789.") == "" {
			word += map[string]string{"sleep": "s", "usleep": "us"}[name]
		}
		pause, err := units.ParseDuration(word)
		if err != nil {
			return 0, err
		}
		if total += pause; total > limits.SlotTime {
			return 0, errors.New("a sleep of over a day")
		}
	}
	return total, nil
}
