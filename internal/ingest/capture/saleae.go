package capture

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/text"
)

var (
	analyserMark = regexp.MustCompile(`(?i)time ?\[s\].*(?:address|data)|(?:address|data).*time ?\[s\]`)
	tableMark    = regexp.MustCompile(`(?i)\btype\b.*\bstart_time\b|\bstart_time\b.*\btype\b`)
	saleaeByte   = regexp.MustCompile(`(?i)^0x([0-9a-f]{1,2})$|\(0x([0-9a-f]{1,2})\)$`)
)

// sheet finds a CSV's cells by the names in its header.
type sheet struct {
	wire
	mark      *regexp.Regexp
	needs     []string
	separator rune
	columns   map[string]int
	cells     []string
	row       func(number int) error
}

func (s *sheet) split(line string) {
	s.cells = s.cells[:0]
	start, quoted := 0, false
	for i, r := range line + string(s.separator) {
		if r == '"' {
			quoted = !quoted
		} else if r == s.separator && (!quoted || i == len(line)) {
			s.cells, start = append(s.cells, strings.Trim(line[start:i], `" `)), i+1
		}
	}
}

func (s *sheet) line(number int, line string) error {
	switch {
	case strings.Trim(line, ",;\t\" ") == "":
		return nil
	case s.columns != nil && !strings.ContainsAny(line, "0123456789") && s.mark.MatchString(line):
		return nil // the header again
	case s.columns != nil:
		s.split(line)
		return s.row(number)
	case !s.mark.MatchString(line):
		s.note(number, "skipped: %s comes before the header", text.Quote(line))
		return nil
	}
	s.separator, s.columns = slices.MaxFunc([]rune(",;\t|"), func(a, b rune) int {
		return strings.Count(line, string(a)) - strings.Count(line, string(b))
	}), map[string]int{}
	s.split(strings.ToLower(line))
	for i, name := range s.cells {
		s.columns[strings.ReplaceAll(name, " ", "")] = i
	}
	for _, name := range s.needs {
		if _, ok := s.columns[name]; !ok {
			return fmt.Errorf("there is no column %s; export the I²C analyser with all its columns", text.Quote(name))
		}
	}
	return nil
}

func (s *sheet) cell(name string) string {
	if i, ok := s.columns[name]; ok && i < len(s.cells) {
		return s.cells[i]
	}
	return ""
}

func (s *sheet) is(name string, words ...string) bool {
	return slices.Contains(words, strings.ToLower(s.cell(name)))
}

func (s *sheet) byte(name string) (byte, error) {
	cell := s.cell(name)
	if len(cell) == 4 && cell[:2] == "0x" {
		return hexByte(cell)
	}
	if match := saleaeByte.FindStringSubmatch(cell); match != nil {
		return hexByte(match[1] + match[2])
	}
	return 0, fmt.Errorf("the %s %s is not in hex, so the radix may be ASCII or decimal; set the analyser to hexadecimal, and export again", name, text.Quote(cell))
}

// newTable reads Logic 2's data table, a row for each event.
func newTable(c *collector, _ []string) parser {
	c.mayShift = true
	s := &sheet{wire: wire{collector: c}, mark: tableMark, needs: []string{"type", "start_time", "address", "read", "data"}}
	s.row = func(number int) error {
		kind := strings.ToLower(s.cell("type"))
		switch kind {
		case "start", "stop":
			s.stop()
			return nil
		case "address", "data":
		default:
			s.note(number, "skipped: %s is not an I²C event", text.Quote(kind))
			return nil
		}
		value, err := s.byte(kind)
		at, timeErr := seconds(s.cell("start_time"))
		if kind == "data" {
			s.data(number, value)
		} else {
			s.address(number, at, value, s.is("read", "true", "1"))
		}
		if s.is("ack", "false", "0") {
			s.refuse()
		}
		return errors.Join(err, timeErr)
	}
	return s
}

// analyser reads the I²C analyser's own export, a row for each byte.
type analyser struct {
	sheet
	packet string
	last   time.Duration
	// byteTime is the shortest time between two rows; it is 0 if packets are numbered.
	byteTime time.Duration
}

func newAnalyser(c *collector, head []string) parser {
	c.mayShift = true
	a := &analyser{sheet: sheet{mark: analyserMark, needs: []string{"time[s]", "address", "data", "read/write"}}}
	// A first pass over the head finds out whether packets are numbered, and the pace of the bus.
	a.collector = new(collector)
	numbered, rows := false, 0
	a.row = func(int) error {
		at, _ := seconds(a.cell("time[s]")) // the second pass reports it
		if gap := at - a.last; rows > 0 && gap > 0 && (a.byteTime == 0 || gap < a.byteTime) {
			a.byteTime = gap
		}
		numbered = numbered || rows > 0 && a.cell("packetid") != a.packet
		a.last, a.packet, rows = at, a.cell("packetid"), rows+1
		return nil
	}
	for i, line := range head {
		_ = a.line(i+1, line) // as above
	}
	if numbered {
		a.byteTime = 0
	} else {
		c.note(0, "the packets are not numbered, so transfers are split at gaps in time; a driver that pauses within one would be misread")
	}
	a.collector, a.columns, a.row = c, nil, a.byteRow
	return a
}

func (a *analyser) byteRow(number int) error {
	at, err := seconds(a.cell("time[s]"))
	if err != nil {
		return err
	}
	address, err := a.byte("address")
	if err != nil {
		return err
	}
	read, packet := a.is("read/write", "read"), a.cell("packetid")
	// A new transfer spends a byte's time on its address.
	apart := packet != a.packet || a.byteTime > 0 && at-a.last > a.byteTime*7/4
	if t := a.open; t == nil || apart || t.Address != address || t.read != read || t.Refused > 0 || t.unanswered || a.cell("data") == "" {
		a.address(number, at, address, read)
	}
	a.last, a.packet = at, packet
	if a.cell("data") != "" {
		var value byte
		value, err = a.byte("data")
		a.data(number, value)
	}
	if a.is("ack/nak", "nak", "nack") {
		a.refuse()
	}
	return err
}
