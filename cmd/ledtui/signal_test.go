//go:build linux

package main

import (
	"syscall"
	"testing"

	"ledtui/internal/testkit/chiptest"
)

func TestASignalTurnsAHostPatternOff(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT} {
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
