//go:build linux

package main

import (
	"bufio"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

func TestASignalTurnsAHostPatternOff(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT, syscall.SIGQUIT} {
		inFolder(t)
		term := start(t, "ledtui", "push", chiptest.SamplePath("ring-chase"), "--bus", "sim")
		term.see("the host plays it")
		if err := term.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		term.exits()
		term.see("the LEDs are off")
	}
}

func TestNohupKeepsAPatternPlaying(t *testing.T) {
	var said strings.Builder
	push := exec.Command(testkit.Need(t, "nohup"), "ledtui", "push", chiptest.SamplePath("ring-chase"), "--bus", "sim", "--for", "1s")
	stderr, _ := push.StderrPipe()
	if err := push.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		said.WriteString(lines.Text())
		_ = push.Process.Signal(syscall.SIGHUP) // it may have ended
	}
	if err := push.Wait(); err != nil || !strings.Contains(said.String(), "the host plays it") || strings.Contains(said.String(), "stopped") {
		t.Errorf("%v: %s", err, &said)
	}
}
