package export_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

// writeSourceAndHeader exports leds.c and leds.h.
func writeSourceAndHeader(t *testing.T, dir string, program *chips.Program) {
	options := export.Options{Format: export.C, Header: "leds.h"}
	var header strings.Builder
	if err := export.WriteHeader(&header, program, options); err != nil {
		t.Fatal(err)
	}
	write(t, dir, "leds.h", header.String())
	write(t, dir, "leds.c", source(t, program, options))
}

// buildTraps returns a function that runs testdata/traps.c, and gives the transfers that were heard.
// The flags are for that file alone, and not for the export's source.
func buildTraps(t *testing.T, program *chips.Program, flags string) func(api string, refusedFrom, heardFrom, startUS int) []chips.Write {
	dir := t.TempDir()
	writeSourceAndHeader(t, dir, program)
	write(t, dir, "traps.c", read(t, "testdata/traps.c"))
	run(t, dir, gcc+"-c leds.c")
	run(t, dir, gcc+flags+" traps.c leds.o")
	return func(api string, refusedFrom, heardFrom, startUS int) (heard []chips.Write) {
		for line := range strings.Lines(run(t, dir, fmt.Sprintln("./a.out", api, refusedFrom, heardFrom, startUS))) {
			var w chips.Write
			if _, err := fmt.Sscanf(line, "%d %x %x", &w.At, &w.Address, &w.Data); err != nil {
				t.Fatal(err)
			}
			w.At, w.Register, w.Data = w.At*time.Microsecond, w.Data[0], w.Data[1:]
			heard = append(heard, w)
		}
		return heard
	}
}

func after(program *chips.Program, writes []chips.Write, wait time.Duration) *chips.Simulator {
	sim := chips.NewSimulator(program)
	var now time.Duration
	for _, w := range writes {
		sim.Advance(w.At - now)
		now = w.At
		sim.Apply(w)
	}
	sim.Advance(wait)
	return sim
}

var apis = []string{"states", "player"}

func TestNoBusErrorLeavesTheInitHalfDone(t *testing.T) {
	t.Parallel()
	_, program := Sample(t, "backlight")
	play := buildTraps(t, program, "")
	for _, api := range apis {
		for _, refused := range [][2]int{{0, 0}, {0, 1}, {3, 4}, {20, 29}, {50, 53}} {
			sim := after(program, play(api, refused[0], refused[1], 0), time.Second)
			cool := sim.Light(nil)[0]
			if sim.Celsius = 100; cool[0] < 14 || sim.Light(nil)[0][0] != 0 {
				t.Errorf("%s, with transfers %v refused: %.1f mA at 25 °C and %.1f at 100 °C", api, refused, cool, sim.Light(nil)[0])
			}
		}
	}
}

func TestAnyOneLostWriteLeavesTheGeneratorRunning(t *testing.T) {
	t.Parallel()
	program := Program(t, "ktd2052a", patterns)
	play := buildTraps(t, program, "")
	for _, api := range apis {
		for lost := range 9 {
			if red := after(program, play(api, lost, lost+1, 0), 1400*time.Millisecond).Light(nil)[0][0]; red < 7.9 {
				t.Errorf("%s, with transfer %d lost: the second flash is %g mA", api, lost, red)
			}
		}
	}
}

func TestAStatedTickCutsNoWaitShort(t *testing.T) {
	t.Parallel()
	play := buildTraps(t, Program(t, "ktd2026", patterns), "-DLEDTUI_TICK_US=1000")
	for _, api := range apis {
		for start := 0; start < 1000; start += 50 {
			heard := play(api, 0, 0, start)
			reset, next := heard[1], heard[2]
			if gap := next.At - 270*time.Microsecond - reset.At; reset.String() != "30:00=07" || gap < 300*time.Microsecond {
				t.Errorf("%s, from %d µs: %v is followed after %v", api, start, reset, gap)
			}
		}
	}
}

func TestEventsMayComeFromOtherThreads(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, Program(t, "ktd2026", everything), export.Options{Format: export.C}))
	write(t, dir, "threads.c", read(t, "testdata/threads.c"))
	run(t, dir, gcc+"-pthread -fsanitize=thread threads.c")
	run(t, dir, "timeout 120 setarch -R ./a.out") // the sanitizer needs fixed addresses on some kernels
}

