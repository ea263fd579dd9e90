package display

import (
	"io"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// identity is the terminal's type, from its secondary device attributes.
type identity int

// seemsGNUScreen guesses from the environment, until the terminal answers. tmux may call itself screen too.
func seemsGNUScreen() bool {
	return os.Getenv("TMUX") == "" && (os.Getenv("STY") != "" || strings.HasPrefix(os.Getenv("TERM"), "screen"))
}

// overSSH reports whether the output goes straight to sshd, and not to a multiplexer that was started under it.
func overSSH() bool {
	named, err := os.Stat(os.Getenv("SSH_TTY"))
	if err != nil {
		return false
	}
	ours, err := os.Stdout.Stat()
	return err == nil && os.SameFile(named, ours)
}

// questions ask what the terminal is, and for its background.
func (t *terminal) questions() string {
	switch {
	case strings.HasPrefix(os.Getenv("TERM"), "linux"):
		return "" // the console answers neither, and old kernels print them
	case t.gnuScreen:
		return ansi.RequestSecondaryDeviceAttributes // screen passes a colour query to the outer terminal, whose answer comes out of order
	}
	return ansi.RequestSecondaryDeviceAttributes + ansi.RequestBackgroundColor
}

func (t *terminal) identify(is identity) {
	gnuScreen := is == 'S'
	if gnuScreen != t.gnuScreen {
		t.gnuScreen = gnuScreen
		t.setModes()
	}
}

func (t *terminal) copy(text string) {
	sequence := ansi.SetSystemClipboard(text)
	if t.gnuScreen {
		const piece = 200 // screen prints the rest of a string that overflows its buffer, which is 256 bytes in old versions
		sequence = ansi.ScreenPassthrough(sequence, piece)
	}
	sent, _ := io.WriteString(t.out, sequence)
	t.link.Sent(time.Now(), sent)
}
