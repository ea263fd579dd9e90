package exporter

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ledtui/internal/base/limits"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/theme"
	"ledtui/tui/internal/ui/uitest"
)

func screen(d *Dialog) string {
	c := canvas.New(120, 20, canvas.Look{Theme: theme.Default})
	d.Draw(ui.Room{Whole: c.Whole(), Main: c.Whole()})
	return ansi.Strip(c.String())
}

func TestADesignTooLargeToExportWholeOpens(t *testing.T) {
	r, d := uitest.New(t, `format = 1
chip = "ktd2052a"
pattern.small.writes = ["03=10"]
`), &Dialog{}
	// The limit is on the compiled patterns, so one long one is compiled and then repeated.
	large := r.Scene.Design
	long := model.Pattern{Name: "long", Writes: make([]model.Write, limits.RawWrites)}
	for i := range long.Writes {
		long.Writes[i] = model.Write{Register: 3, Data: []byte{byte(i % 2)}}
	}
	large.Patterns = append(large.Patterns, long)
	r.Do(ui.Edit{Design: large})
	program := r.Scene.Program
	for i := range limits.ExportWrites / limits.RawWrites {
		pattern := *program.Patterns[1]
		pattern.Name = fmt.Sprint("long", i)
		program.Patterns = append(program.Patterns, &pattern)
	}

	r.Do(d.Open(&r.Scene, "leds.toml"))
	for range 2 { // as C, and then as Go
		if got := screen(d); !strings.Contains(got, "passes its limit") {
			t.Fatalf("the reason is not shown:\n%s", got)
		} else if write, _ := ui.Find(d.Actions(), "enter"); write.Enabled() {
			t.Fatal("it offers to write the file")
		}
		r.Press(d.Actions(), "right")
	}
	r.Press(d.Actions(), "p")
	if got := screen(d); strings.Contains(got, "passes its limit") || !strings.Contains(got, "#!/bin/sh") {
		t.Errorf("one pattern is not exported:\n%s", got)
	}
}

func TestARefusedNameIsNotKept(t *testing.T) {
	r, d := uitest.New(t, "format = 1\nchip = 'ktd2052a'\npattern.blink.effect = 'blink'\n"), &Dialog{}
	r.Do(d.Open(&r.Scene, "leds.toml"))
	r.Do(d.rename("lamp"))
	if err := ui.CarryOut(r, d.rename("1st")); err == nil {
		t.Error("1st was taken as a C prefix")
	}
	if code := strings.Join(d.lines, "\n"); d.refusal != nil || !strings.Contains(code, "lamp_pattern_blink") {
		t.Errorf("%v:\n%s", d.refusal, code)
	}
}

func TestAProgramIsNotOfferedAHeadersPath(t *testing.T) {
	r, d := uitest.New(t, "format = 1\nchip = 'ktd2052a'\npattern.blink.effect = 'blink'\n"), &Dialog{}
	base := filepath.Join(t.TempDir(), "lamp")
	r.Do(d.Open(&r.Scene, "leds.toml"))
	d.write(base + ".h")
	if r.Press(d.Actions(), "m"); d.path() != base+".c" {
		t.Errorf("a program is offered %s", d.path())
	}
	d.write(base + ".c")
	if r.Press(d.Actions(), "m"); d.path() != base+".h" {
		t.Errorf("a header is offered %s", d.path())
	}
}
