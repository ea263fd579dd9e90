package export_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

func TestCBuildsWithoutWarnings(t *testing.T) {
	t.Parallel()
	dir, all := t.TempDir(), programs(t)
	var includes strings.Builder
	for name, program := range all {
		write(t, dir, name+".h", source(t, program, export.Options{Format: export.C, Prefix: name, Command: "ledtui export 'a*/b'"}))
		fmt.Fprintf(&includes, "#include \"%s.h\"\n#include \"%[1]s.h\"\n", name)
	}
	write(t, dir, "all.c", includes.String()+"int main(void) { return 0; }\n")
	write(t, dir, "main.c", source(t, all["nasty"], export.Options{Format: export.C, Main: true}))
	for _, line := range []string{gcc + "all.c", gcc + "-O2 main.c", cpp + "all.c", cpp + "main.c", arm + "-c all.c", avr + "-c all.c", avr + "-std=gnu++98 -fsyntax-only all.c"} {
		t.Run(line, func(t *testing.T) { run(t, dir, line) })
	}
}

func TestShellPassesShellCheck(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "out.sh", source(t, Program(t, "ktd2026", patterns), export.Options{Format: export.Shell}))
	run(t, dir, "shellcheck -s sh out.sh")
}

func TestQuirksAndCommentsSurvive(t *testing.T) {
	_, speaker := Sample(t, "speaker")
	_, phone := Sample(t, "phone")
	WantText(t, source(t, speaker, export.Options{Format: export.C, Command: "ledtui export speaker.toml"}),
		"DO NOT EDIT", "Remake it with: ledtui export speaker.toml", "CONTROL: normal, fade 125 ms",
		"LEDTUI_TWICE(0x74U, 0x15U, 1U), 0xff")
	WantText(t, source(t, phone, export.Options{Format: export.Shell}), `offer i2cset -y "$BUS" 0x30 0x00 0x07`, "pause 0.0003")
	WantText(t, source(t, phone, export.Options{Format: export.Go, Package: "status"}), "package status", "2, 0x30 + ledMayRefuse, 0x00, 0x07,")
	WantText(t, source(t, phone, export.Options{Format: export.JSON}), `"may_nack": true`, `"settle_us": 300`)
}

func TestChosenPatternsKeepTheirNames(t *testing.T) {
	code := source(t, Program(t, "ktd2052a", nasty), export.Options{Format: export.C, Patterns: []string{"ÉTAT"}})
	WantText(t, code, "ledtui_pattern_etat_2[", "ledtui_pattern_off[")
	if strings.Contains(code, "pattern_int") {
		t.Error("a pattern that was not chosen is there")
	}
}

func TestBadOptions(t *testing.T) {
	_, program := Sample(t, "speaker")
	for want, options := range map[string]export.Options{
		`unknown format "rust"`:   {Format: "rust"},
		"cannot start a C name":   {Format: export.C, Prefix: "2x"},
		"a prefix is for C only":  {Format: export.Go, Prefix: "x"},
		"not a Go package name":   {Format: export.Go, Package: "func"},
		"in package main":         {Format: export.Go, Package: "x", Main: true},
		"JSON has no main":        {Format: export.JSON, Main: true},
		`did you mean "scanner"?`: {Format: export.C, Patterns: []string{"scaner"}},
	} {
		_, err := export.Source(program, options)
		WantError(t, err, want)
	}
}

func TestAPatternThatSendsNothingIsStillValidShell(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "out.sh", source(t, Raw(t, "ktd2061", "wait 0s"), export.Options{Format: export.Shell}))
	run(t, dir, "sh -n out.sh")
}

// Level 1 of "32" and level 13 of "2" must not both be called Level132.
func TestGaugesNamedByNumbersGetDistinctGoTables(t *testing.T) {
	program := Program(t, "ktd2061", `palette.a = { r = 8 }
pattern.2 = { effect = "gauge", color = "a" }
pattern.32 = { effect = "gauge", color = "a" }`)
	declared := map[string]bool{}
	for line := range strings.Lines(source(t, program, export.Options{Format: export.Go})) {
		if strings.HasPrefix(line, "var ledTable") && declared[line] {
			t.Errorf("declared twice: %s", line)
		}
		declared[line] = true
	}
}
