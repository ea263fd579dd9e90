//go:build kernel

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

// machine is the files of a computer that boots the kernel package unpacked in $LEDTUI_KERNEL.
type machine struct {
	*testing.T
	ctx  context.Context
	root string
}

// newMachine has busybox, the I²C modules, and a script of testdata/kernel as its first process.
func newMachine(t *testing.T, init string) machine {
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	t.Cleanup(cancel)
	m := machine{t, ctx, t.TempDir()}
	m.run("cp", testkit.Path("cmd/ledtui/testdata/kernel/"+init), m.root+"/init")
	m.run("cp", testkit.Need(t, "busybox"), m.module("i2c/i2c-dev"), m.module("i2c/i2c-stub"), m.root)
	return m
}

func (m machine) unpacked(pattern string) string {
	found, _ := filepath.Glob(filepath.Join(os.Getenv("LEDTUI_KERNEL"), pattern))
	if len(found) == 0 {
		testkit.Missing(m, pattern+" under $LEDTUI_KERNEL")
	}
	return found[0]
}

func (m machine) module(name string) string {
	return m.unpacked("lib/modules/*/kernel/drivers/" + name + ".ko")
}

func (m machine) run(name string, args ...string) string {
	m.Helper()
	cmd := exec.CommandContext(m.ctx, testkit.Need(m, name), args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOARCH=amd64")
	return testkit.Run(m, cmd)
}

// copyLibraries copies those that a program needs.
func (m machine) copyLibraries(program string) {
	libraries := regexp.MustCompile(`/\S+`).FindAllString(m.run("ldd", program), -1)
	m.run("cp", append([]string{"-L", "--parents", "-t", m.root}, libraries...)...)
}

// qemu packs the files, and returns the arguments that boot them.
func (m machine) qemu(network string) []string {
	initramfs := filepath.Join(m.TempDir(), "initramfs")
	m.run("sh", "-c", `cd "$1" && find . | busybox cpio -o -H newc -R 0:0 >"$2"`, "sh", m.root, initramfs)
	return []string{
		"-accel", "tcg", "-cpu", "max", "-nic", network, "-m", "512", "-nographic", "-no-reboot",
		"-kernel", m.unpacked("boot/vmlinuz-*"), "-initrd", initramfs, "-append", "console=ttyS0 quiet panic=-1",
	}
}

// TestLinuxKernel runs ledtui on a real kernel, and pushes to its i2c-stub.
func TestLinuxKernel(t *testing.T) {
	m := newMachine(t, "init")
	m.run("go", "build", "-o", m.root, ".")
	m.run("cp", chiptest.SamplePath("speaker"), chiptest.SamplePath("phone"), m.root)
	console := m.run("qemu-system-x86_64", m.qemu("none")...)

	chiptest.WantText(t, strings.ReplaceAll(console, "\r", ""),
		"sudo modprobe i2c-dev\nno module: 1",
		"its ID register reads 00, not a6 or a7; check the address and the part\nwrong ID: 1",
		"verified 19 registers\npush: 0",
		"00: a6 00 82 40 00 00 40 00 00 40 00 00 40 00 00 c2", "10: 00 81 42 24 18 ff",
		`a kernel driver owns 0x30 on /dev/i2c-0: it is the device 0-0030, "dummy"`, "busy: 1\n00: 00 00 00 00 00 00 00 00 00 00", "forced: 0",
		"nothing answers at 0x75", "silent: 1",
		"another ledtui is driving 0x74", "second: 1\n",
		"first: 0\nCONTROL after the signal: 0x0",
		"the group i2c", "no permission: 1",
		"script: 0\n00: a6 00 84 50 11 00",
	)
}
