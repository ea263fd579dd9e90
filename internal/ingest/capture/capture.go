// Package capture reads what existing firmware does on a bus: register dumps, i2c-tools
// scripts, kernel traces and logic analysers' output. It detects the format from the
// content, reads it as a stream, and keeps only the chosen chips' traffic.
package capture

import (
	"bufio"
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

// Capture is either a dump of registers or a recording of traffic.
type Capture struct {
	Format string
	// Dump has the registers of a dump. It is nil for traffic.
	Dump *regimage.Image
	// Sequences has one entry, unless the capture is a script with functions or a choice of arguments.
	Sequences []Sequence
	// Exact says that the times are a script's own sleeps. Untimed says that the capture has no times.
	Exact, Untimed bool
	// FirstRead has the first value that was read from each register.
	FirstRead regimage.Image
	Notes     []Note
}

// Sequence is writes in order.
type Sequence struct {
	Name   string
	Writes []Write
	// Length is when the sequence ends, if that is after its last write.
	Length time.Duration
	// Again is an endless loop that follows, with times of its own.
	Again *Sequence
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

// Note reports something that was skipped or guessed. Line is 0 if it is about the whole capture.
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
	// parser makes the format's parser. It gets the first lines, to decide what no single line shows.
	parser func(c *collector, head []string) parser
}

// A paste can hold the command as well as its output, so scripts come last.
var formats = []format{
	{"i2cdump", dumpMark, newDump},
	{"Linux ftrace", traceEvent, newTrace},
	{"DSView export", dsViewMark, newDSView},
	{"sigrok", sigrokLine, newSigrok},
	{"PulseView export", pulseViewLine, newSigrok},
	{"Logic 1 export", decodedMark, newDecoded},
	{"Saleae data table", tableMark, newTable},
	{"analyser export", analyserMark, newAnalyser},
	{"i2c-tools script", scriptMark, newScript},
}

// The format is chosen from this much of the start.
const (
	headLines = 5000
	headBytes = text.MB
)

// Read reads a capture. Errors use name as the file's name.
// After an error it still returns the notes, which may explain the error.
func Read(name string, r io.Reader, options Options) (*Capture, error) {
	c := &collector{Options: options, firstWrite: map[uint8]int{}}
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
		if i < 0 || formats[i].marks == scriptMark && isSourceCode(head) {
			return unknownText(head)
		}
		c.Format, p = formats[i].name, formats[i].parser(c, head)
		for i := 0; i < len(head) && err == nil; i++ {
			err = feed(i+1, head[i])
		}
		return err
	}
	buffered := bufio.NewReader(r)
	if err := refuseSession(buffered); err != nil {
		return &c.Capture, text.FileError(name, err)
	}
	err := text.Lines(buffered, func(number int, line string) error {
		line = unquote(line)
		if p != nil {
			return feed(number, line)
		}
		head, size = append(head, line), size+len(line)
		if len(head) == headLines || size > headBytes {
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

// redirection starts a line of a script, as in: >&2 echo failed
var redirection = regexp.MustCompile(`^>>?(?:[&"]|\$[\w{]| ?/dev/)`)

// colorCode matches the colour escapes that a prompt or grep leaves in a terminal's log.
var colorCode = regexp.MustCompile(`\x1b\[[0-9;]*[mK]`)

// unquote takes off what mail, forums, terminals and editors put around a line.
func unquote(line string) string {
	if strings.Contains(line, "\x1b") {
		line = colorCode.ReplaceAllString(line, "")
	}
	line = strings.TrimLeft(strings.ReplaceAll(line, "\u00a0", " "), " \t")
	if strings.HasPrefix(line, ">") && !redirection.MatchString(line) {
		line = strings.TrimLeft(line, "> \t")
	}
	if strings.HasPrefix(line, "```") {
		return ""
	}
	return strings.TrimRight(line, " \t\x1a")
}
