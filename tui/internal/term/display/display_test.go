//go:build linux

package display

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"ledtui/internal/base/crash"
	"ledtui/tui/internal/term/canvas"
)

// faulty is a model that panics in a place, once it has been drawn.
type faulty struct{ place string }

func (f faulty) reach(place string) tea.Msg {
	if place == f.place {
		panic("the fault in " + place + "\nand its second line")
	}
	return place
}

func (f faulty) Init() tea.Cmd {
	f.reach("Init")
	return nil
}

func (f faulty) Update(msg tea.Msg) tea.Cmd {
	if _, ok := msg.(tea.WindowSizeMsg); !ok {
		f.reach("Update")
		return nil
	}
	crash.Go(func() { f.reach("a goroutine") })
	return tea.Batch(
		func() tea.Msg { return f.reach("a command") },
		tea.Batch(tea.Tick(time.Millisecond, func(time.Time) tea.Msg { return f.reach("a timer") }), func() tea.Msg { return "idle" }),
	)
}

func (f faulty) Draw() *canvas.Canvas {
	f.reach("Draw")
	return canvas.New(10, 2, canvas.Look{})
}

func TestMain(m *testing.M) {
	if place := os.Getenv("PANIC_IN"); place != "" {
		err := Run(faulty{place}, Options{Mouse: true}, func() { fmt.Println("the edits are kept") })
		fmt.Println("it was a panic:", errors.Is(err, ErrPanic))
		return
	}
	os.Exit(m.Run())
}

// answering replies to each query for the terminal's attributes, and keeps what it was sent.
type answering struct {
	strings.Builder
	terminal io.Writer
	answered int
}

func (a *answering) Write(p []byte) (int, error) {
	a.Builder.Write(p)
	for ; a.answered < strings.Count(a.String(), ansi.RequestPrimaryDeviceAttributes); a.answered++ {
		_, _ = io.WriteString(a.terminal, ansi.PrimaryDeviceAttributes(1))
	}
	return len(p), nil
}

func TestAPanicAnywhereRestoresTheTerminalAndIsPrintedWhole(t *testing.T) {
	for _, place := range []string{"Init", "Update", "Draw", "a command", "a timer", "a goroutine"} {
		t.Run(place, func(t *testing.T) {
			cmd := exec.Command(os.Args[0])
			cmd.Env = append(os.Environ(), "PANIC_IN="+place, "TERM=xterm", "STY=")
			terminal, err := pty.Start(cmd)
			if err != nil {
				t.Fatal(err)
			}
			defer terminal.Close()
			shown := &answering{terminal: terminal}
			_, _ = io.Copy(shown, terminal) // until the program has gone
			if err := cmd.Wait(); err != nil {
				t.Fatalf("%v: %q", err, shown)
			}
			during, after, _ := strings.Cut(shown.String(), "panic: the fault in "+place+"\r\nand its second line\r\n")
			for _, want := range []string{"display.faulty.reach", "the edits are kept", "it was a panic: true"} {
				if !strings.Contains(after, want) {
					t.Errorf("%q does not follow the message in %q", want, shown)
				}
			}
			for set, reset := range map[string]string{
				ansi.HideCursor: ansi.ShowCursor, ansi.SetModeAltScreenSaveCursor: ansi.ResetModeAltScreenSaveCursor,
				ansi.SetModeMouseButtonEvent: ansi.ResetModeMouseButtonEvent, ansi.SetModeBracketedPaste: ansi.ResetModeBracketedPaste,
			} {
				if strings.LastIndex(during, reset) < strings.LastIndex(during, set) {
					t.Errorf("%q was not undone in %q", set, during)
				}
			}
			if modes, err := unix.IoctlGetTermios(int(terminal.Fd()), unix.TCGETS); err != nil || modes.Lflag&unix.ICANON == 0 {
				t.Errorf("the terminal is still raw: %v", err)
			}
		})
	}
}
