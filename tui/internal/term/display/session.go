package display

import (
	"cmp"
	"io"
	"os"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"

	"ledtui/internal/base/crash"
	"ledtui/tui/internal/term/pace"
)

// Size is the window's size. A serial console has none, and is taken to be 80×24.
func Size() (width, height int) {
	width, height, _ = term.GetSize(os.Stdout.Fd())
	return cmp.Or(width, 80), cmp.Or(height, 24)
}

// console gives Ultraviolet a reader that can be stopped, a writer that does not wait, and a size in any case.
type console struct {
	uv.Console
	keys io.Reader
	out  io.Writer
}

func (c *console) Reader() io.Reader { return c.keys }

func (c *console) Writer() io.Writer { return c }

func (c *console) Write(p []byte) (int, error) { return c.out.Write(p) }

func (c *console) GetWinsize() (*uv.Winsize, error) {
	width, height := Size()
	return &uv.Winsize{Col: uint16(width), Row: uint16(height)}, nil
}

// session is the terminal from when it is made raw until it is restored.
type session struct {
	*uv.Terminal
	console *console
	// ended is closed when there will be no more input.
	ended   chan struct{}
	closing []func()
}

type (
	resized tea.WindowSizeMsg
	answer  struct {
		query pace.Query
		at    time.Time
	}
)

func (t *terminal) open() (*session, error) {
	s := &session{ended: make(chan struct{})}
	end := sync.OnceFunc(func() { close(s.ended) })
	input := os.Stdin
	if !term.IsTerminal(input.Fd()) {
		var err error
		input, _, err = uv.OpenTTY()
		if err != nil {
			return nil, err
		}
		// On Windows, Close waits for the read that is under way, and so for one more key.
		closeInput := func() { crash.Go(func() { _ = input.Close() }) }
		defer func() { s.closing = append(s.closing, closeInput) }()
	}
	keys, stopReading, err := keyboard(input, func() {
		end()
		t.gone()
	})
	if err != nil {
		return nil, err
	}
	options := uv.DefaultOptions()
	options.EventTimeout = 50 * time.Millisecond // how long an Esc may be the start of another key
	s.console = &console{uv.NewConsole(input, os.Stdout, os.Environ()), keys, io.Discard}
	s.Terminal = uv.NewTerminal(s.console, options)
	s.closing = []func(){stopReading, end}
	s.Screen().SetWidthMethod(ansi.WcWidth) // the canvas counts widths this way, so the terminal must not be switched to another
	if err := s.start(t.out); err != nil {
		s.close()
		return nil, err
	}
	crash.Go(func() { t.listen(s) })
	return s, nil
}

// start makes the terminal raw, and has its keys and its size sent as events.
func (s *session) start(out io.Writer) error {
	width, height := Size()
	// Start's own output is discarded, because it queries a mode that we never use, and
	// Terminal.app prints that query's last letter. Restore sends the rest of that output again.
	if err := s.Start(); err != nil {
		return err
	}
	s.console.out = out
	s.Screen().Restore()
	if !hasResizeSignal {
		crash.Go(func() { pollSize(uv.WindowSizeEvent{Width: width, Height: height}, Size, s.SendEvent, s.ended) })
	}
	return s.Screen().Flush()
}

// resetModes leaves the terminal raw, so that the last answers are not echoed.
func (s *session) resetModes() {
	s.Screen().Reset()
	_ = s.Screen().Flush()
	s.console.out = io.Discard // leaving the alternate screen twice would move the cursor
}

func (s *session) close() {
	_ = s.Stop() // it fails only if the terminal has gone
	for _, step := range s.closing {
		step()
	}
}

func (t *terminal) listen(s *session) {
	for {
		select {
		case event := <-s.Events():
			msg := t.translate(event)
			if msg != nil {
				t.inbox <- msg
			}
		case <-s.ended:
			return
		}
	}
}

func (t *terminal) translate(event uv.Event) tea.Msg {
	switch event := event.(type) {
	case uv.KeyPressEvent:
		if event.Code == uv.KeyF3 {
			return nil // a report of the cursor's position looks the same
		} else if event.String() == RepaintKey {
			return repaint{}
		}
		return tea.KeyPressMsg(event)
	case uv.PasteEvent:
		return tea.PasteMsg(event)
	case uv.MouseClickEvent:
		return tea.MouseClickMsg(event)
	case uv.MouseMotionEvent:
		return tea.MouseMotionMsg(event)
	case uv.MouseReleaseEvent:
		return tea.MouseReleaseMsg(event)
	case uv.MouseWheelEvent:
		return tea.MouseWheelMsg(event)
	case uv.WindowSizeEvent:
		return resized(event)
	case uv.BackgroundColorEvent:
		return tea.BackgroundColorMsg(event)
	case uv.SecondaryDeviceAttributesEvent:
		if len(event) > 0 {
			return identity(event[0])
		}
	case uv.PrimaryDeviceAttributesEvent:
		t.answers <- answer{pace.Attributes, time.Now()}
		return wake{}
	case uv.CursorPositionEvent:
		t.answers <- answer{pace.Position, time.Now()}
		return wake{}
	}
	return nil
}
