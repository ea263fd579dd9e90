package export

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"io"
	"io/fs"
	"iter"
	"path"
	"strings"
	"text/template"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

//go:embed templates
var files embed.FS

var helpers = template.FuncMap{
	"hex":     func(b byte) string { return fmt.Sprintf("0x%02x", b) },
	"upper":   strings.ToUpper,
	"seconds": func(d time.Duration) string { return units.Decimal(d.Seconds(), 6) },
	"indented": func(n int, steps iter.Seq[step]) any {
		return map[string]any{"Indent": strings.Repeat(" ", n), "Steps": steps}
	},
	"bit":       bit,
	"printable": text.Printable,
	"cComment":  cComment,
	"cString":   cString,
	"shellWord": text.ShellWord,
}

// bit is 1 for true and 0 for false.
func bit(truth bool) int {
	if truth {
		return 1
	}
	return 0
}

// prefixed is some of our own C with the user's prefix on its names.
func (l *listing) prefixed(code string) string {
	return strings.NewReplacer("ledtui_", l.Prefix+"_", "LEDTUI_", strings.ToUpper(l.Prefix)+"_").Replace(code)
}

// goPrefix keeps the engine's names apart from those of the user's own files in the package.
const goPrefix = "led"

// templates are those of the format. They are written with C's default prefix, which is
// replaced in them and not in their output, where it might be part of a user's text.
func (l *listing) templates() (*template.Template, error) {
	names, err := fs.Glob(files, "templates/"+string(l.Format)+"*.tmpl")
	if err != nil {
		return nil, err
	}
	all := template.New("").Funcs(helpers)
	for _, name := range names {
		source, err := files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if _, err := all.New(path.Base(name)).Parse(l.prefixed(string(source))); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (l *listing) execute(w io.Writer, name string, data any) error {
	templates, err := l.templates()
	if err != nil {
		return err
	}
	return templates.ExecuteTemplate(w, name, data)
}

// goSource formats one part at a time.
func (l *listing) goSource(w io.Writer) error {
	templates, err := l.templates()
	gap := ""
	part := func(name string, data any) {
		var source bytes.Buffer
		var formatted []byte
		if err == nil {
			err = templates.ExecuteTemplate(&source, name, data)
		}
		if err == nil {
			formatted, err = format.Source(source.Bytes())
		}
		if err == nil {
			_, err = fmt.Fprintf(w, "%s%s\n", gap, bytes.TrimSpace(formatted))
		}
		gap = "\n"
	}
	part("go_top", l)
	for _, t := range l.Tables {
		part("go_table", t)
	}
	part("go_bottom", l)
	return err
}
