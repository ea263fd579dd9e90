package export_test

import (
	"fmt"
	"go/format"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// These print each transfer and wait, around the loop that the manual gives for C.
const (
	plainBusInC = `#include <stdio.h>
static int i2c_write_reg(int address, int reg, int value) { printf("write %d %d %d\n", address, reg, value); return 0; }
static void delay_us(unsigned long us) { printf("wait %lu\n", us); }
`
	plainLoopInGo = `package main
import "fmt"
func play(rows []Reg) {
	for _, row := range rows {
		fmt.Println("write", row.Address, row.Reg, row.Value)
		fmt.Println("wait", row.WaitUS)
	}
	fmt.Println("end")
}
`
)

var (
	plainLoopInManual = regexp.MustCompile(`(?ms)^static int play\(.*?^}$`)
	plainTableInC     = regexp.MustCompile(`(?m)^static const ledtui_reg (\w+)\[\] = {$`)
	plainTableInGo    = regexp.MustCompile(`(?m)^var (\w+) = \[\]Reg{$`)
)

// playPlainC compiles a program's tables, and returns what each of them sends.
func playPlainC(t *testing.T, program *chips.Program) []string {
	dir := t.TempDir()
	tables := source(t, program, export.Options{Format: export.C, Plain: true})
	main := "#include \"regs.h\"\n" + plainBusInC + plainLoopInManual.FindString(testkit.ReadFile(t, testkit.Path("docs/plain.md"))) + "\nint main(void) {\n"
	for _, table := range plainTableInC.FindAllStringSubmatch(tables, -1) {
		main += fmt.Sprintf("play(%[1]s, LEDTUI_ROWS(%[1]s));\nputs(\"end\");\n", table[1])
	}
	write(t, dir, "regs.h", tables)
	write(t, dir, "main.c", main+"return 0;\n}\n")
	run(t, dir, gcc+"main.c")
	return strings.Split(strings.TrimSuffix(run(t, dir, "./a.out"), "end\n"), "end\n")
}

func playPlainGo(t *testing.T, program *chips.Program) []string {
	dir := t.TempDir()
	tables := source(t, program, export.Options{Format: export.Go, Plain: true, Package: "main"})
	if formatted, err := format.Source([]byte(tables)); err != nil || string(formatted) != tables {
		t.Errorf("the Go is not formatted: %v", err)
	}
	main := plainLoopInGo + "func main() {\n"
	for _, table := range plainTableInGo.FindAllStringSubmatch(tables, -1) {
		main += "play(" + table[1] + ")\n"
	}
	write(t, dir, "regs.go", tables)
	write(t, dir, "main.go", main+"}\n")
	return strings.Split(strings.TrimSuffix(run(t, dir, "go run main.go regs.go"), "end\n"), "end\n")
}

// feed sends a table's printed transfers to a simulator, and leaves its waits to a function.
func feed(sim *chips.Simulator, sent string, wait func(time.Duration)) {
	for line := range strings.Lines(sent) {
		var address, register, value byte
		var us int64
		if _, err := fmt.Sscanf(line, "wait %d", &us); err == nil {
			wait(time.Duration(us) * time.Microsecond)
		} else if _, err := fmt.Sscanf(line, "write %d %d %d", &address, &register, &value); err == nil {
			sim.Apply(chips.Write{Address: address, Register: register, Data: []byte{value}})
		}
	}
}

// wantPreviewsLight compares the light every 17 ms, until 10 s after the table's end. Then "off" has to put it out.
func wantPreviewsLight(t *testing.T, program *chips.Program, pattern *chips.Pattern, init, table, off string) {
	sim, preview := chips.NewSimulator(program), chips.NewPlayer(program, pattern)
	if !pattern.Raw {
		feed(sim, init, sim.Advance)
	}
	sim.Celsius, preview.Celsius = 70, 70 // where an LDS8160's tables count
	withinAStep := cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 0.008 })
	var now time.Duration
	watch := func(wait time.Duration) {
		for end := now + wait; now < end; {
			preview.Seek(now)
			if diff := cmp.Diff(preview.Light(nil), sim.Light(nil), withinAStep); diff != "" {
				t.Fatalf("%s at %v: (-preview +table)\n%s", pattern.Name, now, diff)
			}
			step := min(end-now, Ms(17))
			sim.Advance(step)
			now += step
		}
	}
	feed(sim, table, watch)
	watch(10 * time.Second)
	feed(sim, off, sim.Advance)
	sim.Advance(time.Second)
	if diff := cmp.Diff(make([]model.Currents, len(program.LEDs)), sim.Light(nil)); diff != "" {
		t.Errorf("off leaves light after %s:\n%s", pattern.Name, diff)
	}
}

