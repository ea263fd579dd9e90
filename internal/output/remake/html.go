package remake

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/output/page"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// HTML is the format of a page for a reviewer. A page is not source code, so package export does not know it.
const HTML export.Format = "html"

// Check reports options that do not go together.
func Check(options export.Options) error {
	if options.Format != HTML {
		return options.Check()
	}
	if options.Main || options.Plain || options.Prefix != "" || options.Package != "" || options.Header != "" {
		return errors.New("a page has no main, plain tables, prefix, package or header; leave that out")
	}
	return nil
}

// Source is the export of a design file's program.
func Source(design string, program *chips.Program, options export.Options) ([]byte, error) {
	var out bytes.Buffer
	err := Write(&out, design, program, options)
	return out.Bytes(), err
}

// Write streams Source.
func Write(w io.Writer, design string, program *chips.Program, options export.Options) error {
	if options.Format != HTML {
		return export.Write(w, program, options)
	}
	for _, pattern := range program.Patterns {
		if table.Chosen(options.Patterns, pattern.Name) && !table.Expanded(pattern) {
			return fmt.Errorf("with pattern %s the export passes its limit of %d writes; export fewer patterns with --pattern",
				text.Quote(pattern.Name), limits.ExportWrites)
		}
	}
	title := strings.TrimSuffix(filepath.Base(design), filepath.Ext(design))
	return page.Write(w, program, page.Options{Title: title, Patterns: options.Patterns})
}

// Load is catalog.Load in bounded time and memory, for an export of some patterns; none means all.
func Load(path string, patterns []string) (model.Design, *chips.Program, error) {
	design, err := model.Load(path)
	part, unknown := catalog.Find(design.Chip)
	if err != nil || unknown != nil {
		return catalog.Load(path) // for all the mistakes at once
	}
	program, err := table.CompileToExport(part, design, patterns)
	return design, program, err
}
