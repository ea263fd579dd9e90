//go:build kernel && linux

package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

// stacks is a design with ten states on each of four LEDs, as testdata/kernel/writers expects.
func stacks() string {
	design := "format = 1\nchip = \"ktd2052a\"\n"
	for n := 1; n <= 10; n++ {
		design += fmt.Sprintf("palette.code%d = { r = %g }\n", n, float64(n)/8)
		for led := 1; led <= 4; led++ {
			design += fmt.Sprintf("pattern.s%d-%d = { priority = %[2]d, zone = [%[1]d], slots = [{ leds = \"code%[2]d\" }] }\n", led, n)
		}
	}
	return design
}

// installSystemd copies this computer's systemd, and the package's files for it.
func (m machine) installSystemd() {
	m.run("mkdir", "-p", m.root+"/usr/bin", m.root+"/etc/systemd/system")
	for from, to := range map[string]string{
		"ledtui@.socket":  "systemd/system/ledtui@.socket",
		"ledtui@.service": "systemd/system/ledtui@.service",
		"system-sleep":    "systemd/system-sleep/ledtui",
		"sysusers.conf":   "sysusers.d/ledtui.conf",
	} {
		m.run("install", "-D", testkit.Path("packaging/"+from), m.root+"/usr/lib/"+to)
	}
	executor, _ := filepath.Glob("/usr/lib/systemd/systemd-executor") // of later versions
	for _, program := range append(executor, "/usr/lib/systemd/systemd", "/usr/bin/systemctl", "/usr/bin/systemd-sysusers") {
		m.run("cp", "--parents", program, m.root)
		m.copyLibraries(program)
	}
}

// TestLinuxKernelWithSystemd runs the package's units, with push and with each --main program.
func TestLinuxKernelWithSystemd(t *testing.T) {
	m := newMachine(t, "systemd")
	m.installSystemd()
	m.run("cp", testkit.Path("cmd/ledtui/testdata/kernel/writers"), m.root)
	names := []string{"push", "c", "go"}
	for _, name := range names {
		testkit.WriteFile(t, m.root+"/etc/ledtui/"+name+".conf", "BUS=0\n")
	}
	design := m.root + "/etc/ledtui/push.toml"
	testkit.WriteFile(t, design, stacks())
	sources := t.TempDir()
	m.run("ledtui", "export", design, "--main", "-o", sources+"/leds.c")
	m.run("ledtui", "export", design, "--main", "-o", sources+"/leds.go")
	m.run("gcc", "-static", "-o", m.root+"/usr/bin/in-c", sources+"/leds.c")
	m.run("go", "build", "-o", m.root+"/usr/bin/in-go", sources+"/leds.go")
	m.run("go", "build", "-o", m.root+"/usr/bin", ".")

	console := strings.ReplaceAll(m.run("qemu-system-x86_64", m.qemu("none")...), "\r", "")
	t.Log(console)
	for _, name := range names {
		for _, line := range []string{
			"a writer outside the group: 1",
			"runs as ledtui",
			"no event lost: LED 1 LED 2 LED 3 LED 4",
			"locks out: 1 1 1",
			"sleeps",
			"lit again after a resume",
			"never restarted",
			"stopped: success, CONTROL 0x00",
			"told 2 bad lines",
		} {
			chiptest.WantText(t, console, name+": "+line+"\n")
		}
	}
}
