// Package remake makes an exported file of any format, and knows the command that does so and whether the file is up to date.
package remake

import (
	"path/filepath"
	"regexp"
	"strings"

	"ledtui/export"
	"ledtui/internal/base/text"
)

// Command is the command line that exports a design. Output may be empty.
func Command(design, output string, options export.Options) string {
	if strings.HasPrefix(design, "-") {
		design = "./" + design
	}
	words := []string{"ledtui", "export", text.ShellWord(design)}
	flag := func(name, value string) {
		if value != "" {
			words = append(words, name, text.ShellWord(value))
		}
	}
	flag("--format", string(options.Format))
	for _, pattern := range options.Patterns {
		flag("--pattern", pattern)
	}
	flag("--prefix", options.Prefix)
	flag("--package", options.Package)
	if options.Main {
		words = append(words, "--main")
	}
	if options.Plain {
		words = append(words, "--plain")
	}
	flag("-o", output)
	flag("--header", HeaderPath(output, options))
	return strings.Join(words, " ")
}

// HeaderPath is where the header of a C source goes. It is empty if the options name no header.
func HeaderPath(source string, options export.Options) string {
	header := filepath.FromSlash(options.Header)
	if header == "" || filepath.IsAbs(header) {
		return header
	}
	return filepath.Join(filepath.Dir(source), header)
}

// Same reports whether two exports are alike but for their line ends and the
// command in their headers, which differs with the folder that it is run from.
func Same(a, b []byte) bool {
	command := regexp.MustCompile(`(?m)^.*ledtui export .*$`)
	essence := func(source []byte) string {
		s := strings.ReplaceAll(string(source), "\r\n", "\n")
		at := command.FindStringIndex(s)
		if at != nil {
			return s[:at[0]] + s[at[1]:]
		}
		return s
	}
	return essence(a) == essence(b)
}
