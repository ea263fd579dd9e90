package exporter

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ledtui/internal/base/limits"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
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

const lamp = `format = 1
chip = "ktd2061"
palette.red = { r = 8 }
pattern.lit = { effect = "steady", color = "red" }
pattern.blink = { effect = "blink", color = "red" }
`

// open shows the dialog for lamp.toml, in an empty folder.
func open(t *testing.T, file string) (*uitest.Root, *Dialog) {
	t.Chdir(t.TempDir())
	r, d := uitest.New(t, lamp), &Dialog{}
	r.Do(d.Open(&r.Scene, file))
	return r, d
}

func TestEachKindOfExportIsOfferedItsOwnPath(t *testing.T) {
	r, d := open(t, "lamp.toml")
	for _, step := range []struct{ key, want string }{
		{"m", "lamp_main.c"}, {"t", "lamp_regs.h"}, {"right", "lamp_regs.go"}, {"t", "lamp.go"}, {"left", "lamp.c"},
	} {
		if r.Press(d.Actions(), step.key); d.path() != step.want {
			t.Errorf("after %s it offers %s, not %s", step.key, d.path(), step.want)
		}
	}
	folder := t.TempDir()
	d.write(filepath.Join(folder, "mine.h"))
	if d.path() != filepath.Join(folder, "mine.h") {
		t.Errorf("the last path is not kept: %s", d.path())
	}
	if r.Press(d.Actions(), "m"); d.path() != filepath.Join(folder, "lamp_main.c") {
		t.Errorf("a program is offered %s", d.path())
	}
}

func TestASourceGetsItsHeaderAndAHeaderHoldsAll(t *testing.T) {
	_, d := open(t, "lamp.toml")
	d.write("lamp.c")
	WantText(t, testkit.ReadFile(t, "lamp.c"), `#include "lamp.h"`, "-o lamp.c --header lamp.h")
	WantText(t, testkit.ReadFile(t, "lamp.h"), "LEDTUI_ID_BLINK")
	d.write("all.h")
	WantText(t, testkit.ReadFile(t, "all.h"), "--format c -o all.h\n", "IRED0: 8 mA")
}

func TestANameThatCCannotIncludeIsOfferedOneHeader(t *testing.T) {
	_, d := open(t, "lamp (1).toml")
	if d.refusal != nil || d.path() != "lamp (1).h" {
		t.Errorf("it offers %s: %v", d.path(), d.refusal)
	}
}

func TestPlainTablesSayWhatTheyLeaveOut(t *testing.T) {
	r, d := open(t, "lamp.toml")
	r.Press(d.Actions(), "t")
	WantText(t, screen(d), "t plain tables", "all but 1 pattern", "--plain -o lamp_regs.h", `Left out "blink"`)
	r.Scene.Pattern = r.Scene.Program.Patterns[1]
	r.Press(d.Actions(), "p")
	WantText(t, screen(d), "can have no plain table", "write for ever")
	r.Press(d.Actions(), "right")
	r.Press(d.Actions(), "right")
	WantText(t, screen(d), "#!/bin/sh")
}
