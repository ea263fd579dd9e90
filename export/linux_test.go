//go:build linux

package export_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

const forLinux = `
palette.a = { r = 8, g = 1 }
pattern.steady.slots = [{ leds = "a" }]
pattern.slow.writes = ["06=11", "wait 1h", "06=12"]
pattern.quick = { engine = "host", slots = [{ time = "50ms", leds = "a" }, { time = "50ms", leds = "off" }] }
pattern.long.writes = ["06=01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11 12 13 14 15 16 17 18 19 1a 1b 1c 1d 1e 1f 20 21 22"]
`

// player is an exported program that runs on a pretend adapter.
type player struct {
	*testing.T
	cmd    *exec.Cmd
	device string
	input  io.WriteCloser
	lines  *bufio.Scanner
	stderr strings.Builder
}

func play(t *testing.T, command []string, quirks, pattern string) *player {
	device := filepath.Join(t.TempDir(), "i2c-1")
	testkit.WriteFile(t, device, "")
	return playOn(t, device, command, quirks, pattern)
}

func playOn(t *testing.T, device string, command []string, quirks, pattern string) *player {
	testkit.LetChildrenHearSignals()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	p := &player{T: t, device: device}
	p.cmd = exec.CommandContext(ctx, command[0], slices.Concat(command[1:], []string{p.device, pattern})...)
	p.cmd.Dir, p.cmd.Stderr = filepath.Dir(p.device), &p.stderr
	p.cmd.Env = append(os.Environ(), "ADAPTER="+quirks, "PATH="+testkit.Path("export/testdata")+":"+os.Getenv("PATH"))
	p.input, _ = p.cmd.StdinPipe()
	stdout, _ := p.cmd.StdoutPipe()
	p.lines = bufio.NewScanner(stdout)
	p.must(p.cmd.Start())
	return p
}

func (p *player) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *player) await(write string) {
	p.Helper()
	for p.lines.Scan() {
		if p.lines.Text() == write {
			return
		}
	}
	p.Fatalf("it ended before %s: %v", write, p.cmd.Wait())
}

// ends returns the writes that are left, with a repeated reset as one.
func (p *player) ends(status int) (writes []string) {
	p.Helper()
	for p.lines.Scan() {
		writes = append(writes, p.lines.Text())
	}
	if _ = p.cmd.Wait(); p.cmd.ProcessState.ExitCode() != status {
		p.Errorf("%v, want status %d: %s", p.cmd.ProcessState, status, &p.stderr)
	}
	return slices.CompactFunc(writes, func(a, b string) bool { return a == reset && b == reset })
}

const reset = "30:00=07"

func byteByByte(writes ...[]chips.Write) (lines []string) {
	for _, w := range slices.Concat(writes...) {
		for i, value := range w.Data {
			lines = append(lines, fmt.Sprintf("%02x:%02x=%02x", w.Address, int(w.Register)+i, value))
		}
	}
	return lines
}

func same(t *testing.T, what string, want, got []string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s: (-want +got)\n%s", what, diff)
	}
}

const sanitized = "-fsanitize=address,undefined -fno-sanitize-recover=all "

// linuxPrograms are the command lines of a design's programs.
func linuxPrograms(t *testing.T, program *chips.Program) map[string][]string {
	dir := t.TempDir()
	write(t, dir, "go/adapter.c", read(t, "testdata/adapter.c"))
	write(t, dir, "go/adapter.go", read(t, "testdata/adapter.go.txt"))
	write(t, dir, "go/main.go", strings.ReplaceAll(source(t, program, export.Options{Format: export.Go, Main: true}), "syscall.Syscall(", "pretend("))
	write(t, dir, "go.mod", "module harness\ngo 1.25\n")
	write(t, dir, "main.c", source(t, program, export.Options{Format: export.C, Main: true}))
	write(t, dir, "leds.sh", source(t, program, export.Options{Format: export.Shell}))
	run(t, dir, gcc+"-Dioctl=pretend_ioctl "+sanitized+"-c main.c")
	run(t, dir, "gcc "+sanitized+"-o in-c main.o go/adapter.c")
	run(t, dir, "env CGO_ENABLED=1 go build -o in-go ./go")
	return map[string][]string{"c": {dir + "/in-c"}, "go": {dir + "/in-go"}, "sh": {testkit.Need(t, "sh"), dir + "/leds.sh"}, "bash": {testkit.Need(t, "bash"), dir + "/leds.sh"}}
}

func TestProgramsForLinux(t *testing.T) {
	t.Parallel()
	program := Program(t, "ktd2026", forLinux)
	steady, off := byteByByte(program.Init.Writes, Pattern(t, program, "steady").Start.Writes), byteByByte(program.Off.Start.Writes)
	for name, command := range linuxPrograms(t, program) {
		t.Run(name+" retries alike on every adapter", func(t *testing.T) {
			for _, quirks := range []string{"", "pi", "loose", "pi loose", "smbus pi loose", "smbus bytes"} {
				same(t, quirks, steady, play(t, command, quirks, "steady").ends(0))
			}
			play(t, command, "absent pi", "steady").ends(1)
		})
		t.Run(name+" answers a signal in a long wait", func(t *testing.T) {
			for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGHUP} {
				p := play(t, command, "", "slow")
				p.await("30:06=11")
				p.must(p.cmd.Process.Signal(signal))
				same(t, signal.String(), off, p.ends(0))
			}
		})
		t.Run(name+" plays on under nohup", func(t *testing.T) {
			p := play(t, append([]string{testkit.Need(t, "nohup")}, command...), "", "quick")
			for range 4 {
				p.await("30:04=05")
				p.must(p.cmd.Process.Signal(syscall.SIGHUP))
			}
			p.must(p.cmd.Process.Signal(syscall.SIGTERM))
			p.ends(0)
		})
		t.Run(name+" splits a long write for SMBus", func(t *testing.T) {
			same(t, "long", byteByByte(Pattern(t, program, "long").Start.Writes), play(t, command, "smbus", "long").ends(0))
		})
		if len(command) > 1 {
			t.Run(name+" turns the LEDs off when it gives up", func(t *testing.T) {
				same(t, "off", off, play(t, command, "refuses-0x06", "slow").ends(1))
			})
			continue
		}
		t.Run(name+" opens a returning adapter again", func(t *testing.T) {
			p := play(t, command, "", "quick")
			p.await("30:04=05")
			p.must(os.Remove(p.device))
			time.Sleep(600 * time.Millisecond)
			testkit.WriteFile(t, p.device, "")
			p.await("30:04=05")
			p.await("30:04=05")
			p.must(p.cmd.Process.Signal(syscall.SIGTERM))
			p.ends(0)
		})
	}
}

func TestTheScriptLooksInSbin(t *testing.T) {
	if _, err := os.Stat("/usr/sbin/i2cset"); err != nil {
		testkit.Missing(t, "/usr/sbin/i2cset")
	}
	dir := t.TempDir()
	write(t, dir, "leds.sh", source(t, Program(t, "ktd2026", forLinux), export.Options{Format: export.Shell}))
	script := exec.Command(testkit.Need(t, "sh"), dir+"/leds.sh", "99999", "steady")
	script.Env = []string{"PATH=" + dir}
	said, _ := script.CombinedOutput()
	WantText(t, string(said), "/dev/i2c-99999")
}
