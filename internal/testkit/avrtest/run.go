package avrtest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"
)

// board is a running simulator.
type board struct {
	command *exec.Cmd
	answers io.WriteCloser
	events  io.Reader
	said    bytes.Buffer
}

func (s *Sketch) start(t testing.TB, length time.Duration, pins []Pin, files ...*os.File) *board {
	t.Helper()
	b := &board{command: exec.Command(s.simulator, s.elf, fmt.Sprint(length.Microseconds()))}
	for _, pin := range pins {
		b.command.Args = append(b.command.Args, fmt.Sprint(pin.At.Microseconds()), fmt.Sprint(pin.Number), fmt.Sprint(pin.Level))
	}
	b.command.Stderr, b.command.ExtraFiles = &b.said, files
	var noInput, noOutput error
	b.answers, noInput = b.command.StdinPipe()
	b.events, noOutput = b.command.StdoutPipe()
	if err := errors.Join(noInput, noOutput, b.command.Start()); err != nil {
		t.Fatal(err)
	}
	return b
}

func (b *board) serve(t testing.TB, wire Wire) {
	err := wire.serve(b.events, b.answers)
	_ = b.answers.Close()
	if err = errors.Join(err, b.command.Wait()); err != nil {
		t.Errorf("simavr: %v\n%s", err, &b.said)
	}
}

// Pin is a change of one of the digital inputs 0 to 7, to level 0 or 1.
type Pin struct {
	At            time.Duration
	Number, Level int
}

// Run powers a board on for a time on its own clock, which runs as fast as it can. Every run is the same.
func (s *Sketch) Run(t testing.TB, length time.Duration, wire Wire, pins ...Pin) {
	t.Helper()
	s.start(t, length, pins).serve(t, wire)
}

// Plug powers a board on until unplug is called or the test ends. Its Serial is the port, a
// pseudo-terminal, and its clock runs no faster than real time. The wire is called on another goroutine.
func (s *Sketch) Plug(t testing.TB, wire Wire) (port string, unplug func()) {
	t.Helper()
	near, far, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer near.Close()
	if _, err := term.MakeRaw(far.Fd()); err != nil { // or the board would hear its own echo
		t.Fatal(err)
	}
	b, stopped := s.start(t, 0, nil, near), make(chan struct{})
	go func() {
		defer close(stopped)
		b.serve(t, wire)
	}()
	unplug = func() {
		_ = b.answers.Close()
		<-stopped
		_ = far.Close()
	}
	t.Cleanup(unplug)
	return far.Name(), unplug
}
