package export_test

import (
	"regexp"
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

var sectionStart = regexp.MustCompile(`(?m)^/\* ======== ([\w.]+):|^#if defined\(__cplusplus\) && defined\(__GNUC__\)|^/\* ======== The tables`)

// sections cuts a source file and its header into the settings, the data and the engine's files, by their names.
func sections(t *testing.T, program *chips.Program) map[string]string {
	options := export.Options{Format: export.C, Header: "leds.h"}
	var text strings.Builder
	if err := export.WriteHeader(&text, program, options); err != nil {
		t.Fatal(err)
	}
	all := text.String() + source(t, program, options)
	found := map[string]string{}
	starts := sectionStart.FindAllStringSubmatchIndex(all, -1)
	for i, start := range starts[:len(starts)-1] {
		if start[2] >= 0 {
			found[all[start[2]:start[3]]] = all[start[0]:starts[i+1][0]]
		}
	}
	return found
}

var wholeProducts = []string{"export/testdata/five-states.toml", "examples/voice-assistant.toml", "examples/wearable.toml", "examples/laptop.toml", "examples/backlight.toml"}

func TestAnExportIsTheEnginesFilesAsTheyAre(t *testing.T) {
	ownLines := regexp.MustCompile(`(?m)^(/\* SPDX.*|#include ".*"|)\n`)
	for _, design := range wholeProducts {
		found := sections(t, load(t, design))
		for name, text := range found {
			if name == "settings" || name == "data" {
				continue
			}
			file := testkit.ReadFile(t, testkit.Path("internal/engine/c/"+name))
			if ownLines.ReplaceAllString(text, "") != ownLines.ReplaceAllString(file, "") {
				t.Errorf("%s: %s is not the engine's file", design, name)
			}
		}
		_, hasMixer := found["mixer.c"]
		_, hasSingle := found["single.c"]
		if mixes := !strings.Contains(design, "five") && !strings.Contains(design, "backlight"); hasMixer != mixes || hasSingle == mixes {
			t.Errorf("%s: mixer.c is there: %t; single.c is there: %t", design, hasMixer, hasSingle)
		}
	}
}

func TestTheEnginesFilesBuildByThemselvesAndPlayAsTheExportDoes(t *testing.T) {
	t.Parallel()
	const story = "s 0 1 u 0 0 u 0 30000 u 0 60000 s 1 1 l 1 40 b 0 60 u 0 100000 u 0 100000 t 2 0 u 0 700000 u 0 9000000 x 0 0 u 0 9500000"
	engine := testkit.Path("internal/engine/c")
	for _, design := range wholeProducts {
		dir, program := t.TempDir(), load(t, design)
		files := " story.c data.c"
		for name, text := range sections(t, program) {
			switch {
			case name == "settings":
				write(t, dir, "settings.h", "#pragma once\n"+text)
			case name == "data":
				write(t, dir, "data.c", "#include \"parts.h\"\n"+text)
			case strings.HasSuffix(name, ".c"):
				files += " " + engine + "/" + name
			}
		}
		write(t, dir, "story.c", read(t, "testdata/story.c"))
		write(t, dir, "story.txt", story)
		write(t, dir, "play.sh", "./a.out <story.txt")
		write(t, dir, "leds.h", "#include \"api.h\"\n")
		run(t, dir, gcc+"-Wmissing-prototypes -I. -I"+engine+files)
		apart := run(t, dir, "sh play.sh")

		write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
		run(t, dir, gcc+"story.c")
		if together := run(t, dir, "sh play.sh"); apart != together || strings.Count(apart, "\n") < 12 {
			t.Errorf("%s: the files send\n%s\nand the export\n%s", design, apart, together)
		}
	}
}

func TestSDCCBuildsTheExport(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, load(t, "export/testdata/five-states.toml"), export.Options{Format: export.C}))
	write(t, dir, "use.c", "#include \"leds.h\"\n"+useStates)
	run(t, dir, "sdcc -mstm8 --std-c99 -c use.c")
	writeSourceAndHeader(t, dir, load(t, "examples/voice-assistant.toml"))
	run(t, dir, "sdcc -mstm8 --std-c99 -c leds.c")
}

func TestEventsMaskNoInterrupt(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, Program(t, "ktd2026", everything), export.Options{Format: export.C}))
	write(t, dir, "use.c", "#include \"leds.h\"\n"+useStates)
	run(t, dir, arm+"-S use.c")
	if assembly := testkit.ReadFile(t, dir+"/use.s"); strings.Contains(assembly, "cpsid") || !strings.Contains(assembly, "strb") {
		t.Error("it masks interrupts, or was not compiled")
	}
}

func TestACancelCutsACycleShortWhereverAnUpdateInterruptsIt(t *testing.T) {
	t.Parallel()
	program := Program(t, "ktd2061", `palette.red = { r = 8 }
pattern.code = { finish = true, slots = [{ time = "500ms", leds = "red" }, { time = "500ms", leds = "off" }] }`)
	store := regexp.MustCompile(`(?m)^(#define LEDTUI_STORE\(shared, value\)).*`)
	header := store.ReplaceAllString(source(t, program, export.Options{Format: export.C}), "$1 ((shared) = (value), after_store())")
	dir := t.TempDir()
	write(t, dir, "leds.h", header)
	write(t, dir, "interrupted.c", read(t, "testdata/interrupted.c"))
	run(t, dir, gcc+"interrupted.c")
	said := run(t, dir, "./a.out")
	if strings.Contains(said, "shows") || strings.Count(said, "off") < 5 {
		t.Errorf("after an update at each store of the cancel in turn:\n%s", said)
	}
}
