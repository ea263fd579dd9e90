//go:build linux

package main

import (
	"encoding/base64"
	"fmt"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"

	"ledtui/internal/testkit"
)

func (t *terminal) sent() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.raw.String()
}

func (t *terminal) lose(text string) {
	t.Helper()
	if !eventually(func() bool { return !strings.Contains(t.screen(), text) }) {
		t.Fatalf("%q is still on the screen:\n%s", text, t.screen())
	}
}

func TestADamagedScreenIsRepainted(t *testing.T) {
	inFolder(t)
	term := start(t, "ledtui", "speaker.toml")
	term.see("Timeline")
	term.press(" ")
	term.see("space play")
	repaints := func(title string, cause func()) {
		t.Helper()
		term.see(title)
		// As after dtach, the terminal knows nothing of our modes.
		fmt.Fprint(term, ansi.ResetModeAltScreenSaveCursor, ansi.EraseEntireScreen, "usb 1-1: new device")
		before := len(term.sent())
		cause()
		term.see(title)
		if !eventually(func() bool {
			return !strings.Contains(term.screen(), "new device") && strings.Contains(term.sent()[before:], ansi.SetModeMouseButtonEvent)
		}) {
			t.Errorf("the damage is not all mended:\n%s", term.screen())
		}
	}
	repaints("Timeline", func() { term.press("\f") })
	repaints("Timeline", func() { _ = term.cmd.Process.Signal(syscall.SIGWINCH) })
	repaints("Timeline", func() { term.press(":repaint\r") })
	term.lose("Search")
	term.press("S")
	repaints("Save as", func() { term.press("\f") })
}

func TestThePromptGetsACleanLineWithoutAnAlternateScreen(t *testing.T) {
	inFolder(t)
	t.Setenv("TERM", "linux")
	term := start(t, "ledtui", "speaker.toml")
	term.see("┌ Timeline ─")
	term.press("q")
	term.exits()
	console := vt.NewEmulator(100, 30)
	fmt.Fprint(console, regexp.MustCompile(`\x1b\[(\?1049[hl]|c|6n)`).ReplaceAllString(term.sent(), ""), "$")
	if got := strings.TrimSpace(console.String()); got != "$" {
		t.Errorf("the screen is\n%s", got)
	}
}

func TestNoMouse(t *testing.T) {
	inFolder(t)
	term := start(t, "ledtui", "--no-mouse")
	if term.see("Timeline"); strings.Contains(term.sent(), ansi.SetModeMouseButtonEvent) {
		t.Error("the mouse was taken")
	}
}

func TestSuspendWithoutAShellCarriesOn(t *testing.T) {
	inFolder(t)
	term := start(t, "ledtui", "speaker.toml")
	term.see("Timeline")
	term.press("\x1a")
	eventually(func() bool { return strings.Count(term.sent(), ansi.SetModeAltScreenSaveCursor) > 1 })
	term.press(" ")
	term.see("space play")
}

func TestEscAndALongCopyInGNUScreen(t *testing.T) {
	inFolder(t)
	sockets := t.TempDir()
	if err := syscall.Chmod(sockets, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SCREENDIR", sockets)
	testkit.WriteFile(t, "screenrc", "autodetach off\n")
	term := start(t, testkit.Need(t, "screen"), "-U", "-c", "screenrc", "ledtui", "speaker.toml")
	term.see("Timeline")
	term.press(" e")
	term.see("y copy")
	term.press("y")
	term.see("clipboard")
	var copied []string
	eventually(func() bool {
		copied = regexp.MustCompile(`\x1b\]52;c;([^\a]*)\a`).FindStringSubmatch(term.sent())
		return copied != nil
	})
	if copied == nil {
		t.Fatalf("nothing was copied:\n%s", term.screen())
	}
	if text, err := base64.StdEncoding.DecodeString(copied[1]); err != nil || len(text) < 2000 || !strings.Contains(string(text), "scanner") {
		t.Errorf("%v: the clipboard has %q", err, text)
	}
	term.press("\x1b")
	term.lose("y copy")
	term.press("q")
	term.exits()
}

// Terminal.app does not know the query for a mode, and prints its last letter.
func TestNoModeIsQueried(t *testing.T) {
	modeQuery := regexp.MustCompile(`\x1b\[[?\d;]*\$p`)
	for _, command := range []string{"ledtui speaker.toml", "ledtui preview speaker.toml --pattern scanner"} {
		inFolder(t)
		term := start(t, strings.Fields(command)...)
		term.see("Preview")
		term.press("q")
		term.exits()
		query := modeQuery.FindString(term.sent())
		if query != "" || !strings.Contains(term.sent(), ansi.HideCursor) {
			t.Errorf("%s sent the query %q, or left the cursor showing", command, query)
		}
	}
}
