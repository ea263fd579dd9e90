//go:build kernel && linux

package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

// bootBoard starts testdata/kernel/board with the OpenSSH server that is unpacked beside the kernel,
// on a port of loopback. The real ssh then knows it as "board", from a configuration of the test's own.
func bootBoard(t *testing.T) machine {
	m, client := newMachine(t, "board"), t.TempDir()
	m.run("go", "build", "-o", m.root, ".")
	m.run("cp", chiptest.SamplePath("speaker"), m.root)
	m.run("mkdir", "-p", m.root+"/usr/lib")
	m.run("cp", "-r", filepath.Dir(m.unpacked("usr/sbin/sshd")), m.root+"/usr")
	m.run("cp", "-r", m.unpacked("usr/lib/openssh"), m.root+"/usr/lib")
	helpers, _ := filepath.Glob(m.root + "/usr/lib/openssh/sshd-*") // of later versions
	for _, program := range append(helpers, m.root+"/usr/sbin/sshd") {
		m.copyLibraries(program)
	}
	m.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", m.root+"/host-key")
	m.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", client+"/key")
	m.run("cp", client+"/key.pub", m.module("net/ethernet/intel/e1000/e1000"), m.root)

	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	port := free.Addr().(*net.TCPAddr).Port
	testkit.WriteFile(t, client+"/known", "board "+testkit.ReadFile(t, m.root+"/host-key.pub"))
	testkit.WriteFile(t, client+"/config", fmt.Sprintf(`Match user pi
PubkeyAuthentication no
Match all
HostName 127.0.0.1
Port %d
User root
HostKeyAlias board
KexAlgorithms curve25519-sha256
IdentityAgent none
IdentityFile %[2]s/key
UserKnownHostsFile %[2]s/known
`, port, client))
	testkit.WriteFile(t, client+"/ssh", fmt.Sprintf("#!/bin/sh\nexec %s -F %s/config \"$@\"\n", testkit.Need(t, "ssh"), client))
	m.run("chmod", "+x", client+"/ssh")
	t.Setenv("PATH", client+":"+os.Getenv("PATH"))

	qemu := exec.CommandContext(m.ctx, testkit.Need(t, "qemu-system-x86_64"), m.qemu(fmt.Sprintf("user,model=e1000,restrict=on,hostfwd=tcp:127.0.0.1:%d-:22", port))...)
	var console strings.Builder
	qemu.Stdout, qemu.Stderr = &console, &console
	if _ = free.Close(); qemu.Start() != nil {
		t.Fatal("QEMU did not start")
	}
	t.Cleanup(func() {
		if _ = qemu.Wait(); t.Failed() { // the test's end has killed it
			t.Log(&console)
		}
	})
	for exec.CommandContext(m.ctx, "ssh", "-o", "ConnectTimeout=10", "board", "true").Run() != nil {
		m.run("sleep", "1")
	}
	return m
}

// holds waits until a register of the board's KTD2052 has a value.
func (m machine) holds(t *testing.T, register, value string) {
	t.Helper()
	m.T = t
	const watch = `for try in $(seq 300); do got=$(i2cget -y 0 0x74 %s); [ "$got" = %s ] && break; sleep 0.2; done; echo "$got"`
	if got := m.run("ssh", "board", fmt.Sprintf(watch, register, value)); got != value+"\n" {
		t.Fatalf("register %s holds %s, not %s", register, strings.TrimSpace(got), value)
	}
}

// dropConnections ends every session of a user, on the board.
func (m machine) dropConnections(user string) {
	m.run("ssh", "board", "ps | awk '/[s]shd.*: "+user+"@notty/ { print $1 }' | xargs kill -9")
}

