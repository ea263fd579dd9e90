//go:build linux

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

// terminal is a pseudo-terminal with an emulator on its far side.
type terminal struct {
	*testing.T
	cmd *exec.Cmd
	pty *os.File

	mu       sync.Mutex // held to stop reading, as a stalled link does
	emulator *vt.Emulator
	raw      bytes.Buffer
}

// inFolder starts a test in a folder with a design.
func inFolder(t *testing.T) {
	testkit.LetChildrenHearSignals()
	t.Chdir(t.TempDir())
	for name, value := range map[string]string{"XDG_STATE_HOME": t.TempDir(), "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "COLORTERM": "", "NO_COLOR": "", "TMUX": "", "STY": ""} {
		t.Setenv(name, value)
	}
	testkit.WriteFile(t, "speaker.toml", testkit.ReadFile(t, chiptest.SamplePath("speaker")))
}

func start(t *testing.T, command ...string) *terminal {
	t.Helper()
	term := &terminal{T: t, cmd: exec.Command(command[0], command[1:]...), emulator: vt.NewEmulator(100, 30)}
	var err error
	if term.pty, err = pty.StartWithSize(term.cmd, &pty.Winsize{Cols: 100, Rows: 30}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = term.cmd.Process.Kill(), term.pty.Close() })
	go func() { _, _ = io.Copy(term.pty, term.emulator) }() // its answers to queries
	go func() { _, _ = io.Copy(term, term.pty) }()
	return term
}

func (t *terminal) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.raw.Write(p)
	return t.emulator.Write(p)
}

func (t *terminal) press(keys string) {
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

func (t *terminal) screen() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.emulator.String()
}

func eventually(condition func() bool) bool {
	for end := time.Now().Add(30 * time.Second); time.Now().Before(end); time.Sleep(5 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func (t *terminal) see(text string) {
	t.Helper()
	if !eventually(func() bool { return strings.Contains(t.screen(), text) }) {
		t.Fatalf("%q is not on the screen:\n%s", text, t.screen())
	}
}

// restored checks that the terminal is as a shell needs it.
func (t *terminal) restored() {
	t.Helper()
	if !eventually(func() bool {
		t.mu.Lock()
		defer t.mu.Unlock()
		modes, err := unix.IoctlGetTermios(int(t.pty.Fd()), unix.TCGETS)
		undone := func(set, reset string) bool {
			return bytes.LastIndex(t.raw.Bytes(), []byte(reset)) >= bytes.LastIndex(t.raw.Bytes(), []byte(set))
		}
		return err == nil && modes.Lflag&unix.ICANON != 0 && !t.emulator.IsAltScreen() &&
			undone(ansi.HideCursor, ansi.ShowCursor) && undone(ansi.SetModeMouseButtonEvent, ansi.ResetModeMouseButtonEvent)
	}) {
		t.Fatalf("the terminal was not restored:\n%s", t.screen())
	}
}

func (t *terminal) exits() {
	t.Helper()
	if err := t.cmd.Wait(); err != nil {
		t.Fatalf("%v:\n%s", err, t.screen())
	}
	t.restored()
}

func TestPaintUndoSaveQuit(t *testing.T) {
	inFolder(t)
	before := testkit.ReadFile(t, "speaker.toml")
	term := start(t, "ledtui", "speaker.toml")
	term.see("256 colours")
	term.press("j\rj\ru")
	term.see("Undone: paint")
	term.press("\x13")
	term.see("Saved speaker.toml")
	term.press("q")
	term.exits()
	if got, want := testkit.ReadFile(t, "speaker.toml"), strings.Replace(before, "red . . .", "red red . .", 1); got != want {
		t.Errorf("the file is\n%s", got)
	}
}

func TestEditsOutliveASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT} {
		inFolder(t)
		term := start(t, "ledtui", "speaker.toml")
		term.see("Timeline")
		term.press("j\r")
		term.see("speaker.toml ●")
		if err := term.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		term.exits()
		term.see("The unsaved edits are kept")

		term = start(t, "ledtui", "speaker.toml")
		term.see("Recover?")
		term.press("r\x13q")
		term.exits()
		chiptest.WantText(t, testkit.ReadFile(t, "speaker.toml"), "red red . .")
	}
}

func TestResizeAndSuspend(t *testing.T) {
	inFolder(t)
	t.Setenv("PS1", "prompt> ")
	term := start(t, testkit.Need(t, "bash"), "--norc", "--noediting", "-i")
	term.press("ledtui speaker.toml\n")
	term.see("Timeline")
	term.press(" \x1a")
	term.see("Stopped")
	term.restored()
	term.press("fg\n")
	term.see("space play")
	term.see("Timeline")
	if err := pty.Setsize(term.pty, &pty.Winsize{Cols: 70, Rows: 20}); err != nil {
		t.Fatal(err)
	}
	term.see("70×20")
	term.press("q")
	term.restored()
}

func TestKeysWorkWhileTheTerminalIsStalled(t *testing.T) {
	inFolder(t)
	term := start(t, "ledtui", "speaker.toml")
	term.see("Timeline")
	terminalName, err := os.Readlink(filepath.Join("/proc", strconv.Itoa(term.cmd.Process.Pid), "fd/1"))
	if err != nil {
		t.Fatal(err)
	}
	line, err := os.OpenFile(terminalName, os.O_WRONLY|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer line.Close()
	flow := func(action int) {
		if err := unix.IoctlSetInt(int(line.Fd()), unix.TCXONC, action); err != nil {
			t.Fatal(err)
		}
	}
	flow(unix.TCOOFF)
	term.press("j\rj\r\x13")
	if !eventually(func() bool { return strings.Contains(testkit.ReadFile(t, "speaker.toml"), "red red red .") }) {
		t.Fatal("the keys were not taken")
	}
	flow(unix.TCOON)
	term.see("Saved speaker.toml")
}

func TestTheEnvironmentSetsTheLook(t *testing.T) {
	for setting, want := range map[string]string{
		"COLORTERM=truecolor": "        ○ offline", // the header names only a lesser depth
		"TERM=xterm":          "16 colours", "NO_COLOR=yes": "no colour", "LC_ALL=C": "+ Timeline ---",
	} {
		inFolder(t)
		start(t, "env", setting, "ledtui").see(want)
	}
	start(t, "env", "NO_COLOR=1", "ledtui", "--color", "256").see("256 colours")
}

func TestPreviewPlaysUnderThePrompt(t *testing.T) {
	inFolder(t)
	term := start(t, "ledtui", "preview", "speaker.toml", "--pattern", "handover", "--for", "300ms")
	term.exits()
	term.see("LED 1 shows two colours")
}
