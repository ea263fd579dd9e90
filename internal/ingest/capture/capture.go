// Package capture reads what existing firmware does on a bus: register dumps,
// i2c-tools scripts, kernel traces and logic analysers' output. It tells them
// apart by content, and keeps one chip's traffic as it streams past.
package capture

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/program/regimage"
)

// Options say what to keep.
type Options struct {
	Addresses []uint8
	// SampleRate, in Hz, turns sigrok's sample numbers into times.
	SampleRate float64
}

// Capture is either a state or traffic.
type Capture struct {
	Format string
	// Dump is the registers of a state, and nil for traffic.
	Dump *regimage.Image
	// Sequences has one entry, but for a script with functions.
	Sequences []Sequence
	// Exact says that the times are a script's own sleeps, and Untimed that there are none.
	Exact, Untimed bool
	// FirstRead has the first value that was read from each register.
	FirstRead regimage.Image
	Notes     []Note
}

// Sequence is writes in order.
type Sequence struct {
	Name   string
	Writes []Write
	// Length is the time of its end, if that is after its last write.
	Length time.Duration
}

// Write is a transfer with a register and data.
type Write struct {
	Line    int
	At      time.Duration
	Address uint8
	Bytes   []byte
	// Refused is how many bytes at the end are not known to have been acknowledged.
	Refused int
}

// Note tells of something that was skipped or guessed. Line is 0 if it is about the whole.
type Note struct {
	Line    int
	Message string
}

// parser takes the lines of one format.
type parser interface {
	line(number int, line string) error
	end() error
}

type format struct {
	name  string
	marks *regexp.Regexp
	// parser is shown the first lines, to settle what no one line tells.
	parser func(c *collector, head []string) parser
}

// A paste can hold the command as well as its output, so scripts come last.
var formats = []format{
	{"i2cdump", dumpMark, newDump},
	{"Linux ftrace", traceEvent, newTrace},
	{"sigrok", sigrokLine, newSigrok},
	{"Saleae data table", tableMark, newTable},
	{"Saleae analyser export", analyserMark, newAnalyser},
	{"i2c-tools script", scriptMark, newScript},
}

var errUnknown = errors.New("this is no capture that ledtui knows; use the output of i2cdump, ftrace, sigrok-cli or Saleae Logic, or a script of i2cset and i2ctransfer")

// The format is chosen from this much of the start.
const (
	headLines = 5000
	headBytes = text.MB
)

// Read reads a capture, and calls it name in errors.
func Read(name string, r io.Reader, options Options) (*Capture, error) {
	c := &collector{Options: options}
	var head []string
	var p parser
	size := 0
	feed := func(number int, line string) error {
		if err := p.line(number, line); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		return c.err
	}
	choose := func() (err error) {
		i := slices.IndexFunc(formats, func(f format) bool { return slices.ContainsFunc(head, f.marks.MatchString) })
		if i < 0 {
			return errUnknown
		}
		c.Format, p = formats[i].name, formats[i].parser(c, head)
		for i := 0; i < len(head) && err == nil; i++ {
			err = feed(i+1, head[i])
		}
		return err
	}
	err := text.Lines(r, func(number int, line string) error {
		if line = unquote(line); p != nil {
			return feed(number, line)
		}
		if head, size = append(head, line), size+len(line); len(head) == headLines || size > headBytes {
			return choose()
		}
		return nil
	})
	if err == nil && p == nil {
		err = choose()
	}
	if err == nil {
		err = p.end()
	}
	if err == nil {
		err = c.finish()
	}
	return &c.Capture, text.FileError(name, err)
}

// unquote takes off what mail, forums and editors put around a line.
func unquote(line string) string {
	line = strings.TrimLeft(strings.ReplaceAll(line, "\u00a0", " "), "> \t")
	if strings.HasPrefix(line, "```") {
		return ""
	}
	return strings.TrimRight(line, " \t\x1a")
}