func TestASourceFileAndItsHeaderGiveOneCopy(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeSourceAndHeader(t, dir, Program(t, "lds8160", everything))
	write(t, dir, "other.cpp", "#include \"leds.h\"\nextern \"C\" const uint8_t *other() { return ledtui_pattern_breath; }\n")
	write(t, dir, "main.c", "#include \"leds.h\"\nconst uint8_t *other(void);\nint main(void) { return other() != ledtui_list(0)->table; }\n")
	for _, line := range []string{avr + "-c leds.c", cpp + "-c other.cpp", gcc + "main.c leds.c other.o", "./a.out"} {
		run(t, dir, line)
	}
}

func TestASecondHeaderNeedsItsOwnPrefix(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	other := Program(t, "ktd2026", strings.Replace(patterns, "r = 8", "r = 9", 1))
	writeSourceAndHeader(t, dir, Program(t, "ktd2026", patterns))
	writeSourceAndHeader(t, dir+"/other", other)
	write(t, dir, "whole.h", source(t, other, export.Options{Format: export.C}))
	write(t, dir, "prefixed.h", source(t, other, export.Options{Format: export.C, Prefix: "rear"}))
	for second, builds := range map[string]bool{"leds.h": true, "prefixed.h": true, "other/leds.h": false, "whole.h": false} {
		write(t, dir, "main.c", fmt.Sprintf("#include \"leds.h\"\n#include %q\n", second))
		said, err := try(t, dir, gcc+"-fsyntax-only main.c")
		if (err == nil) != builds || strings.Contains(said, "export one of them with --prefix") == builds {
			t.Errorf("with %s after leds.h: %v\n%s", second, err, said)
		}
	}
}

// The programs in testdata/released use all that the exports of commit b90a1ba offered. Never edit them.
func TestProgramsWrittenForTheReleasedExportStillRun(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	program := Program(t, "ktd2026", read(t, "testdata/released/patterns.txt"))
	write(t, dir, "firmware.c", read(t, "testdata/released/firmware.c"))
	write(t, dir, "whole/firmware.c", read(t, "testdata/released/firmware.c"))
	write(t, dir, "whole/leds.h", source(t, program, export.Options{Format: export.C}))
	writeSourceAndHeader(t, dir, program)
	for _, build := range []string{gcc + "firmware.c leds.c", gcc + "whole/firmware.c", cpp + "whole/firmware.c"} {
		run(t, dir, build)
		run(t, dir, "./a.out")
	}
	write(t, dir, "go/go.mod", "module product\ngo 1.21\n")
	write(t, dir, "go/leds/leds.go", source(t, program, export.Options{Format: export.Go}))
	write(t, dir, "go/main.go", read(t, "testdata/released/main.go.txt"))
	run(t, dir+"/go", "go run .")
}

func TestGoRetriesAndEndsDark(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "go.mod", "module harness\ngo 1.25\n")
	write(t, dir, "leds.go", source(t, Program(t, "ktd2026", patterns), export.Options{Format: export.Go}))
	write(t, dir, "leds_test.go", read(t, "testdata/lights_test.go.txt"))
	run(t, dir, "go test -race -count=1 .")
}

func TestJSONHasWhatTheStatesNeed(t *testing.T) {
	type played struct {
		From, To, Priority, Level int
		Cycle                     int `json:"cycle_us"`
		Duration                  int `json:"duration_us"`
		Trigger                   int `json:"trigger_us"`
		Holds                     bool
		Levels                    []played
	}
	var file struct{ Patterns []played }
	program := Program(t, "ktd2052a", `[palette]
a = { r = 8 }
[pattern.long]
priority = 9
repeat = 60
slots = [{ time = "1.02s", leds = "a" }, { time = "1s", leds = "off" }]
[pattern.volume]
effect = "gauge"
color = "a"
level = 40`)
	if err := json.Unmarshal([]byte(source(t, program, export.Options{Format: export.JSON})), &file); err != nil {
		t.Fatal(err)
	}
	bar := func(from, to int) played { return played{From: from, To: to, Cycle: 2e6, Duration: -1, Trigger: 2e6} }
	volume := bar(0, 0)
	volume.Level, volume.Levels = 40, []played{bar(0, 0), bar(1, 37), bar(38, 62), bar(63, 87), bar(88, 100)}
	if diff := cmp.Diff([]played{{Priority: 9, Cycle: 2e6, Duration: 120e6, Trigger: 120e6}, volume}, file.Patterns[:2]); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
