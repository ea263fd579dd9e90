// Package export writes a compiled design as C, Go, shell or JSON.
//
// The output is deterministic. It has the init apart from the patterns, an "off"
// pattern, and each register's name and meaning in a comment.
package export

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"ledtui/chips"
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
	// Prefix starts every name in C: "ledtui" by default.
	Prefix string
	// Package is the Go package: "leds" by default, or "main" with Main.
	Package string
	// Command is shown in the header, as the way to make the file again.
	Command string
}

var cPrefix = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// Check reports options that do not go together.
func (o Options) Check() error {
	formats := []string{string(C), string(Go), string(Shell), string(JSON)}
	switch {
	case !slices.Contains(formats, string(o.Format)):
		return fmt.Errorf("unknown format %s; %s", text.Quote(string(o.Format)), text.Suggest(string(o.Format), formats))
	case o.Prefix != "" && o.Format != C:
		return errors.New("a prefix is for C only; leave it out")
	case o.Prefix != "" && !cPrefix.MatchString(o.Prefix):
		return fmt.Errorf("%s cannot start a C name; use a letter, then letters, digits and _", text.Quote(o.Prefix))
	case o.Package != "" && o.Format != Go:
		return errors.New("a package is for Go only; leave it out")
	case o.Package != "" && (!token.IsIdentifier(o.Package) || o.Package == "_"):
		return fmt.Errorf("%s is not a Go package name; use one such as leds", text.Quote(o.Package))
	case o.Main && o.Package != "" && o.Package != "main":
		return errors.New("a Go program is in package main; leave the package out")
	case o.Main && o.Format == JSON:
		return errors.New("JSON has no main; leave it out")
	}
	return nil
}

//go:embed templates
var files embed.FS

// Source returns the exported file.
func Source(program *chips.Program, options Options) ([]byte, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	l, err := newListing(program, options)
	if err != nil {
		return nil, err
	}
	if options.Format == JSON {
		return l.json()
	}
	l.Prefix, l.Package = cmp.Or(strings.TrimRight(options.Prefix, "_"), "ledtui"), cmp.Or(options.Package, "leds")
	if options.Main {
		l.Package = "main"
	}
	name := string(options.Format) + ".tmpl"
	templates, err := template.New(name).Funcs(helpers(l.Prefix)).ParseFS(files, "templates/"+string(options.Format)+"*.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := templates.Execute(&out, l); err != nil {
		return nil, err
	}
	if options.Format == Go {
		return format.Source(out.Bytes())
	}
	return out.Bytes(), nil
}
