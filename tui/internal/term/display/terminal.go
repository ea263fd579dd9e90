package display

import (
	"fmt"
	"io"
	"os"
	"time"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/pace"
)

// terminal is the process's terminal. It is put in raw mode at the start, and again after each suspension.
type terminal struct {
	Options
	out  *output
	link pace.Link
	// inbox has the keys and other events. Answers has the replies that link waits for.
	inbox   chan tea.Msg
	answers chan answer
	gone    func()

	// session is nil while the shell has the terminal.
	session *session
	painter *canvas.Painter
	// gnuScreen says that the terminal is GNU screen. Unset says that the terminal may have lost our modes.
	gnuScreen, unset bool
	// sized says that the window's size has arrived since the terminal was taken.
	// Painting waits for that, so that the first picture is not sent twice.
	sized bool
}

func newTerminal(options Options, gone func()) *terminal {
	const backlog = 1024
	return &terminal{
		Options: options, out: &output{file: os.Stdout}, gone: gone, gnuScreen: seemsGNUScreen(), link: pace.Link{Remote: overSSH()},
		inbox: make(chan tea.Msg, backlog), answers: make(chan answer, backlog),
	}
}

func (t *terminal) take() (err error) {
	if t.session, err = t.open(); err != nil {
		return fmt.Errorf("the terminal cannot be used: %w", err)
	}
	t.sized = false
	t.painter = canvas.NewPainter(t.out, os.Environ(), t.Inline)
	_, _ = io.WriteString(t.out, t.questions()) // answers come in order, so the link's query goes last: its answer shows that these have arrived
	t.link.Start(time.Now())
	t.ask(t.link.Ask(time.Now()))
	t.out.send()
	return nil
}

// repaint has the modes and every cell sent again, since after dtach it may be another terminal.
func (t *terminal) repaint() {
	t.unset = true
	t.painter.Forget()
	t.link.Recheck(time.Now())
}

func (t *terminal) paint(picture *canvas.Canvas, room int) (whole bool) {
	if t.unset {
		t.setModes()
	}
	sent, whole := t.painter.Paint(picture, room)
	t.link.Sent(time.Now(), sent)
	return whole
}

func (t *terminal) setModes() {
	screen := t.session.Screen()
	t.unset = false
	if !t.Inline {
		screen.EnterAltScreen()
		screen.EnableBracketedPaste()
		_, _ = screen.WriteString(ansi.ResetStyle + ansi.SetTopBottomMargins(0, 0)) // as another program may have left them
	}
	// GNU screen keeps an Esc from a program that has the mouse, until some other key follows it.
	if t.Mouse && !t.gnuScreen {
		screen.SetMouseMode(uv.MouseModeDrag)
		screen.SetMouseEncoding(uv.MouseEncodingSGR)
	} else if screen.MouseMode() != uv.MouseModeNone {
		screen.SetMouseMode(uv.MouseModeNone)
	}
	_ = screen.Flush()
}

func (t *terminal) ask(query pace.Query, now bool) {
	if now {
		_, _ = io.WriteString(t.out, [...]string{pace.Attributes: ansi.RequestPrimaryDeviceAttributes, pace.Position: ansi.RequestCursorPositionReport}[query])
	}
}

// hear gives the link the answers that have come.
func (t *terminal) hear() {
	for len(t.answers) > 0 {
		a := <-t.answers
		t.link.Answered(a.at, a.query)
	}
}

// release gives the terminal back as it was found, with no answer still on its way.
func (t *terminal) release() {
	if t.session == nil {
		return
	}
	defer func() {
		t.session.close()
		t.session = nil
	}()
	t.painter.Leave()
	t.session.resetModes()
	if t.out.flush() {
		t.awaitAnswers()
	}
}

func (t *terminal) awaitAnswers() {
	t.hear()
	for left := time.Now(); time.Now().Before(t.link.Parting(left)); t.out.send() {
		select {
		case a := <-t.answers:
			t.link.Answered(a.at, a.query)
		case <-t.inbox: // keys that come now are dropped
		case <-t.session.ended:
			return
		case <-time.After(50 * time.Millisecond):
			t.ask(t.link.Chase(time.Now()))
		}
	}
}

func (t *terminal) suspend() error {
	if !hasJobControl {
		return nil
	}
	t.release()
	stopProcess()
	return t.take()
}
