package capture

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/text"
)

var sigrokLine = regexp.MustCompile(`(?i)^(?:\d+-\d+\s+)?(?:\S+:\s+)?Address (?:write|read): `)

// sigrok reads the annotations of sigrok-cli's I²C decoder.
type sigrok struct {
	wire
	numbered bool
}

func newSigrok(c *collector, _ []string) parser {
	c.mayShift = true
	return &sigrok{wire: wire{collector: c}}
}

func (s *sigrok) line(number int, line string) error {
	var at time.Duration
	rest := strings.ToLower(line)
	if first, after, _ := strings.Cut(rest, " "); strings.Contains(first, "-") && strings.Trim(first, "0123456789-") == "" {
		start, _, _ := strings.Cut(first, "-")
		sample, _ := strconv.ParseFloat(start, 64)
		if rest, s.numbered = strings.TrimSpace(after), true; s.SampleRate > 0 {
			at = time.Duration(min(sample/s.SampleRate, 4e9) * 1e9).Round(time.Microsecond)
		}
	}
	if decoder, after, ok := strings.Cut(rest, " "); ok && strings.HasSuffix(decoder, ":") {
		rest = strings.TrimSpace(after)
	}
	switch what, digits, _ := strings.Cut(rest, ":"); what {
	case "address write", "address read", "data write", "data read":
		value, err := hexByte(digits)
		if err != nil {
			return fmt.Errorf("%s has no byte in hex", text.Quote(line))
		}
		if what[0] == 'a' {
			s.address(number, at, value, what == "address read")
		} else {
			s.data(number, value)
		}
	case "nack":
		s.refuse()
	case "start", "start repeat", "stop":
		s.stop()
	case "", "0", "1", "ack", "read", "write":
	default:
		s.note(number, "skipped: %s is not from the I²C decoder", text.Quote(line))
	}
	return nil
}

func (s *sigrok) end() error {
	switch s.Untimed = !s.numbered || s.SampleRate == 0; {
	case !s.numbered:
		s.note(0, "the capture has no times, so its writes are taken as back to back; for times, add --protocol-decoder-samplenum to sigrok-cli")
	case s.Untimed:
		s.note(0, "the writes are taken as back to back; for times, give the capture's rate with --sample-rate")
	}
	return s.wire.end()
}
