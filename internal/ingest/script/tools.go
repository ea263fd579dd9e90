package script

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/limits"
)

var errUnresolved = errors.New("it uses a value that only running the script could tell")

// send takes the chip to answer, so only a command that i2c-tools would refuse fails.
func (sh *shell) send(name string, words []string) int {
	sh.spend(8)
	if slices.Equal(words, []string{"--help"}) {
		sh.print("Usage: " + name) // our own export asks, to find out whether this is an old busybox
		return 0
	}
	transfers, err := parseTool(name, words)
	for _, t := range transfers {
		sh.emit(t)
		if t.Read {
			sh.print(unknown)
		}
	}
	return sh.skipped(err)
}

func (sh *shell) sleep(name string, words []string) int {
	if slices.Equal(words, []string{"infinity"}) {
		sh.jump.kind = endless
		return 0
	}
	pause, err := parseSleep(name, words)
	if pause%time.Microsecond != 0 {
		sh.note("this sleep is rounded to the microsecond")
	}
	pause = pause.Round(time.Microsecond)
	if pause > 0 {
		sh.emit(Step{Sleep: pause})
	}
	return sh.skipped(err)
}

// refusal is a mistake for which the real command fails.
type refusal struct{ error }

func (sh *shell) skipped(err error) int {
	if errors.Is(err, errUnresolved) && sh.passedAt > 0 && sh.passedAt != sh.line {
		sh.noteAt(sh.passedAt, "skipped: line %d, as called from here, since %v", sh.line, err)
	} else if err != nil {
		sh.note("skipped: %v", err)
	}
	return oneIf(errors.As(err, new(refusal)))
}

func number(word string, bits int) (uint64, error) {
	value, ok := cNumber(word)
	switch {
	case !known(word):
		return 0, errUnresolved
	case !ok || value < 0 || value >= 1<<bits:
		return 0, refusal{fmt.Errorf("%s is not a number of %d bits", quote(word), bits)}
	}
	return uint64(value), nil
}

// parseTool gives the transfers of an i2cset or i2ctransfer command.
func parseTool(name string, words []string) (transfers []Step, err error) {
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
			transfers[i].Bus = words[0]
		} else if transfers[i].Address < 8 { // the word was options, and the bus has been taken for the address
			return nil, errUnresolved
		}
	}
	return transfers, err
}

func parseSet(words []string) ([]Step, error) {
	mode := "b"
	last := words[len(words)-1]
	if len(words) > 1 && last != "" && len(last) <= 2 && strings.ContainsAny(last[:1], "bwcis") {
		mode, words = last, words[:len(words)-1]
	}
	address, err := number(words[0], 7)
	if err != nil {
		return nil, err
	}
	var data []byte
	for i, word := range words[1:] {
		isWord := i > 0 && mode == "w"
		value, err := number(word, map[bool]int{false: 8, true: 16}[isWord])
		if err != nil {
			return nil, err
		}
		if i == 1 && mode == "s" {
			data = append(data, byte(len(words)-2))
		}
		data = append(data, byte(value))
		if isWord {
			data = append(data, byte(value>>8))
		}
	}
	switch {
	case len(words) > 2+32:
		return nil, refusal{errors.New("i2cset refuses more than 32 values")}
	case len(words) > 2 && mode == "c":
		return nil, refusal{errors.New("i2cset takes no value in the mode c")}
	case len(mode) > 1:
		return nil, errors.New("it adds a packet error code, which these chips would take as data")
	case len(words) > 3 && mode != "i" && mode != "s":
		return nil, refusal{errors.New("i2cset refuses several values without the mode i")}
	}
	return []Step{{Address: uint8(address), Bytes: string(data)}}, nil
}

var description = regexp.MustCompile(`^([rw])([^@]+)(?:@(.+))?$`)

const mostMessages = 42

func parseTransfer(words []string) (transfers []Step, err error) {
	address := ""
	for len(words) > 0 {
		d := description.FindStringSubmatch(words[0])
		switch {
		case len(transfers) == mostMessages:
			return nil, refusal{fmt.Errorf("i2ctransfer refuses more than %d messages", mostMessages)}
		case d == nil && !known(words[0]):
			return nil, errUnresolved
		case d == nil:
			return nil, fmt.Errorf("%s is not a message such as w2@0x74; the length counts the register byte", quote(words[0]))
		}
		words = words[1:]
		if d[3] != "" {
			address = d[3]
		}
		to, err := number(address, 7)
		if err != nil {
			return nil, err
		}
		t := Step{Address: uint8(to), Read: d[1] == "r"}
		if !t.Read {
			length, err := number(d[2], 13)
			if err == nil {
				var data []byte
				data, words, err = parseData(int(length), words)
				t.Bytes = string(data)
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
		if !known(word) {
			return 0, errUnresolved
		}
		digits := strings.TrimRight(word, "smhd")
		unit := map[string]time.Duration{"": time.Second, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour}[word[len(digits):]]
		if name == "usleep" {
			unit = time.Microsecond
		}
		count, err := strconv.ParseFloat(digits, 64)
		if err != nil || unit == 0 || !(count >= 0) {
			return 0, refusal{fmt.Errorf("%s is not a time that %s takes", quote(word), name)}
		}
		pause := time.Duration(math.Round(min(count*float64(unit), 2*float64(limits.SlotTime))))
		total += pause
		if total > limits.SlotTime {
			return 0, errors.New("a sleep of over a day")
		}
	}
	return total, nil
}
