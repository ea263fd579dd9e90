// Package exporter is the dialog that shows exported code, and then writes or copies it, or writes a page or a GIF.
package exporter

import (
	"bytes"
	"cmp"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"ledtui/export"
	"ledtui/internal/base/formats"
	"ledtui/internal/base/keep"
	"ledtui/internal/base/text"
	"ledtui/internal/output/remake"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Dialog keeps its choices from one export to the next.
type Dialog struct {
	s    *ui.Scene
	file string

	tab           int // of formats.All
	main, onlyOne bool
	// names are the C prefix and the Go package, and paths where each format last went.
	names, paths map[int]string
	// wroteMain says that the last C was a program, so its path is not one for a header.
	wroteMain bool

	// lines are the code, unless it is refused with these choices.
	lines    []string
	refusal  error
	scroller dialog.Scroller
}

// Open shows the code for a scene. File is the design's, or empty.
func (d *Dialog) Open(s *ui.Scene, file string) ui.Intent {
	if file != d.file || d.names == nil {
		*d = Dialog{file: file, names: map[int]string{}, paths: map[int]string{}}
	}
	d.s = s
	return ui.Steps{ui.Do(d.refresh), ui.Open{Dialog: d}}
}

func (d *Dialog) format() formats.Format { return formats.All[d.tab] }

func (d *Dialog) is(format formats.Format) bool { return d.format().Name == format.Name }

func (d *Dialog) source(path string) ([]byte, error) {
	if d.is(formats.GIF) {
		var out bytes.Buffer
		err := preview.GIF(&out, d.s.Program, d.s.Pattern, preview.GIFOptions{Exposure: d.s.Exposure, Celsius: &d.s.Celsius})
		return out.Bytes(), err
	}
	options := export.Options{Format: export.Format(d.format().Name), Main: d.main && d.format().Firmware}
	if options.Format == export.C {
		options.Prefix = d.names[d.tab]
	} else if !options.Main {
		options.Package = d.names[d.tab]
	}
	if d.onlyOne {
		options.Patterns = []string{d.s.Pattern.Name}
	}
	options.Command = remake.Command(d.design(), path, options)
	return remake.Source(d.design(), d.s.Program, options)
}

func (d *Dialog) design() string { return cmp.Or(d.file, "leds.toml") }

func (d *Dialog) path() string {
	extension := d.format().Extensions[0]
	last := d.paths[d.tab]
	base := cmp.Or(last, d.design())
	switch {
	case d.is(formats.GIF):
		return filepath.Join(filepath.Dir(base), fileName(d.s.Pattern.Name)+extension)
	case last != "" && (!d.is(formats.C) || d.main == d.wroteMain):
		return last
	case d.is(formats.C) && d.main:
		extension = ".c"
	}
	return strings.TrimSuffix(base, filepath.Ext(base)) + extension
}

// fileName is a pattern's name without the characters that are special in a path or to a shell.
func fileName(pattern string) string {
	words := strings.FieldsFunc(pattern, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && r != '_' })
	return cmp.Or(strings.Join(words, "-"), "pattern")
}

// refresh keeps a refusal to show, since another format or a single pattern may still be exported.
func (d *Dialog) refresh() {
	d.lines, d.refusal = nil, nil
	if d.format().About != "" {
		return
	}
	source, err := d.source(d.path())
	d.refusal = err
	if err == nil {
		d.lines = strings.Split(strings.ReplaceAll(strings.TrimSpace(string(source)), "\t", "    "), "\n")
	}
}

func (d *Dialog) change(choose func()) ui.Intent {
	choose()
	d.refresh()
	return nil
}

// rename sets the C prefix or the Go package, unless the code is refused with it.
func (d *Dialog) rename(name string) ui.Intent {
	before := d.names[d.tab]
	d.names[d.tab] = name
	d.refresh()
	err := d.refusal
	if err != nil {
		d.names[d.tab] = before
		d.refresh()
	}
	return ui.Fail(err)
}

