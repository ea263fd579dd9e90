package capture

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/text"
)

var (
	sigrokLine    = regexp.MustCompile(`(?i)^(?:\d+-\d+\s+)?(?:\S+:\s+)?Address (?:write|read): `)
	pulseViewLine = regexp.MustCompile(`(?i)^\d+-\d+\s+[^:]+:\s+[^:]+:\s+Address (?:write|read): `)
	dsViewMark    = regexp.MustCompile(`(?i)time ?\[.?s\].*I\S{1,2}C ?:|I\S{1,2}C ?:.*time ?\[.?s\]`)
)

// annotation is what sigrok's I²C decoder says of a stretch of the bus. PulseView and DSView use that decoder too.
type annotation struct {
	// start is in samples, or in nanoseconds.
	start int64
	line  int32
	kind  annotationKind
	value byte
}

type annotationKind uint8

// Annotations that start at the same time are sorted in the order of these kinds.
const (
	ignored annotationKind = iota
	boundary
	addressWrite
	addressRead
	dataByte
	nack
)

var annotationKinds = map[string]annotationKind{
	"start": boundary, "start repeat": boundary, "stop": boundary, "address write": addressWrite, "address read": addressRead,
	"data write": dataByte, "data read": dataByte, "nack": nack, "": ignored, "0": ignored, "1": ignored, "ack": ignored, "read": ignored, "write": ignored,
}

// decoder plays annotations onto a wire.
type decoder struct {
	*wire
	// rate is how many units of annotation.start make a second, or 0 if that is not known.
	rate float64
	// If the annotations are unordered, they are held until the end, and then sorted.
	unordered bool
	held      []annotation
}

// read takes words such as "Data write: 03", after the names of any decoder and row.
func (d *decoder) read(number int, start int64, words string) (err error) {
	before, last := "", strings.ToLower(words)
	i := strings.LastIndexByte(last, ':')
	if i >= 0 {
		before, last = last[strings.LastIndexByte(last[:i], ':')+1:i], last[i+1:]
	}
	a := annotation{start: start, line: int32(number), kind: annotationKinds[strings.TrimSpace(before)]}
	known := a.kind >= addressWrite && a.kind <= dataByte
	if known {
		a.value, err = hexByte(last)
		if err != nil {
			return fmt.Errorf("%s has no byte in hex; set the decoder to hex, and export again", text.Quote(words))
		}
	} else {
		a.kind, known = annotationKinds[strings.TrimSpace(last)]
	}
	switch {
	case !known:
		d.note(number, "skipped: %s is not from the I²C decoder", text.Quote(words))
	case !d.unordered:
		d.play(a)
	case a.kind != ignored:
		d.held = append(d.held, a)
	}
	return nil
}

func (d *decoder) play(a annotation) {
	switch a.kind {
	case boundary:
		d.stop()
	case addressWrite, addressRead:
		var at time.Duration
		if d.rate > 0 {
			at = time.Duration(min(float64(a.start)/d.rate, 4e9) * 1e9).Round(time.Microsecond)
		}
		d.address(int(a.line), at, a.value, a.kind == addressRead)
	case dataByte:
		d.data(int(a.line), a.value)
	case nack:
		d.refuse()
	}
}

func (d *decoder) flush() {
	slices.SortStableFunc(d.held, func(a, b annotation) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.kind, b.kind)) })
	for _, a := range d.held {
		d.play(a)
	}
	d.stop()
}

// sigrok reads annotations a line each, from sigrok-cli or PulseView.
type sigrok struct {
	decoder
	numbered bool
}

func newSigrok(c *collector, head []string) parser {
	c.mayShift = true
	return &sigrok{decoder: decoder{wire: &wire{collector: c}, rate: c.SampleRate, unordered: slices.ContainsFunc(head, pulseViewLine.MatchString)}}
}

func (s *sigrok) line(number int, line string) error {
	var sample int64
	end := strings.IndexAny(line, " \t")
	if end > 0 && strings.Trim(line[:end], "0123456789") == "-" {
		start, _, _ := strings.Cut(line, "-")
		sample, _ = strconv.ParseInt(start, 10, 64) // it has only digits, and too many give the largest
		line, s.numbered = strings.TrimSpace(line[end:]), true
	}
	return s.read(number, sample, line)
}

func (s *sigrok) end() error {
	s.Untimed = !s.numbered || s.SampleRate == 0
	switch {
	case !s.numbered:
		s.note(0, "the capture has no times, so its writes are taken as back to back; for times, add --protocol-decoder-samplenum to sigrok-cli")
	case s.Untimed:
		s.note(0, "the writes are taken as back to back; for times, give the capture's rate with --sample-rate")
	}
	s.flush()
	return nil
}

// dsView reads DSView's CSV, an annotation in each row.
type dsView struct {
	sheet
	annotations decoder
}

var timeColumns = map[string]float64{"time[ns]": 1, "time[us]": 1e3, "time[µs]": 1e3, "time[ms]": 1e6, "time[s]": 1e9}

func newDSView(c *collector, _ []string) parser {
	c.mayShift = true
	d := &dsView{sheet: sheet{wire: wire{collector: c}, mark: dsViewMark}}
	d.annotations = decoder{wire: &d.wire, rate: 1e9, unordered: true}
	d.row = func(number int) error {
		var start int64
		words := ""
		for _, name := range d.names {
			unit := timeColumns[name]
			if unit > 0 {
				at, err := strconv.ParseFloat(strings.Replace(d.cell(name), ",", ".", 1), 64)
				if err != nil || !(at*unit > -4e18 && at*unit < 4e18) {
					return fmt.Errorf("%s is not a time", text.Quote(d.cell(name)))
				}
				start = int64(at * unit)
			} else if strings.Contains(name, "address") || strings.Contains(name, ":") && words == "" {
				words = d.cell(name)
			}
		}
		return d.annotations.read(number, start, words)
	}
	return d
}

func (d *dsView) end() error {
	d.annotations.flush()
	return nil
}
