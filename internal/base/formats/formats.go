// Package formats is the table of export formats, for the exporters, the commands and the designer.
package formats

import (
	"slices"
	"strings"
)

// Format is one kind of exported file.
type Format struct {
	// Name is the value of --format, and Title the name that the designer shows.
	Name, Title string
	// Extensions stand for the format in a file's name. The first is the usual one.
	Extensions []string
	// Comment starts a comment. It is empty if the format has none that we write.
	Comment string
	// Firmware is set for a language that carries the engine, and so takes names and an optional main.
	Firmware bool
	// About describes a format that is not text for a programmer to read.
	About string
}

// The formats. The export command writes all but GIF, which shows only one pattern.
var (
	C     = Format{Name: "c", Title: "C", Extensions: []string{".h", ".c"}, Comment: "/*", Firmware: true}
	Go    = Format{Name: "go", Title: "Go", Extensions: []string{".go"}, Comment: "//", Firmware: true}
	Shell = Format{Name: "sh", Title: "Shell", Extensions: []string{".sh"}, Comment: "# "}
	JSON  = Format{Name: "json", Title: "JSON", Extensions: []string{".json"}}
	HTML  = Format{
		Name: "html", Title: "HTML", Extensions: []string{".html", ".htm"},
		About: "One page for a reviewer, which plays every pattern as the simulator does. It needs no network, and suits a phone.",
	}
	GIF = Format{
		Name: "gif", Title: "GIF", Extensions: []string{".gif"},
		About: "An animation of the chosen pattern with its name and timing, at the preview's exposure and temperature.",
	}
)

// List is some formats, in the order in which they are offered.
type List []Format

// What each part of ledtui offers: package export, the export command, and the designer.
var (
	Source  = List{C, Go, Shell, JSON}
	Command = slices.Concat(Source, List{HTML})
	All     = slices.Concat(Command, List{GIF})
)

// Names are the values that --format takes.
func (l List) Names() []string {
	names := make([]string, len(l))
	for i, format := range l {
		names[i] = format.Name
	}
	return names
}

// NameOf is the name of the format that an extension such as ".h" stands for, or empty.
func (l List) NameOf(extension string) string {
	for _, format := range l {
		if slices.Contains(format.Extensions, strings.ToLower(extension)) {
			return format.Name
		}
	}
	return ""
}
