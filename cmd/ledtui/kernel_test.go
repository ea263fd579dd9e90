//go:build kernel

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

// TestLinuxKernel boots the kernel package that is unpacked in $LEDTUI_KERNEL, and pushes to its i2c-stub.
func TestLinuxKernel(t *testing.T) {
	unpacked := func(pattern string) string {
		found, _ := filepath.Glob(filepath.Join(os.Getenv("LEDTUI_KERNEL"), pattern))
		if len(found) == 0 {
			testkit.Missing(t, pattern+" under $LEDTUI_KERNEL")
		}
		return found[0]
	}
	root, initramfs := t.TempDir(), filepath.Join(t.TempDir(), "initramfs")
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	defer cancel()
	run := func(name string, args ...string) string {
		cmd := exec.CommandContext(ctx, testkit.Need(t, name), args...)
		cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOARCH=amd64")
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
		return string(output)
	}
	run("go", "build", "-o", root, ".")
	run("cp", testkit.Need(t, "busybox"), "testdata/kernel/init", chiptest.SamplePath("speaker"), chiptest.SamplePath("phone"),
		unpacked("lib/modules/*/kernel/drivers/i2c/i2c-dev.ko"), unpacked("lib/modules/*/kernel/drivers/i2c/i2c-stub.ko"), root)
	run("sh", "-c", `cd "$1" && find . | busybox cpio -o -H newc >"$2"`, "sh", root, initramfs)
	console := run("qemu-system-x86_64", "-accel", "tcg", "-nic", "none", "-m", "512", "-nographic", "-no-reboot",
		"-kernel", unpacked("boot/vmlinuz-*"), "-initrd", initramfs, "-append", "console=ttyS0 quiet panic=-1")

	chiptest.WantText(t, strings.ReplaceAll(console, "\r", ""),
		"sudo modprobe i2c-dev\nno module: 1",
		"its ID register reads 00, not a6 or a7; check the address and the part\nwrong ID: 1",
		"verified 19 registers\npush: 0",
		"00: a6 00 82 40 00 00 40 00 00 40 00 00 40 00 00 c2", "10: 00 81 42 24 18 ff",
		"a kernel driver owns 0x30 on /dev/i2c-0", "busy: 1\n00: 00 00 00 00 00 00 00 00 00 00", "forced: 0",
		"nothing answers at 0x75", "silent: 1",
		"another ledtui is driving 0x74", "second: 1\n",
		"first: 0\nCONTROL after the signal: 0x0",
		"the group i2c", "no permission: 1",
		"script: 0\n00: a6 00 84 50 11 00",
	)
}
