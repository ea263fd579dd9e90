package capture

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ledtui/internal/base/text"
)

var saleaeByte = regexp.MustCompile(`(?i)^0x([0-9a-f]{1,2})$|\(0x([0-9a-f]{1,2})\)$`)

// sheet finds a CSV's cells by the names in its header.
type sheet struct {
	wire
	mark      *regexp.Regexp
	needs     []string
	header    string
	separator rune
	names     []string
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
	case s.columns != nil && line == s.header:
		return nil // the header again
	case s.columns != nil:
		s.split(line)
		return s.row(number)
	case !s.mark.MatchString(line):
		s.note(number, "skipped: %s comes before the header", text.Quote(line))
		return nil
	}
	s.separator = likelySeparator(line)
	s.columns = map[string]int{}
	s.header = line
	s.names = nil
	s.split(strings.ToLower(line))
	for i, name := range s.cells {
		name = strings.NewReplacer(" ", "", "_", "").Replace(name)
		s.names, s.columns[name] = append(s.names, name), i
	}
	for _, name := range s.needs {
		_, ok := s.columns[name]
		if !ok {
			return fmt.Errorf("there is no column %s; export the I²C analyser with all its columns", text.Quote(name))
		}
	}
	return nil
}

func likelySeparator(line string) rune {
	return slices.MaxFunc([]rune(",;\t|"), func(a, b rune) int {
		return strings.Count(line, string(a)) - strings.Count(line, string(b))
	})
}

func (s *sheet) cell(name string) string {
	i, ok := s.columns[name]
	if ok && i < len(s.cells) {
		return s.cells[i]
	}
	return ""
}

// either reports whether a cell has one of the words for yes.
// A word that is in neither list is an error, since a spreadsheet may have translated the cell.
func (s *sheet) either(name string, yes, no []string) (bool, error) {
	word := strings.ToLower(s.cell(name))
	if slices.Contains(yes, word) || slices.Contains(no, word) {
		return slices.Contains(yes, word), nil
	}
	return false, fmt.Errorf("%s in the column %s is neither %s nor %s; use the export as the analyser wrote it",
		text.Quote(s.cell(name)), text.Quote(name), yes[0], no[0])
}

func (s *sheet) byte(name string) (byte, error) { return shownByte(name, s.cell(name)) }

// shownByte reads "0x74", or "t (0x74)" from an analyser that shows both ASCII and hex.
func shownByte(name, cell string) (byte, error) {
	if len(cell) == 4 && cell[:2] == "0x" {
		return hexByte(cell)
	}
	match := saleaeByte.FindStringSubmatch(cell)
	if match != nil {
		return hexByte(match[1] + match[2])
	}
	return 0, fmt.Errorf("the %s %s is not in hex, so the radix may be ASCII or decimal; set the analyser to hexadecimal, and export again", name, text.Quote(cell))
}
