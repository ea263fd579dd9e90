// Package export writes a compiled design as C, Go, shell or JSON.
//
// The output is deterministic. It has the init apart from the patterns, an "off"
// pattern, and each register's name and meaning in a comment. C and Go also have
// the rules that show the most important of a product's states.
package export

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"io"
	"regexp"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/formats"
	"ledtui/internal/base/text"
)

// Format is a language to export to.
type Format string

// The formats.
const (
	C     Format = "c"
	Go    Format = "go"
	Shell Format = "sh"
	JSON  Format = "json"
)

// Options say what to export, and how.
type Options struct {
	Format Format
	// Patterns are the names to export; none means all. "off" is always there.
	Patterns []string
	// Main adds a program for Linux to C or Go. Shell always has one.
	Main bool
	// Plain makes C or Go data alone: a table of registers for the init, and for each pattern whose writes end.
	// A comment names the other patterns. If one of those is in Patterns, that is an error.
	Plain bool
	// Prefix starts every name in C: "ledtui" by default.
	Prefix string
	// Package is the Go package: "leds" by default, or "main" with Main.
	Package string
	// Header parts C in two: it is the name by which the source includes what WriteHeader gives.
	Header string
	// Command is shown in the header, as the way to make the file again.
	Command string
}

var (
	cPrefix  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	cInclude = regexp.MustCompile(`^/?([\pL\pN_ .+-]+/)*[\pL\pN_ .+-]+$`)
)

// Check reports options that do not go together.
func (o Options) Check() error {
	known := formats.Source.Names()
	switch {
	case !slices.Contains(known, string(o.Format)):
		return fmt.Errorf("unknown format %s; %s", text.Quote(string(o.Format)), text.Suggest(string(o.Format), known))
	case o.Prefix != "" && o.Format != C:
		return errors.New("a prefix is for C only; leave it out")
	case o.Prefix != "" && !cPrefix.MatchString(o.Prefix):
		return fmt.Errorf("%s cannot start a C name; use a letter, then letters, digits and _", text.Quote(o.Prefix))
	case o.Header != "" && o.Format != C:
		return errors.New("a header is for C only; leave it out")
	case o.Header != "" && !cInclude.MatchString(o.Header):
		return fmt.Errorf("the source cannot include %s; use letters, digits and ._-/ in the header's name", text.Quote(o.Header))
	case o.Package != "" && o.Format != Go:
		return errors.New("a package is for Go only; leave it out")
	case o.Package != "" && (!token.IsIdentifier(o.Package) || o.Package == "_"):
		return fmt.Errorf("%s is not a Go package name; use one such as leds", text.Quote(o.Package))
	case o.Main && o.Package != "" && o.Package != "main":
		return errors.New("a Go program is in package main; leave the package out")
	case o.Main && o.Format == JSON:
		return errors.New("JSON has no main; leave it out")
	}
	return o.checkPlain()
}

// Source returns the exported file.
func Source(program *chips.Program, options Options) ([]byte, error) {
	var out bytes.Buffer
	if err := Write(&out, program, options); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// Write streams the exported file. It refuses one that is too large before it writes anything.
func Write(w io.Writer, program *chips.Program, options Options) error {
	return write(w, program, options, string(options.Format)+".tmpl")
}

// WriteHeader writes the C header that goes with the same options' source.
func WriteHeader(w io.Writer, program *chips.Program, options Options) error {
	if options.Header == "" {
		return errors.New("the options name no header")
	}
	return write(w, program, options, "c_header")
}

func write(w io.Writer, program *chips.Program, options Options, template string) error {
	if err := options.Check(); err != nil {
		return err
	}
	if options.Plain {
		return writePlain(w, program, options)
	}
	l, err := newListing(program, options)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	switch options.Format {
	case JSON:
		l.json(out)
	case Go:
		err = l.goSource(out)
	case C:
		err = newCExport(l).write(out, template)
	default:
		err = l.execute(out, template, l)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}
