package exporter

import (
	"bytes"
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"ledtui/export"
	"ledtui/internal/base/formats"
	"ledtui/internal/base/keep"
	"ledtui/internal/base/text"
	"ledtui/internal/output/remake"
	"ledtui/preview"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

type file struct {
	path    string
	content []byte
}

// files is the export that goes to a path: one file, or a C header and then its source.
func (d *Dialog) files(path string) ([]file, error) {
	var out bytes.Buffer
	if d.is(formats.GIF) {
		err := preview.GIF(&out, d.s.Program, d.s.Pattern, preview.GIFOptions{Exposure: d.s.Exposure, Celsius: &d.s.Celsius})
		return []file{{path, out.Bytes()}}, err
	}
	options := d.options(path)
	source, err := remake.Source(d.design(), d.s.Program, options)
	if err != nil || options.Header == "" {
		return []file{{path, source}}, err
	}
	err = export.WriteHeader(&out, d.s.Program, options)
	return []file{{remake.HeaderPath(path, options), out.Bytes()}, {path, source}}, err
}

func (d *Dialog) options(path string) export.Options {
	options := export.Options{
		Format:   export.Format(d.format().Name),
		Patterns: d.patterns(),
		Main:     d.content() == statesAndMain,
		Plain:    d.content() == plainTables,
		Header:   d.headerFor(path),
	}
	if options.Format == export.C {
		options.Prefix = d.names[d.tab]
	} else if !options.Main {
		options.Package = d.names[d.tab]
	}
	options.Command = remake.Command(d.design(), path, options)
	return options
}

func (d *Dialog) patterns() []string {
	if d.onlyOne {
		return []string{d.s.Pattern.Name}
	}
	return nil
}

func (d *Dialog) design() string { return cmp.Or(d.file, "leds.toml") }

// maySplit reports whether the export can be a source file and its header.
func (d *Dialog) maySplit() bool { return d.is(formats.C) && d.content() == states }

// headerFor names the header that goes beside a source file. It is empty for any other file.
func (d *Dialog) headerFor(path string) string {
	isSource := slices.Contains([]string{".c", ".cc", ".cpp"}, strings.ToLower(filepath.Ext(path)))
	if !d.maySplit() || !isSource {
		return ""
	}
	return withExtension(filepath.Base(path), ".h")
}

func (d *Dialog) pathHelp() string {
	if d.maySplit() {
		return "A .c gets its header beside it. A .h holds everything."
	}
	return "The file to write."
}

// path is the one to offer.
func (d *Dialog) path() string {
	folder := cmp.Or(d.folders[d.tab], filepath.Dir(d.design()))
	extension := d.format().Extensions[0]
	if d.is(formats.GIF) {
		return filepath.Join(folder, fileName(d.s.Pattern.Name)+extension)
	}
	last := d.paths[kind{d.tab, d.content()}]
	if last != "" {
		return last
	}
	stem := filepath.Join(folder, withExtension(filepath.Base(d.design()), ""))
	switch {
	case d.content() == plainTables:
		return stem + "_regs" + extension
	case d.content() == statesAndMain && d.is(formats.C):
		return stem + "_main.c"
	case d.content() == statesAndMain:
		return stem + "_main" + extension
	case d.maySplit() && canInclude(filepath.Base(stem)+".h"):
		return stem + ".c"
	}
	return stem + extension
}

func canInclude(header string) bool {
	return export.Options{Format: export.C, Header: header}.Check() == nil
}

func withExtension(path, extension string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + extension
}

// fileName is a pattern's name without the characters that are special in a path or to a shell.
func fileName(pattern string) string {
	words := strings.FieldsFunc(pattern, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && r != '_' })
	return cmp.Or(strings.Join(words, "-"), "pattern")
}

// write asks about each file that is there and is not an earlier export. It writes none until all are agreed to.
func (d *Dialog) write(path string) ui.Intent {
	files, err := d.files(path)
	if err != nil {
		return ui.Fail(err)
	}
	proceed := func() ui.Intent { return d.replace(files, path) }
	for _, f := range files {
		if keep.Precious(f.path) {
			then := proceed
			proceed = func() ui.Intent { return dialog.Replacing(f.path, then) }
		}
	}
	return proceed()
}

func (d *Dialog) replace(files []file, path string) ui.Intent {
	var written, copies []string
	for _, f := range slices.Backward(files) {
		copied, err := keep.Replace(f.path, func(w io.Writer) error {
			_, err := w.Write(f.content)
			return err
		})
		if err != nil {
			return ui.Fail(err)
		}
		written = append(written, f.path)
		if copied != "" {
			copies = append(copies, " The old file is kept as "+copied)
		}
	}
	d.paths[kind{d.tab, d.content()}] = path
	d.folders[d.tab] = filepath.Dir(path)
	leftOut := ""
	if d.leftOut > 0 {
		leftOut = " It leaves out " + text.Count(d.leftOut, "pattern") + ", and says why at its top."
	}
	return ui.Steps{ui.Close{}, ui.Sayf("Wrote %s.%s%s", text.List(written, "and"), leftOut, strings.Join(copies, "."))}
}
