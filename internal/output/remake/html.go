package remake

import (
	"bytes"
	"errors"
	"path/filepath"
	"strings"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/output/page"
)

// HTML is the format of a page for a reviewer. It is no source code, so package export does not know it.
const HTML export.Format = "html"

// Check reports options that do not go together.
func Check(options export.Options) error {
	if options.Format != HTML {
		return options.Check()
	} else if options.Main || options.Prefix != "" || options.Package != "" {
		return errors.New("a page has no main, prefix or package; leave that out")
	}
	return nil
}

// Source is the export of a design file's program.
func Source(design string, program *chips.Program, options export.Options) ([]byte, error) {
	if options.Format != HTML {
		return export.Source(program, options)
	}
	var out bytes.Buffer
	title := strings.TrimSuffix(filepath.Base(design), filepath.Ext(design))
	err := page.Write(&out, program, page.Options{Title: title, Command: options.Command, Patterns: options.Patterns})
	return out.Bytes(), err
}