// Actions choose what to export, and where to.
func (d *Dialog) Actions() []ui.Action {
	notProgram := ui.If(!d.format().Firmware, "it is for C and Go")
	refused := ui.If(d.refusal != nil, "it cannot be exported with these choices")
	return []ui.Action{
		{Keys: "enter w", Name: "Write the file", Hint: "write", Disabled: refused, Do: func() ui.Intent {
			return dialog.Prompt("Export to", "The file to write.", d.path(), func(typed string) ui.Intent { return d.write(dialog.ExpandHome(typed)) })
		}},
		{Keys: "y c", Name: "Copy to your clipboard by OSC 52", Hint: "copy", Disabled: cmp.Or(refused, ui.If(d.lines == nil, "it is for code; write this to a file")), Do: d.copy},
		ui.Horizontal("Choose the format", "format", func(by int) ui.Intent {
			return d.change(func() { d.tab = (d.tab + by + len(formats.All)) % len(formats.All) })
		}),
		{Keys: "p", Name: "Export all patterns, or the chosen one", Disabled: ui.If(d.is(formats.GIF), "a GIF has one pattern"), Do: func() ui.Intent { return d.change(func() { d.onlyOne = !d.onlyOne }) }},
		{Keys: "m", Name: "Add a main for Linux, or leave it out", Disabled: notProgram, Do: func() ui.Intent { return d.change(func() { d.main = !d.main }) }},
		{Keys: "n", Name: "Type the C prefix or the Go package", Disabled: notProgram, Do: func() ui.Intent {
			return dialog.Prompt("C prefix or Go package", "Empty is the default.", d.names[d.tab], d.rename)
		}},
		d.scroller.Action(),
		{Keys: "esc q ctrl+c", Name: "Close", Hint: "close", Do: func() ui.Intent { return ui.Close{} }},
	}
}

func (d *Dialog) copy() ui.Intent {
	source, err := d.source(d.path())
	if err != nil {
		return ui.Fail(err)
	}
	return ui.Steps{ui.Run(display.Copy(string(source))), ui.Sayf("Sent %s to your terminal's clipboard. It must allow OSC 52.", text.Count(len(d.lines), "line"))}
}

// write asks before it replaces a file that is not an earlier export.
func (d *Dialog) write(path string) ui.Intent {
	source, err := d.source(path)
	if err != nil {
		return ui.Fail(err)
	}
	write := func() ui.Intent {
		copied, err := keep.Replace(path, func(w io.Writer) error {
			_, err := w.Write(source)
			return err
		})
		if err != nil {
			return ui.Fail(err)
		}
		d.paths[d.tab] = path
		if d.is(formats.C) {
			d.wroteMain = d.main
		}
		return ui.Steps{ui.Close{}, ui.Sayf("Wrote %s.%s", path, ui.If(copied != "", " The old file is kept as "+copied))}
	}
	if keep.Precious(path) {
		return dialog.Replacing(path, write)
	}
	return write()
}

// Draw shows the choices over the code.
func (d *Dialog) Draw(room ui.Room) {
	area, x := room.Whole.Box("Export", true), 1
	for i, format := range formats.All {
		x = ui.Tab(area, x, format.Title, i == d.tab, canvas.Accent, canvas.Dim, func() ui.Intent { return d.change(func() { d.tab = i }) })
	}
	option := func(key, words string) { x = area.Text(area.Text(x+2, 0, canvas.Key, key), 0, canvas.Plain, " "+words) }
	if !d.is(formats.GIF) {
		option("p", cmp.Or(ui.If(d.onlyOne, "only "+d.s.Pattern.Name), "all patterns"))
	}
	if d.format().Firmware {
		option("m", cmp.Or(ui.If(d.main, "with a main"), "no main"))
		option("n", cmp.Or(d.names[d.tab], "default names"))
	}
	area.Row(1).Fill(canvas.Line, '─')
	note := area.Inset(2, 3)
	if d.refusal != nil {
		note.Paragraph(0, canvas.Bad, text.Sentence(ui.Explain(d.refusal))+"."+ui.If(!d.onlyOne, " Here, p exports the chosen pattern alone."))
	} else {
		note.Paragraph(0, canvas.Plain, d.format().About)
	}
	d.scroller.Draw(area.From(1, 2), len(d.lines), func(row canvas.Area, i int) {
		code, comment := splitComment(d.lines[i], d.format())
		row.Text(row.Text(0, 0, canvas.Plain, code), 0, canvas.Dim, comment)
	})
}

func splitComment(line string, format formats.Format) (code, comment string) {
	if format.Name == formats.C.Name && strings.HasPrefix(line, " *") {
		return "", line
	}
	start := strings.Index(line, format.Comment)
	if format.Comment == "" || start < 0 {
		return line, ""
	}
	return line[:start], line[start:]
}
