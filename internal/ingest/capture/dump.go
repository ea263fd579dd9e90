package capture

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/program/regimage"
)

var (
	dumpMark    = regexp.MustCompile(`(?i)^[0-9a-f][08]:\s+(?:[0-9a-fx]{2}|[0-9a-fx]{4})(?:\s|$)`)
	dumpWords   = regexp.MustCompile(`(?i)^0,8\s+1,9|^[0-9a-f][08]:\s+[0-9a-fx]{4}\s`)
	dumpHeader  = regexp.MustCompile(`(?i)^0\s+1\s+2\s+3\s`)
	dumpCell    = regexp.MustCompile(`(?i)^(?:[0-9a-f]{2}|xx|  )(?: |$)`)
	dumpCommand = regexp.MustCompile(`i2cdump\s+(?:-[a-qs-z]+\s+|-[a-z]*r\s*(\w+)-\w+\s+)*\S+\s+(\w+)`)
)

// dump reads i2cdump's table.
type dump struct {
	*collector
	// first is the register at which the last command's range starts, or -1. Foreign says that the command names another device.
	first   int
	foreign bool
	// rows counts the rows since that command. Several says that the paste has more than one row.
	rows    int
	several bool
}

func newDump(c *collector, head []string) parser {
	first := slices.IndexFunc(head, dumpMark.MatchString)
	return &dump{collector: c, first: -1, several: slices.ContainsFunc(head[first+1:], dumpMark.MatchString)}
}

func (d *dump) line(number int, line string) error {
	switch command := dumpCommand.FindStringSubmatch(line); {
	case dumpWords.MatchString(line):
		return errors.New("this dump is in word mode, which does not suit 8-bit registers; run i2cdump again with mode b")
	case dumpMark.MatchString(line):
		if !d.foreign {
			return d.row(number, strings.ReplaceAll(line, "\t", " "))
		}
	case command != nil:
		d.first, d.rows = -1, 0
		if first, err := strconv.ParseUint(command[1], 0, 8); err == nil {
			d.first = int(first)
		}
		if address, err := strconv.ParseUint(command[2], 0, 8); err == nil {
			d.addresses[address], d.foreign = true, uint8(address) != d.Addresses[0]
			if d.foreign {
				d.note(number, "skipped: this dump is of 0x%02x, and only that of 0x%02x is read", address, d.Addresses[0])
			}
		}
	case line != "" && !dumpHeader.MatchString(line) && !strings.HasPrefix(line, "No size specified"):
		d.note(number, "skipped: %s is not a row of the dump", text.Quote(line))
	}
	return nil
}

func (d *dump) row(number int, line string) error {
	base, _ := hexByte(line[:2]) // the mark has matched
	var cells []string
	for rest := line[4:]; len(cells) < 16 && dumpCell.MatchString(rest); rest = rest[min(3, len(rest)):] {
		cells = append(cells, rest[:2])
	}
	// Cells before a range are blank, and a paste may have squeezed the blanks out.
	skip := 0
	d.rows++
	if d.rows == 1 && len(cells) > 0 && len(cells) < 16 && cells[0] != "  " {
		switch {
		case d.first >= 0:
			skip = d.first % 16
		case d.several:
			skip = 16 - len(cells)
			d.note(number, "the row has lost its spacing, and is taken to start at register %02x", int(base)+skip)
		default:
			d.note(number, "the row is short, and is taken to start at register %02x", base)
		}
	}
	if len(cells) == 0 || base%16 != 0 || skip+len(cells) > 16 {
		return fmt.Errorf("the row %s has lost its columns; paste the dump again with its spacing", text.Quote(line))
	}
	if d.Dump == nil {
		d.Dump = new(regimage.Image)
	}
	for i, cell := range cells {
		register := base + byte(skip+i)
		if value, err := hexByte(cell); err == nil {
			if d.Dump.Known[register] && d.Dump.Values[register] != value {
				d.note(number, "this row was dumped before with other values; the later one counts")
			}
			d.Dump.Set(register, value)
		}
	}
	return nil
}

func (d *dump) end() error {
	if d.Dump != nil && !slices.Contains(d.Dump.Known[:], true) {
		return errors.New("every cell is XX, so nothing answered; check the bus and the address, and dump again")
	}
	return nil
}
