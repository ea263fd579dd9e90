//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"ledtui/internal/base/limits"
	"ledtui/internal/testkit"
)

func TestATerminalIsAskedBeforeADesignIsReplaced(t *testing.T) {
	const convert = "ledtui convert speaker.toml --chip ktd2026 -o speaker.toml"
	for _, test := range []struct{ command, answer, says string }{
		{convert, "\r", "left as it was"},
		{convert, "\x04", "left as it was"},
		{convert, "y\r", "the old file is kept"},
		{convert + " --yes", "", "the old file is kept"},
		{convert + " </dev/null", "", "the old file is kept"},
		{"echo i2cset -y 1 0x74 2 0x80 | ledtui import - --chip ktd2052a -o speaker.toml", "n\r", "left as it was"},
		{"echo i2cset -y 1 0x74 2 0x80 | ledtui import --chip ktd2052a -o speaker.toml", "n\r", "left as it was"},
	} {
		inFolder(t)
		before := testkit.ReadFile(t, "speaker.toml")
		term := start(t, "sh", "-c", test.command)
		if test.answer != "" {
			term.see("Replace it? [y/N]")
			term.press(test.answer)
		}
		term.see(test.says)
		if same := testkit.ReadFile(t, "speaker.toml") == before; same != (test.says == "left as it was") || same == (term.cmd.Wait() == nil) {
			t.Errorf("%s, answered %q: unchanged is %v, with %v", test.command, test.answer, same, term.cmd.ProcessState)
		}
	}
}

func TestAConversionThatWouldNotOpenIsRefused(t *testing.T) {
	inFolder(t)
	const design = "format = 1\nchip = 'ktd2026'\n#"
	full := design + strings.Repeat("x", limits.DesignBytes-len(design))
	if err := os.WriteFile("full.toml", []byte(full), 0o600); err != nil {
		t.Fatal(err)
	}
	said, err := exec.Command("ledtui", "convert", "full.toml", "--chip", "ktd2052a", "-o", "full.toml").CombinedOutput()
	if err == nil || !strings.Contains(string(said), "would be larger than the limit") || testkit.ReadFile(t, "full.toml") != full {
		t.Errorf("%v: %s", err, said)
	}
}

func TestAnInterruptedCommandLeavesNothing(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGKILL} {
		inFolder(t)
		folder, _ := os.Getwd()
		if file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, 0o600); err == nil {
			_ = file.Close()
		} else if signal == syscall.SIGKILL {
			continue // only a file without a name is safe from that
		}
		sim := exec.Command("env", "--default-signal", "ledtui", "sim", "speaker.toml", "--for", "24h", "--step", "1ms", "-o", "light.csv")
		if err := sim.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = sim.Process.Kill() })
		if !eventually(func() bool { return writesIn(sim.Process.Pid, folder) }) {
			t.Fatal("it writes nothing")
		}
		_, _ = sim.Process.Signal(signal), sim.Wait()
		if left, _ := os.ReadDir("."); len(left) != 1 || sim.ProcessState.Sys().(syscall.WaitStatus).Signal() != signal {
			t.Errorf("after %v: %v, with %v", signal, left, sim.ProcessState)
		}
	}
}

// writesIn reports whether a process has a file other than a design open in a folder.
func writesIn(pid int, folder string) bool {
	open, _ := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", pid))
	return slices.ContainsFunc(open, func(fd string) bool {
		target, _ := os.Readlink(fd)
		return strings.HasPrefix(target, folder+"/") && !strings.HasSuffix(target, ".toml")
	})
}
