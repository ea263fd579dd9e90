package export_test

import (
	"encoding/json"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

// windowUS is how long each pattern plays before the next one takes over.
const windowUS = 4_321_007

const patterns = `
[palette]
a = { r = 8 }
b = { g = 3, b = 5 }
[pattern.blink]
slots = [{ time = "512ms", leds = "a" }, { time = "512ms", leds = "off" }]
[pattern.thrice]
repeat = 3
engine = "host"
slots = [{ time = "330ms", fade = "125ms", leds = "a" }, { time = "0.7s", leds = "b" }]
[pattern.endless]
engine = "host"
slots = [{ time = "90ms", leds = "b" }, { time = "1.5s", fade = "250ms", leds = "a" }, { time = "45ms", leds = "off" }]
[pattern.steady]
slots = [{ leds = "b" }]
[pattern.raw]
writes = ["02=40", "wait 50ms", "03=10", "wait 2h", "03=11"]
`

// nasty has names that could break out of an identifier, a comment or a string.
const nasty = `
[pattern."2 blinks"]
writes = ["02=00"]
[pattern.2_blinks]
writes = ["02=01"]
[pattern.int]
writes = ["02=02"]
[pattern."a*/b /* ??/"]
writes = ["02=03"]
[pattern."$(touch x)` + "`touch x`" + `'\"\\"]
writes = ["02=04"]
[pattern."état"]
writes = ["02=05"]
[pattern.etat]
writes = ["02=06"]
[pattern."光"]
writes = ["02=07"]
[pattern."Off!"]
writes = ["02=08"]
[pattern."%s*"]
writes = ["02=09"]
`

func programs(t *testing.T) map[string]*chips.Program {
	all := map[string]*chips.Program{
		"nasty": Program(t, "ktd2052a", nasty),
		"row":   Program(t, "ktd2061", "address = [0x68, 0x69]"+patterns),
		"long":  Raw(t, "ktd2061", "02="+strings.Repeat("01 ", 40)),
	}
	_, all["speaker"] = Sample(t, "speaker")
	all["jumps"] = Program(t, "lds8160", regexp.MustCompile(`fade = "\w+", `).ReplaceAllString(patterns, ""))
	for _, part := range Families {
		all[part] = Program(t, part, patterns)
	}
	return all
}

// traffic is what a harness must print: the writes of the Program, with their times.
func traffic(program *chips.Program) string {
	var out strings.Builder
	for _, pattern := range slices.Concat([]*chips.Pattern{{Start: program.Init}}, program.Patterns, []*chips.Pattern{program.Off}) {
		for w := range pattern.From(0) {
			if w.At.Microseconds() > windowUS {
				break
			}
			fmt.Fprintf(&out, "%d %02x % x\n", w.At.Microseconds(), w.Address, w.Bytes())
		}
		out.WriteString("next\n")
	}
	return out.String()
}

func wantTraffic(t *testing.T, name string, program *chips.Program, got string) {
	t.Helper()
	if diff := cmp.Diff(traffic(program), got); diff != "" {
		t.Errorf("%s: (-program +export)\n%s", name, diff)
	}
}

func source(t *testing.T, program *chips.Program, options export.Options) string {
	t.Helper()
	out, err := export.Source(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func write(t *testing.T, dir, name, content string) {
	t.Helper()
	testkit.WriteFile(t, filepath.Join(dir, name), content)
}

func read(t *testing.T, path string) string {
	t.Helper()
	return strings.ReplaceAll(testkit.ReadFile(t, path), "WINDOW_US", fmt.Sprint(windowUS))
}

// try runs a command line, which has no quoting, in a folder.
func try(t *testing.T, dir, line string) (said string, err error) {
	t.Helper()
	words := strings.Fields(line)
	if !strings.HasPrefix(words[0], "./") {
		testkit.Need(t, words[0])
	}
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	return string(out), err
}

// run is try for a command that has to succeed.
func run(t *testing.T, dir, line string) string {
	t.Helper()
	said, err := try(t, dir, line)
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, said)
	}
	return said
}

const (
	strict = " -Wall -Wextra -Wconversion -pedantic -Werror "
	gcc    = "gcc -std=c99" + strict
	cpp    = "g++ -x c++ -Wold-style-cast" + strict
	avr    = "avr-g++ -x c++ -std=gnu++11 -mmcu=atmega328p -Os -Wall -Wextra -Wold-style-cast -Werror "
	arm    = "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -Os" + strict
)

func TestCPlaysTheProgram(t *testing.T) {
	t.Parallel()
	for name, program := range programs(t) {
		dir := t.TempDir()
		write(t, dir, "patterns.h", source(t, program, export.Options{Format: export.C}))
		write(t, dir, "harness.c", read(t, "testdata/harness.c"))
		run(t, dir, gcc+"-fsanitize=address,undefined -fno-sanitize-recover=all harness.c")
		wantTraffic(t, name, program, run(t, dir, "./a.out"))
	}
}

func TestShellPlaysTheProgram(t *testing.T) {
	t.Parallel()
	for _, shell := range []string{"sh", "busybox ash"} {
		t.Run(shell, func(t *testing.T) {
			for name, program := range programs(t) {
				if name == "long" {
					continue // it goes in two blocks, as TestProgramsForLinux checks
				}
				dir, functions := t.TempDir(), ""
				script := source(t, program, export.Options{Format: export.Shell})
				for line := range strings.Lines(script) {
					if strings.HasPrefix(line, "pattern_") {
						functions += " " + strings.TrimSuffix(line, "() {\n")
					}
				}
				write(t, dir, "out.sh", script)
				write(t, dir, "harness.sh", read(t, "testdata/harness.sh"))
				wantTraffic(t, name, program, run(t, dir, fmt.Sprint(shell, " harness.sh ", windowUS, " ./out.sh init", functions)))
				if _, err := os.Stat(filepath.Join(dir, "x")); err == nil {
					t.Errorf("%s: a name was run as a command", name)
				}
			}
		})
	}
}

func TestGoPlaysTheProgram(t *testing.T) {
	t.Parallel()
	dir, all := t.TempDir(), programs(t)
	write(t, dir, "go.mod", "module harness\ngo 1.25\n")
	for name, program := range all {
		code := source(t, program, export.Options{Format: export.Go})
		if formatted, err := format.Source([]byte(code)); err != nil || string(formatted) != code {
			t.Errorf("%s: not gofmt-clean (%v)", name, err)
		}
		write(t, dir, name+"/leds.go", code)
		write(t, dir, name+"/leds_test.go", read(t, "testdata/harness_test.go.txt"))
	}
	write(t, dir, "main/main.go", source(t, all["nasty"], export.Options{Format: export.Go, Main: true}))
	run(t, dir, "go test -count=1 ./...")
	for name, program := range all {
		wantTraffic(t, name, program, read(t, filepath.Join(dir, name, "traffic")))
	}
}

type sequence struct {
	Length int `json:"length_us"`
	Writes []struct {
		At                int `json:"at_us"`
		Address, Register byte
		Data              []int
	}
}

func TestJSONHoldsTheProgram(t *testing.T) {
	for name, program := range programs(t) {
		var file struct {
			Init     sequence
			Patterns []struct {
				Start, Loop, End sequence
				Passes           int
			}
		}
		if err := json.Unmarshal([]byte(source(t, program, export.Options{Format: export.JSON})), &file); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		play := func(now int, s sequence) int {
			for _, w := range s.Writes {
				if now+w.At <= windowUS {
					fmt.Fprintf(&out, "%d %02x %02x %s\n", now+w.At, w.Address, w.Register, strings.Trim(fmt.Sprintf("%02x", w.Data), "[]"))
				}
			}
			return now + s.Length
		}
		play(0, file.Init)
		for _, p := range file.Patterns {
			out.WriteString("next\n")
			now := play(0, p.Start)
			for pass := 0; pass != p.Passes && now <= windowUS; pass++ {
				now = play(now, p.Loop)
			}
			play(now, p.End)
		}
		wantTraffic(t, name, program, out.String()+"next\n")
	}
}