func TestThePlainTablesOfEveryExampleGiveThePreviewsLight(t *testing.T) {
	t.Parallel()
	examples, _ := filepath.Glob(testkit.Path("examples/*.toml"))
	if len(examples) < 4 {
		t.Fatalf("there are only %v", examples)
	}
	for _, example := range examples {
		t.Run(filepath.Base(example), func(t *testing.T) {
			_, program, err := catalog.Load(example)
			if err != nil {
				t.Fatal(err)
			}
			var ending []*chips.Pattern
			for _, pattern := range program.Patterns {
				if pattern.Next(24*time.Hour) == chips.Endless {
					ending = append(ending, pattern)
				}
			}
			tables := playPlainC(t, program)
			if len(ending) == 0 || len(tables) != len(ending)+2 {
				t.Fatalf("there are %d tables for the init, off and %d patterns", len(tables), len(ending))
			}
			for i, pattern := range ending {
				wantPreviewsLight(t, program, pattern, tables[0], tables[i+1], tables[len(tables)-1])
			}
			if diff := cmp.Diff(tables, playPlainGo(t, program)); diff != "" {
				t.Errorf("(-C +Go)\n%s", diff)
			}
		})
	}
}

const plainNames = nasty + `
[pattern.init]
description = "*/ #error ??/"
writes = ["02=0a", "wait 71min"]
[pattern."*/ endless"]
engine = "host"
slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }]
[palette]
a = { r = 8 }
`

func TestPlainTablesBuildWithoutWarnings(t *testing.T) {
	t.Parallel()
	dir, program := t.TempDir(), Program(t, "ktd2052a", plainNames)
	options := export.Options{Format: export.C, Plain: true, Command: "ledtui export 'a*/b\n'"}
	write(t, dir, "regs.c", source(t, program, options))
	write(t, dir, "engine.h", source(t, program, export.Options{Format: export.C}))
	options.Prefix = "Other_"
	write(t, dir, "other.h", source(t, program, options))
	write(t, dir, "all.c", `#include "regs.c"
#include "regs.c"
#include "engine.h"
#include "other.h"
int main(void) { return OTHER_ROWS(Other_regs_init_2) != 1 || ledtui_regs_init[0].reg != 2; }
`)
	for _, compiler := range []string{gcc + "-Wunused-const-variable=2 ", cpp, arm, avr, "avr-gcc -std=c99 -mmcu=atmega328p" + strict, "clang -std=c99" + strict} {
		t.Run(compiler, func(t *testing.T) { run(t, dir, compiler+"-c regs.c") })
	}
	run(t, dir, gcc+"all.c")
	run(t, dir, "./a.out")
	if tables := playPlainGo(t, program); len(tables) != 13 {
		t.Errorf("the Go has %d tables", len(tables))
	}

	write(t, dir, "second.h", source(t, Program(t, "ktd2061", ""), export.Options{Format: export.C, Plain: true}))
	write(t, dir, "clash.c", "#include \"regs.c\"\n#include \"second.h\"\n")
	said, _ := try(t, dir, gcc+"-c clash.c")
	WantText(t, said, "conflicting types")
}

func TestOneWhiteWithItsTemperatureTablesIsShort(t *testing.T) {
	program := Program(t, "lds8160", `
palette.white = "#ffffff"
pattern.on.slots = [{ leds = "white" }]
board.full_scale = { r = 15, g = 15, b = 15 }
lut = { red = [[-35, -3.52], [85, 4.01]], green = [[-35, -0.98], [95, 1.44]], blue = [[-35, -0.34], [95, 0.64]] }
`)
	for _, format := range []export.Format{export.C, export.Go} {
		code := source(t, program, export.Options{Format: format, Plain: true})
		WantText(t, code, "LUT_C15: ")
		if lines := strings.Count(code, "\n"); lines > 150 {
			t.Errorf("%s takes %d lines", format, lines)
		}
	}
}

func TestPlainTablesSayWhatTheyHold(t *testing.T) {
	program := Program(t, "ktd2052a", `
address = [0x74, 0x75]
board = { wiring = "grb" }
firmware.colors = ["user"]
palette.user = { g = 8 }
pattern.bar = { description = "The battery", effect = "gauge", color = "user", level = 60, zone = [5, 6, 7] }
`)
	WantText(t, source(t, program, export.Options{Format: export.C, Plain: true}),
		"typedef struct { uint8_t address, reg, value, may_nack; uint32_t wait_us; } ledtui_reg;",
		`The battery. Its level is 60. The LEDs outside its zone go dark. The colour "user" is fixed at the palette's value.`,
		"{ 0x75, 0x03, 0x40, 0, 0U }, /* IRED1: 8 mA (LED 5 green) */")
}
