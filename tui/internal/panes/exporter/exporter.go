// Package exporter is the dialog that shows exported code, and then writes or copies it, or writes a page or a GIF.
package exporter

import (
	"cmp"
	"strings"

	"ledtui/internal/base/formats"
	"ledtui/internal/base/text"
	"ledtui/internal/program/plain"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// content is what a C or Go export holds.
type content int

const (
	states content = iota
	statesAndMain
	plainTables
)

// kind is a format with a content. Each has its own file name, so that none is written over another.
type kind struct {
	tab     int
	content content
}

// Dialog keeps its choices from one export to the next.
type Dialog struct {
	s    *ui.Scene
	file string

	tab     int // of formats.All
	chosen  content
	onlyOne bool
	// names are the C prefix and the Go package, by tab.
	names map[int]string
	// paths are where each kind was last written, and folders where each tab's last file went.
	paths   map[kind]string
	folders map[int]string

	// lines are the code, unless it is refused with these choices.
	lines   []string
	refusal error
	// leftOut counts the patterns that get no plain table.
	leftOut  int
	scroller dialog.Scroller
}

// Open shows the code for a scene. File is the design's, or empty.
func (d *Dialog) Open(s *ui.Scene, file string) ui.Intent {
	if file != d.file || d.names == nil {
		*d = Dialog{file: file, names: map[int]string{}, paths: map[kind]string{}, folders: map[int]string{}}
	}
	d.s = s
	return ui.Steps{ui.Do(d.refresh), ui.Open{Dialog: d}}
}

func (d *Dialog) format() formats.Format { return formats.All[d.tab] }

func (d *Dialog) is(format formats.Format) bool { return d.format().Name == format.Name }

// content is the chosen one, if the format has a choice.
func (d *Dialog) content() content {
	if !d.format().Firmware {
		return states
	}
	return d.chosen
}

// refresh keeps a refusal to show, since another format or a single pattern may still be exported.
func (d *Dialog) refresh() {
	d.lines = nil
	d.refusal = nil
	d.leftOut = 0
	if d.format().About != "" {
		return
	}
	files, err := d.files(d.path())
	if err != nil {
		d.refusal = err
		return
	}
	var sources []string
	for _, file := range files {
		sources = append(sources, strings.TrimSpace(string(file.content)))
	}
	d.lines = strings.Split(strings.ReplaceAll(strings.Join(sources, "\n\n"), "\t", "    "), "\n")
	if d.content() == plainTables && !d.onlyOne {
		choice, _ := plain.Choose(d.s.Program, nil) // The export has just made the same choice.
		d.leftOut = len(d.s.Program.Patterns) - len(choice.Patterns)
	}
}

// toggle chooses a content, or goes back to the states alone.
func (d *Dialog) toggle(c content) ui.Intent {
	if d.chosen == c {
		c = states
	}
	return d.change(func() { d.chosen = c })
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
			return dialog.Prompt("Export to", d.pathHelp(), d.path(), func(typed string) ui.Intent { return d.write(dialog.ExpandHome(typed)) })
		}},
		{Keys: "y c", Name: "Copy to your clipboard by OSC 52", Hint: "copy", Disabled: cmp.Or(refused, ui.If(d.lines == nil, "it is for code; write this to a file")), Do: d.copy},
		ui.Horizontal("Choose the format", "format", func(by int) ui.Intent {
			return d.change(func() { d.tab = (d.tab + by + len(formats.All)) % len(formats.All) })
		}),
		{Keys: "p", Name: "Export all patterns, or the chosen one", Disabled: ui.If(d.is(formats.GIF), "a GIF has one pattern"), Do: func() ui.Intent { return d.change(func() { d.onlyOne = !d.onlyOne }) }},
		{Keys: "m", Name: "Add a main for Linux, or leave it out", Disabled: notProgram, Do: func() ui.Intent { return d.toggle(statesAndMain) }},
		{Keys: "t", Name: "Export plain tables of registers, or the code", Disabled: notProgram, Do: func() ui.Intent { return d.toggle(plainTables) }},
		{Keys: "n", Name: "Type the C prefix or the Go package", Disabled: notProgram, Do: func() ui.Intent {
			return dialog.Prompt("C prefix or Go package", "Empty is the default.", d.names[d.tab], d.rename)
		}},
		d.scroller.Action(),
		{Keys: "esc q ctrl+c", Name: "Close", Hint: "close", Do: func() ui.Intent { return ui.Close{} }},
	}
}

// copy sends one file, since a source would be of no use without its header.
func (d *Dialog) copy() ui.Intent {
	path := d.path()
	what := ""
	if d.headerFor(path) != "" {
		path = withExtension(path, ".h")
		what = ", as one header,"
	}
	files, err := d.files(path)
	if err != nil {
		return ui.Fail(err)
	}
	source := string(files[0].content)
	lines := text.Count(strings.Count(source, "\n"), "line")
	return ui.Steps{ui.Run(display.Copy(source)), ui.Sayf("Sent %s%s to your terminal's clipboard. It must allow OSC 52.", lines, what)}
}

// Draw shows the choices over the code.
func (d *Dialog) Draw(room ui.Room) {
	area := room.Whole.Box("Export", true)
	x := 1
	for i, format := range formats.All {
		x = ui.Tab(area, x, format.Title, i == d.tab, canvas.Accent, canvas.Dim, func() ui.Intent { return d.change(func() { d.tab = i }) })
	}
	d.drawChoices(area.Row(1))
	area.Row(2).Fill(canvas.Line, '─')
	note := area.Inset(2, 4)
	if d.refusal != nil {
		note.Paragraph(0, canvas.Bad, text.Sentence(ui.Explain(d.refusal))+"."+d.keyAdvice())
	} else {
		note.Paragraph(0, canvas.Plain, d.format().About)
	}
	d.scroller.Draw(area.From(1, 3), len(d.lines), func(row canvas.Area, i int) {
		code, comment := splitComment(d.lines[i], d.format())
		row.Text(row.Text(0, 0, canvas.Plain, code), 0, canvas.Dim, comment)
	})
}

// keyAdvice follows a refusal, whose own advice names the command's flags.
func (d *Dialog) keyAdvice() string {
	if !d.onlyOne {
		return " Here, p exports the chosen pattern alone."
	}
	return ui.If(d.content() == plainTables, " Here, t goes back to the code.")
}

func (d *Dialog) drawChoices(row canvas.Area) {
	x := 2
	option := func(key, words string) {
		x = row.Text(x, 0, canvas.Key, key)
		x = row.Text(x, 0, canvas.Plain, " "+words+"  ")
	}
	if d.format().Firmware {
		option("t", cmp.Or(ui.If(d.content() == plainTables, "plain tables"), "code, not tables"))
		option("m", cmp.Or(ui.If(d.content() == statesAndMain, "with a main"), "no main"))
		option("n", cmp.Or(d.names[d.tab], "default names"))
	}
	switch {
	case d.is(formats.GIF):
	case d.onlyOne:
		option("p", "only "+d.s.Pattern.Name)
	case d.leftOut > 0:
		option("p", "all but "+text.Count(d.leftOut, "pattern"))
	default:
		option("p", "all patterns")
	}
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