func TestLinuxKernelOverSSH(t *testing.T) {
	m := bootBoard(t)
	inFolder(t)
	ledtui := func(args string, want ...string) {
		t.Helper()
		said, _ := exec.CommandContext(m.ctx, "ledtui", strings.Fields(args)...).CombinedOutput()
		chiptest.WantText(t, string(said), want...)
	}
	ledtui("push speaker.toml --bus ssh://board/0 --verify", "verified 19 registers")
	chiptest.WantText(t, m.run("ssh", "board", "i2cdump -y 0 0x74 b"), "00: a6 00 82 40 00 00 40 00 00 40 00 00 40 00 00 c2", "10: 00 81 42 24 18 ff")
	ledtui("pull --chip ktd2052a --bus ssh://board/0", `chip = "ktd2052a"`, "r = 8", "slots = [")
	ledtui("status speaker.toml --bus ssh://board/0", "ID a6", "no faults")
	ledtui("scan --bus ssh://board/0", `it is the device 0-0030, "dummy"`, "KTD2052A")
	ledtui("off speaker.toml --bus ssh://board/3", "board has no bus /dev/i2c-3; it has /dev/i2c-0")
	ledtui("off speaker.toml --bus ssh://guest@board/0", "no permission for /dev/i2c-0 on board", "usermod -aG i2c")

	t.Run("Ctrl+C spares ssh, and so turns the LEDs off", func(t *testing.T) {
		term := start(t, "ledtui", "push", "speaker.toml", "--bus", "ssh://board/0", "--for", "1h")
		term.see("runs on the chip")
		ledtui("off speaker.toml --bus ssh://board/0", "another ledtui is driving 0x74")
		term.press("\x03")
		term.exits()
		term.see("the LEDs are off")
		m.holds(t, "0x02", "0x00")
	})
	t.Run("a ledtui on the board keeps us off its chip", func(t *testing.T) {
		term := start(t, "ssh", "board", "/ledtui push /speaker.toml --bus 0 --for 1h")
		term.see("runs on the chip")
		ledtui("off speaker.toml --bus ssh://board/0", "another ledtui is driving 0x74")
		m.run("ssh", "board", "killall -INT ledtui")
		term.exits()
	})
	t.Run("a dropped connection leaves nothing lit, and is made again", func(t *testing.T) {
		term := start(t, "ledtui", "push", "speaker.toml", "--bus", "ssh://pi@board/0", "--for", "1h")
		term.logIn()
		term.see("runs on the chip")
		m.dropConnections("pi")
		term.see("the connection to board was lost")
		m.holds(t, "0x02", "0x00")
		term.logIn()
		term.see("the bus is back")
		m.holds(t, "0x02", "0x82")
		term.press("\x03")
		term.exits()
	})
	t.Run("the designer logs in before its screen, and edits", func(t *testing.T) {
		term := start(t, "ledtui", "speaker.toml", "--bus", "ssh://pi@board/0")
		term.logIn()
		term.see("LIVE")
		m.holds(t, "0x06", "0x40")
		term.press("j\r")
		term.see("speaker.toml ●")
		m.holds(t, "0x12", "0x43")
		term.press("uQ")
		term.exits()
		term.see("The LEDs are off")
	})
	t.Run("L has the recent bus, and lets ssh ask", func(t *testing.T) {
		term := start(t, "ledtui", "speaker.toml")
		term.see("offline")
		term.press("L")
		term.see("ssh://pi@board/0")
		term.press("\r")
		term.see("Let ssh ask")
		term.press("p")
		term.see("password:")
		term.press("\x03")
		term.see("Stopped before board was reached")
		term.press("r")
		for range 2 {
			term.see("Let ssh ask")
			term.press("p")
			term.logIn()
			term.see("LIVE")
			m.holds(t, "0x02", "0x82")
			m.dropConnections("pi")
		}
		term.see("Let ssh ask")
	})
}

// logIn types pi's password when ssh waits for it.
func (t *terminal) logIn() {
	t.Helper()
	if !eventually(t.asksForPassword) {
		t.Fatalf("ssh does not ask:\n%s", t.screen())
	}
	t.press("raspberry\r")
}

// asksForPassword also wants the echo off, since an earlier prompt may still be on the screen.
func (t *terminal) asksForPassword() bool {
	modes, err := unix.IoctlGetTermios(int(t.pty.Fd()), unix.TCGETS)
	if err != nil {
		t.Fatal(err)
	}
	readsUnseenLine := modes.Lflag&(unix.ICANON|unix.ECHO) == unix.ICANON
	return readsUnseenLine && strings.HasSuffix(strings.TrimSpace(t.screen()), "password:")
}
