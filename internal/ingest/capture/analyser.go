package capture

import (
	"regexp"
	"strings"
	"time"
)

var analyserMark = regexp.MustCompile(`(?i)time ?\[s\].*(?:address|data)|(?:address|data).*time ?\[s\]`)

var (
	refusals         = []string{"nak", "nack", "missing ack/nak", "false"}
	acknowledgements = []string{"ack", "true", ""}
)

// longestStall is the longest pause that we allow a host within one transfer.
const longestStall = 5 * time.Millisecond

// analyser reads the I²C analyser's own export from Saleae's Logic or KingstVIS:
// a row for each byte, or for each transfer.
type analyser struct {
	sheet
	packet string
	last   time.Duration
	// numbered says that the packet IDs tell transfers apart, and wholeRows that each row is a whole transfer.
	numbered, wholeRows bool
	// byteTime is the shortest time between two rows, by address. The key "" has the shortest between any two rows.
	byteTime map[string]time.Duration
	// guessed says that only a gap in time separates the open transfer from the one before.
	guessed bool
}

func newAnalyser(c *collector, head []string) parser {
	c.mayShift = true
	a := &analyser{sheet: sheet{mark: analyserMark, needs: []string{"time[s]", "address", "data", "read/write"}}, byteTime: map[string]time.Duration{}}
	// A first pass over the head finds out how transfers are told apart, and the pace of the bus.
	a.collector = new(collector)
	previous := ""
	a.row = func(int) error {
		at, _ := seconds(a.cell("time[s]")) // the second pass reports it
		address, packet := a.cell("address"), a.cell("packetid")
		if a.cell("data") == "" {
			previous = ""
			return nil
		}
		gap := at - a.last
		if previous != "" && gap > 0 {
			a.measure("", gap)
			if address == previous {
				a.measure(address, gap)
			}
		}
		a.wholeRows = a.wholeRows || len(a.dataCells()) > 1
		a.last, previous = at, address
		if packet != "" {
			a.numbered, a.packet = a.numbered || a.packet != "" && packet != a.packet, packet
		}
		return nil
	}
	for i, line := range head {
		_ = a.line(i+1, line) // as above
	}
	if !a.numbered && !a.wholeRows {
		c.note(0, "the packets are not numbered, so transfers are split at gaps in time; a driver that pauses within one would be misread")
	}
	a.collector, a.columns, a.row = c, nil, a.byteRow
	return a
}

func (a *analyser) measure(address string, gap time.Duration) {
	shortest := a.byteTime[address]
	if shortest == 0 || gap < shortest {
		a.byteTime[address] = gap
	}
}

func (a *analyser) dataCells() []string {
	cell := a.cell("data")
	if strings.HasSuffix(cell, ")") {
		return []string{cell}
	}
	return strings.Fields(a.cell("data"))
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
	read, err := a.either("read/write", []string{"read", "r"}, []string{"write", "w"})
	if err != nil {
		return err
	}
	packet, cells := a.cell("packetid"), a.dataCells()
	t := a.open
	alike := t != nil && t.Address == address && t.read == read && !t.unanswered && packet == a.packet && len(cells) > 0 && !a.wholeRows
	byGap := alike && (!a.numbered || packet == "")
	if !alike || byGap && a.parted(number, at-a.last) {
		a.noteLoneByte(read, byGap)
		a.address(number, at, address, read)
		a.guessed = byGap
	}
	a.last, a.packet = at, packet
	for _, cell := range cells {
		value, err := shownByte("data", cell)
		if err != nil {
			return err
		}
		a.data(number, value)
	}
	for _, column := range []string{"ack/nak", "ack/nack", "ack"} {
		if refused, err := a.either(column, refusals, acknowledgements); err != nil {
			return err
		} else if refused {
			a.refuse()
		}
	}
	return nil
}

// parted reports whether a gap in time starts a new transfer. A new transfer needs an extra byte's time for its address.
func (a *analyser) parted(number int, gap time.Duration) bool {
	t, byteTime := a.open, a.byteTime[a.cell("address")]
	if byteTime == 0 || byteTime > longestStall {
		byteTime = min(a.byteTime[""], longestStall)
	}
	switch {
	case gap <= byteTime*7/4 || byteTime == 0:
		return false
	case t.read || !a.wanted(t.Address):
	case len(t.Bytes) == 1 && t.Refused == 0 && gap < longestStall:
		a.note(number, "this byte comes late, and is taken as data for the register byte on line %d", t.Line)
		return false
	case gap < 2*byteTime:
		a.note(number, "this byte comes too soon for a new transfer, and is taken as a late byte of the one on line %d", t.Line)
		return false
	}
	return true
}

// noteLoneByte notes a single byte that a gap has cut off, unless that byte sets up a read.
func (a *analyser) noteLoneByte(beforeRead, beforeGap bool) {
	t := a.open
	if t != nil && len(t.Bytes) == 1 && !t.read && !beforeRead && (a.guessed || beforeGap) && a.wanted(t.Address) {
		a.note(t.Line, "skipped: %02x stands alone after splitting at gaps, so it writes nothing; it may be part of the transfer beside it", t.Bytes[0])
	}
}

func (a *analyser) end() error {
	a.noteLoneByte(false, false)
	return a.wire.end()
}
