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
	for _, line := range []string{gcc + "all.c", gcc + "-O2 main.c", "g++ -x c++" + strict + "all.c", "g++ -x c++" + strict + "main.c", arm + "-c all.c"} {
		t.Run(line, func(t *testing.T) { run(t, dir, line) })
	}
}

func TestCIsSmallOnACortexM0(t *testing.T) {
	dir := t.TempDir()
	_, program := Sample(t, "speaker")
	write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
	write(t, dir, "use.c", `#include "leds.h"
ledtui_player player;
void player_setup(ledtui_player *p, ledtui_write_fn w, void *c) { ledtui_setup(p, w, c); }
void player_start(ledtui_player *p, const uint8_t *table, uint32_t now) { ledtui_start(p, table, now); }
int32_t player_poll(ledtui_player *p, uint32_t now) { return ledtui_poll(p, now); }
const uint8_t *const used[] = { ledtui_pattern_scanner, ledtui_pattern_breathe };
`)
	run(t, dir, arm+"-c use.c")
	sizes := map[string]int{}
	for line := range strings.Lines(run(t, dir, "arm-none-eabi-nm -S -t d use.o")) {
		var at, size int
		var kind, name string
		if _, err := fmt.Sscanf(line, "%d %d %s %s", &at, &size, &kind, &name); err != nil {
			t.Fatalf("the player needs a library: %s", line)
		}
		if strings.EqualFold(kind, "t") {
			name = "code"
		}
		sizes[name] += size
	}
	t.Log(sizes)
	for name, most := range map[string]int{"code": 400, "player": 24, "ledtui_pattern_scanner": 64, "ledtui_pattern_breathe": 64} {
		if sizes[name] == 0 || sizes[name] > most {
			t.Errorf("%s takes %d bytes, want at most %d", name, sizes[name], most)
		}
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
		"LEDTUI_TRY(0x74, 0x15, 1), 0xff", "LEDTUI_WRITE(0x74, 0x15, 1), 0xff")
	WantText(t, source(t, phone, export.Options{Format: export.Shell}), `offer i2cset -y "$BUS" 0x30 0x00 0x07`, "pause 0.0003")
	WantText(t, source(t, phone, export.Options{Format: export.Go, Package: "status"}), "package status", "mayNACK: true, data: []byte{0x00, 0x07}")
	WantText(t, source(t, phone, export.Options{Format: export.JSON}), `"may_nack": true`, `"settle_us": 300`)
}

func TestChosenPatternsKeepTheirNames(t *testing.T) {
	code := source(t, Program(t, "ktd2052a", nasty), export.Options{Format: export.C, Patterns: []string{"ÉTAT"}})
	WantText(t, code, "ledtui_pattern_etat_2[]", "ledtui_pattern_off[]")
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
