//go:build linux

package main

import (
	"bytes"
	"testing"
)

func TestTablesAreInColourOnATerminalThatWantsIt(t *testing.T) {
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=yes": false, "TERM=dumb": false} {
		inFolder(t)
		term := start(t, "env", setting, "ledtui", "chips")
		term.see("lds8160")
		term.mu.Lock()
		if got := bytes.Contains(term.raw.Bytes(), []byte("\x1b[")); got != want {
			t.Errorf("with %s: %q", setting, term.raw.Bytes())
		}
		term.mu.Unlock()
	}
}
