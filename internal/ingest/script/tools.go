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

// refusal is a mistake for which the real command fails.
type refusal struct{ error }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// send takes the chip to answer, so only a command that i2c-tools would refuse fails.
func (sh *shell) send(name string, words []string) int {
	sh.spend(8)
	if slices.Equal(words, []string{"--help"}) {
		sh.print("Usage: " + name) // our own export asks, to find out whether this is an old busybox
		return 0
	}
	transfers, err := parseTool(name, words)
	if err != nil {
		return sh.skipCommand(err, transfers...)
	}
	for _, t := range transfers {
		sh.emit(t)
		if t.Read {
			sh.print(unknown)
		}
	}
	return 0
}

func (sh *shell) sleep(name string, words []string) int {
	if slices.Equal(words, []string{"infinity"}) {
		sh.jump.kind = endless
		return 0
	}
	pause, err := parseSleep(name, words)
	if err != nil {
		return sh.skipCommand(err)
	}
	if pause%time.Microsecond != 0 {
		sh.note(Remark, "this sleep is rounded to the microsecond")
	}
	pause = pause.Round(time.Microsecond)
	if pause > 0 {
		sh.emit(Step{Sleep: pause})
	}
	return 0
}

func (sh *shell) skipCommand(why error, steps ...Step) (status int) {
	if errors.Is(why, errUnresolved) && sh.passedAt > 0 && sh.passedAt != sh.line {
		sh.skipSteps(sh.passedAt, fmt.Sprintf("line %d, as called from here, since %v", sh.line, why), steps...)
	} else {
		sh.skipSteps(sh.line, why.Error(), steps...)
	}
	return oneIf(errors.As(why, new(refusal)))
}

func number(word string, bits int) (uint64, error) {
	value, ok := cNumber(word)
	switch {
	case !known(word):
		return 0, errUnresolved
	case !ok || value < 0 || value >= 1<<bits:
		return 0, refuse("%s is not a number of %d bits", quote(word), bits)
	}
	return uint64(value), nil
}

// parseTool gives the transfers of an i2cset or i2ctransfer command. With an error, they have only their addresses.
func parseTool(name string, words []string) (transfers []Step, err error) {
	masked := false
	for len(words) > 0 && strings.HasPrefix(words[0], "-") {
		masked = masked || strings.Contains(words[0], "m")
		words = words[min(1+oneIf(strings.HasSuffix(words[0], "m")), len(words)):]
	}
	switch {
	case len(words) < 2 && !known(words...):
		return nil, errUnresolved
	case len(words) < 2:
		return nil, refuse("%s has too few arguments", name)
	case name == "i2cset":
		transfers, err = parseSet(words[1:])
	default:
		transfers, err = parseTransfer(words[1:])
	}
	if masked {
		return transfers, errors.New("-m changes only some bits of a register, whose other bits are not known")
	}
	for i := range transfers {
		if decimal(words[0]).known {
			transfers[i].Bus = words[0]
		} else if transfers[i].Address < 8 { // the word was options, and the bus has been taken for the address
			return nil, errUnresolved
		}
	}
	return transfers, err
}

func parseSet(words []string) ([]Step, error) {
	address, err := number(words[0], 7)
	if err != nil {
		return nil, err
	}
	data, err := parseSetData(words[1:])
	return []Step{{Address: uint8(address), Bytes: string(data)}}, err
}

// parseSetData takes the register, the values and the mode of an i2cset.
func parseSetData(words []string) (data []byte, err error) {
	mode := "b"
	if len(words) > 0 && setMode.MatchString(words[len(words)-1]) {
		mode = words[len(words)-1]
		words = words[:len(words)-1]
	}
	for i, word := range words {
		isWord := i > 0 && mode[0] == 'w'
		value, err := number(word, 8+8*oneIf(isWord))
		if err != nil {
			return nil, err
		}
		if i == 1 && mode == "s" {
			data = append(data, byte(len(words)-1))
		}
		data = append(data, byte(value))
		if isWord {
			data = append(data, byte(value>>8))
		}
	}
	switch {
	case len(words) > 1+32:
		return nil, refuse("i2cset refuses more than 32 values")
	case len(words) > 1 && mode == "c":
		return nil, refuse("i2cset takes no value in the mode c")
	case len(mode) > 1:
		return nil, errors.New("it adds a packet error code, which these chips would take as data")
	case len(words) > 2 && mode != "i" && mode != "s":
		return nil, refuse("i2cset refuses several values without the mode i")
	}
	return data, nil
}

var (
	setMode     = regexp.MustCompile(`^[bwcis]p?$`)
	description = regexp.MustCompile(`^([rw])([^@]+)(?:@(.+))?$`)
)

const mostMessages = 42

func parseTransfer(words []string) (transfers []Step, err error) {
	address := ""
	for len(words) > 0 {
		d := description.FindStringSubmatch(words[0])
		switch {
		case len(transfers) == mostMessages:
			return transfers, refuse("i2ctransfer refuses more than %d messages", mostMessages)
		case d == nil && !known(words[0]):
			return transfers, errUnresolved
		case d == nil:
			return transfers, refuse("%s is not a message such as w2@0x74; the length counts the register byte", quote(words[0]))
		}
		words = words[1:]
		if d[3] != "" {
			address = d[3]
		}
		to, err := number(address, 7)
		if err != nil {
			return transfers, err
		}
		t := Step{Address: uint8(to), Read: d[1] == "r"}
		if !t.Read {
			t.Bytes, words, err = parseMessage(d[2], words)
		}
		transfers = append(transfers, t)
		if err != nil {
			return transfers, err
		}
	}
	return transfers, nil
}

// fillSteps has the suffixes that fill the rest of a message: with the same byte, counting up, and counting down.
var fillSteps = map[string]byte{"=": 0, "+": 1, "-": 0xff}

// parseMessage takes the bytes of one write of an i2ctransfer.
func parseMessage(lengthWord string, words []string) (bytes string, rest []string, err error) {
	length, err := number(lengthWord, 13)
	if err != nil {
		return "", nil, err
	}
	var data []byte
	for ; len(data) < int(length); words = words[1:] {
		if len(words) == 0 {
			return "", nil, refuse("the message has %d of its %d bytes; the length counts the register byte", len(data), length)
		}
		digits := strings.TrimRight(words[0], "=+-")
		value, err := number(digits, 8)
		if err != nil {
			return "", nil, err
		}
		data = append(data, byte(value))
		step, fills := fillSteps[words[0][len(digits):]]
		for fills && len(data) < int(length) {
			data = append(data, data[len(data)-1]+step)
		}
	}
	return string(data), words, nil
}

var sleepUnits = map[string]time.Duration{"": time.Second, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour}

func parseSleep(name string, words []string) (total time.Duration, err error) {
	if !known(words...) {
		return 0, errUnresolved
	}
	if len(words) == 0 {
		return 0, refuse("%s is given no time", name)
	}
	for _, word := range words {
		digits := strings.TrimRight(word, "smhd")
		unit := sleepUnits[word[len(digits):]]
		if name == "usleep" {
			unit = time.Microsecond
		}
		count, err := strconv.ParseFloat(digits, 64)
		if err != nil || unit == 0 || !(count >= 0) {
			return 0, refuse("%s is not a time that %s takes", quote(word), name)
		}
		total += time.Duration(math.Round(min(count*float64(unit), 2*float64(limits.SlotTime))))
		if total > limits.SlotTime {
			return 0, errors.New("a sleep of over a day")
		}
	}
	return total, nil
}
