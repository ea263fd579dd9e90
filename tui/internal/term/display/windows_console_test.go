package display

import (
	"io"
	"os"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
)

// windowsInput reads as Go reads a Windows console: an empty piece is a Ctrl+Z, and gives io.EOF.
type windowsInput struct {
	uv.File
	pieces []string
}

func (w *windowsInput) Read(p []byte) (int, error) {
	if len(w.pieces) == 0 {
		return 0, os.ErrClosed
	}
	piece := w.pieces[0]
	w.pieces = w.pieces[1:]
	if piece == "" {
		return 0, io.EOF
	}
	return copy(p, piece), nil
}

func TestKeysGoOnAfterCtrlZOnAWindowsConsole(t *testing.T) {
	for attached, want := range map[bool]string{true: "j\x1a\x1a\x13q", false: "j"} {
		gone := 0
		keys := consoleKeys{
			File:     &windowsInput{pieces: []string{"j", "", "", "\x13q"}},
			attached: func() bool { return attached },
			gone:     func() { gone++ },
		}
		got, _ := io.ReadAll(keys)
		if string(got) != want || gone != 1 {
			t.Errorf("attached is %v: read %q, want %q; the end was told %d times", attached, got, want, gone)
		}
	}
}

func TestAResizeIsFoundWithoutASignal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var width atomic.Int32
		var sent []uv.Event
		ended := make(chan struct{})
		go func() {
			for _, columns := range []int32{80, 120, 120, 90} {
				width.Store(columns)
				time.Sleep(time.Second + time.Millisecond)
			}
			close(ended)
		}()
		size := func() (int, int) { return int(width.Load()), 24 }
		pollSize(uv.WindowSizeEvent{Width: 80, Height: 24}, size, func(event uv.Event) { sent = append(sent, event) }, ended)
		want := []uv.Event{uv.WindowSizeEvent{Width: 120, Height: 24}, uv.WindowSizeEvent{Width: 90, Height: 24}}
		if !slices.Equal(sent, want) {
			t.Errorf("sent %v, want %v", sent, want)
		}
	})
}
