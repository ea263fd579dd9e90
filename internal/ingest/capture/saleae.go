package capture

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/text"
)

var (
	tableMark   = regexp.MustCompile(`(?i)\btype\b.*\bstart[_ ]time\b|\bstart[_ ]time\b.*\btype\b`)
	decodedMark = regexp.MustCompile(`(?i)Setup (?:Write|Read) to \[|Decoded Protocol Result`)
	decodedHead = regexp.MustCompile(`(?i)Decoded Protocol Result`)
	decodedByte = regexp.MustCompile(`(?i)^(?:Setup (Write|Read) to \[(.*)\]|(.*?)) \+ (ACK|NAK|Missing ACK/NAK)$`)
)

// newTable reads Logic 2's data table, a row for each event.
func newTable(c *collector, _ []string) parser {
	c.mayShift = true
	s := &sheet{wire: wire{collector: c}, mark: tableMark, needs: []string{"type", "starttime", "address", "read", "data"}}
	s.row = func(number int) error {
		s.turnTo(s.cell("name"))
		kind := strings.ToLower(s.cell("type"))
		switch kind {
		case "start", "stop":
			s.stop()
			return nil
		case "address":
		case "data":
			if s.open == nil { // such as a serial analyser's
				s.data(number, 0)
				return nil
			}
		default:
			s.note(number, "skipped: %s is not an I²C event", text.Quote(kind))
			return nil
		}
		value, err := s.byte(kind)
		at, timeErr := seconds(s.cell("starttime"))
		var read bool
		var readErr error
		if kind == "data" {
			s.data(number, value)
		} else {
			read, readErr = s.either("read", []string{"true", "1"}, []string{"false", "0"})
			s.address(number, at, value, read)
		}
		refused, ackErr := s.either("ack", []string{"false", "0"}, []string{"true", "1", ""})
		if refused {
			s.refuse()
		}
		return cmp.Or(err, timeErr, readErr, ackErr)
	}
	return s
}

// newDecoded reads Logic 1's decoded results, a row for each byte. A paste may lack
// the header, the time and the analyser's name.
func newDecoded(c *collector, head []string) parser {
	c.mayShift = true
	s := &sheet{wire: wire{collector: c}, mark: decodedHead, needs: []string{"decodedprotocolresult"}}
	if !slices.ContainsFunc(head, decodedHead.MatchString) {
		s.guessDecodedColumns(head[slices.IndexFunc(head, decodedMark.MatchString)])
	}
	s.row = func(number int) error {
		s.turnTo(s.cell("analyzername"))
		result := s.cell("decodedprotocolresult")
		match := decodedByte.FindStringSubmatch(result)
		if match == nil && (s.open != nil || strings.Contains(result, "Setup ")) {
			return fmt.Errorf(`%s is not a byte such as "0x40 + ACK"; export the capture again`, text.Quote(result))
		} else if match == nil {
			s.note(number, "skipped: %s is not an I²C event", text.Quote(result))
			return nil
		}
		value, err := shownByte("byte", match[2]+match[3])
		at, timeErr := s.decodedTime()
		if match[1] == "" {
			s.data(number, value)
		} else {
			s.address(number, at, value, strings.EqualFold(match[1], "read"))
		}
		if !strings.EqualFold(match[4], "ack") {
			s.refuse()
		}
		return cmp.Or(err, timeErr)
	}
	return s
}

// guessDecodedColumns works out the columns from a row that has an address.
func (s *sheet) guessDecodedColumns(row string) {
	before := row[:decodedMark.FindStringIndex(row)[0]]
	s.separator = ','
	if strings.ContainsAny(before, ";\t") { // a comma is then a decimal mark
		s.separator = likelySeparator(strings.ReplaceAll(before, ",", ""))
	}
	s.split(before)
	last := len(s.cells) - 1
	s.columns = map[string]int{"decodedprotocolresult": last}
	for i, cell := range s.cells[:last] {
		_, err := seconds(cell)
		_, hasTime := s.columns["time[s]"]
		if err == nil && !hasTime {
			s.columns["time[s]"] = i
		} else {
			s.columns["analyzername"] = i
		}
	}
}

func (s *sheet) decodedTime() (time.Duration, error) {
	_, timed := s.columns["time[s]"]
	if timed {
		return seconds(s.cell("time[s]"))
	}
	if !s.Untimed {
		s.note(0, `the capture has no column "Time [s]", so its writes are taken as back to back; for times, export that column too`)
	}
	s.Untimed = true
	return 0, nil
}
