package shell

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/remote"
)

// The lines of far.sh that answer no request.
const (
	lineReady   = "ledtui ready"
	lineNoTools = "ledtui no tools"
	lineNoClock = "ledtui no clock"
	lineAlive   = "ledtui alive"
	lineLapsed  = "ledtui lapsed"
)

// noModule is how far.sh says that the kernel has no i2c-dev.
const noModule = "no-module"

// The statuses of a reply.
const (
	statusOK = iota
	statusHalted
	statusAbsent
	statusNACK
	statusStuck
	statusOwned
	statusLocked
	statusNoBus
	statusDenied
	statusUnsupported
	_ // any other failure, which the words tell
	statusUnsure
)

const (
	flagMayNACK = 1 << iota
	flagForce
)

// checksum stays within the 32 bits of Android's shell.
func checksum(words ...int) int {
	sum := 1
	for _, word := range words {
		sum = (sum*251 + word) % 65521
	}
	return sum
}

func encode(r remote.Request) []byte {
	words := []int{int(r.Number), int(r.Kind)}
	if r.Address != 0 {
		flags := 0
		if r.MayNACK {
			flags |= flagMayNACK
		}
		if r.Force {
			flags |= flagForce
		}
		words = append(words, int(r.Address), flags, int((r.Settle+time.Millisecond-1)/time.Millisecond))
	}
	for _, value := range r.Bytes {
		words = append(words, int(value))
	}
	line := fmt.Appendf(nil, "0x%04x", checksum(words...))
	for _, word := range words {
		if word > 0xff {
			line = fmt.Appendf(line, " 0x%04x", word)
		} else {
			line = fmt.Appendf(line, " 0x%02x", word)
		}
	}
	return append(line, '\n')
}

// decode is not ok for a line that is damaged, or is the board's own chatter.
func (b Board) decode(line string) (reply remote.Reply, ok bool) {
	switch line {
	case lineAlive:
		return remote.Reply{Unasked: true}, true
	case lineLapsed:
		return remote.Reply{Unasked: true, Err: remote.ErrHalted}, true
	}
	var status, sum uint16
	if _, err := fmt.Sscanf(line, "ledtui %d %d %d %d", &reply.Number, &status, &reply.Value, &sum); err != nil ||
		int(sum) != checksum(int(reply.Number), int(status), int(reply.Value)) {
		return reply, false
	}
	words := strings.Fields(text.Printable(line))
	reply.Err = b.meaning(int(status), words[min(5, len(words)):])
	return reply, true
}

func (b Board) meaning(status int, words []string) error {
	said := strings.Join(words, " ")
	switch status {
	case statusOK:
		return nil
	case statusHalted:
		return remote.ErrHalted
	case statusUnsure:
		return remote.ErrUnsure
	case statusAbsent:
		return link.ErrNoAnswer
	case statusNACK:
		return link.ErrNACK
	case statusStuck:
		return link.ErrStuck
	case statusLocked:
		return link.ErrLocked
	case statusOwned:
		driver, name, _ := strings.Cut(said, "/")
		return &link.Owner{Bus: b.bus, Name: name, Driver: driver, Root: b.android}
	case statusNoBus:
		return b.noBus(words)
	case statusDenied:
		return b.denied(words)
	case statusUnsupported:
		return fmt.Errorf("%w: %s", errors.ErrUnsupported, said)
	}
	return errors.New(said)
}
