package cli

import (
	"io"
	"os"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

// tone is the part that some text plays in a command's output.
type tone uint8

const (
	tonePlain tone = iota
	toneHeading
	toneName
	toneAside
	toneGood
	toneNote
	toneWarning
	toneError
)

// These are the terminal's own colours, which its user has already matched to its background.
var toneStyles = [...]lipgloss.Style{
	toneHeading: lipgloss.NewStyle().Bold(true),
	toneName:    lipgloss.NewStyle().Foreground(lipgloss.Cyan),
	toneAside:   lipgloss.NewStyle().Faint(true),
	toneGood:    lipgloss.NewStyle().Foreground(lipgloss.Green),
	toneNote:    lipgloss.NewStyle().Foreground(lipgloss.Blue).Bold(true),
	toneWarning: lipgloss.NewStyle().Foreground(lipgloss.Yellow).Bold(true),
	toneError:   lipgloss.NewStyle().Foreground(lipgloss.Red).Bold(true),
}

var severityTones = [...]tone{chips.Note: toneNote, chips.Warning: toneWarning, chips.Error: toneError}

// look is what a stream can show. The zero value is a pipe: plain, and of any width.
type look struct {
	colored bool
	width   int
}

func lookOf(stream io.Writer) look {
	file, ok := stream.(*os.File)
	if !ok || !isTerminal(file) {
		return look{}
	}
	lipgloss.EnableLegacyWindowsANSI(file)
	width, _, _ := term.GetSize(file.Fd()) // a serial console has none, and is 0
	return look{os.Getenv("NO_COLOR") == "" && colorprofile.Env(os.Environ()) >= colorprofile.ANSI, width}
}

// paint makes s safe for a terminal, and gives it a tone.
func (l look) paint(t tone, s string) string {
	s = text.Printable(s)
	if !l.colored || t == tonePlain || s == "" {
		return s
	}
	return toneStyles[t].Render(s)
}

// position starts a message as a compiler would, so that editors can jump to it.
func (l look) position(t tone, where string) string {
	if where == "" {
		return ""
	}
	return l.paint(t, where+":") + " "
}

func (l look) finding(f chips.Finding) string {
	return l.position(toneHeading, f.Position()) + l.paint(severityTones[f.Severity], f.Severity.String()+":") + " " + l.paint(tonePlain, f.Text())
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}
