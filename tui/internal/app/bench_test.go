package app

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
	"ledtui/tui/internal/state/live"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/pace"
)

// bench is the designer without Bubble Tea's loop.
type bench struct {
	*App
	painter *canvas.Painter
	sent    int
}

func newBench(b *testing.B, file string, system live.System) *bench {
	b.Setenv("XDG_STATE_HOME", b.TempDir())
	config := Config{File: file, System: system, Width: 120, Height: 36, Look: canvas.Look{Depth: canvas.TrueColor}, Frames: pace.Frames{PerSecond: 30}}
	if system.Open != nil {
		config.Bus = "1"
	}
	app, err := New(config)
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { app.Finish() })
	return &bench{App: app, painter: canvas.NewPainter(io.Discard, nil, false)}
}

// take goes from a message to the bytes for the terminal.
func (b *bench) take(msg tea.Msg) {
	b.Update(msg)
	b.sent, _ = b.painter.Paint(b.Draw(), math.MaxInt)
}

func (b *bench) press(keys ...string) {
	for _, key := range keys {
		b.take(keyOf(key))
	}
}

func (b *bench) takePosted() {
	select {
	case step := <-b.posted:
		b.take(step)
	default:
	}
}

func benchFiles(b *testing.B, run func(b *testing.B, file string)) {
	large := filepath.Join(b.TempDir(), "large.toml")
	testkit.WriteFile(b, large, chiptest.Large(1000))
	b.Run("ring-chase", func(b *testing.B) { run(b, chiptest.SamplePath("ring-chase")) })
	b.Run("48x1000", func(b *testing.B) { run(b, large) })
}

// BenchmarkEdit is a key, the compiler, the simulators and the redraw.
func BenchmarkEdit(b *testing.B) {
	for name, keys := range map[string][]string{"paint": {"enter"}, "paint-last-slot": {"end", "enter"}, "colour": {"tab", "enter", "j", "j", "j", "j", "left", "right"}} {
		b.Run(name, func(b *testing.B) {
			benchFiles(b, func(b *testing.B, file string) {
				designer := newBench(b, file, live.System{})
				designer.press(keys...)
				designer.deck.Follow(time.Now().Add(-time.Hour))
				for i := 0; b.Loop(); i++ {
					if name == "colour" {
						designer.press(keys[len(keys)-2+i%2])
					} else {
						designer.press("enter")
					}
				}
			})
		})
	}
}

func BenchmarkFrame(b *testing.B) {
	benchFiles(b, func(b *testing.B, file string) {
		designer, bytes := newBench(b, file, live.System{}), 0
		for i := 0; b.Loop(); i++ {
			designer.deck.Follow(time.Now().Add(-time.Duration(i) * time.Second / 30))
			designer.screen.moved = true
			designer.take(nil)
			bytes += designer.sent
		}
		b.ReportMetric(float64(bytes)/float64(b.N), "sent-B/op")
	})
}

// BenchmarkThirtyStates is a frame and a cursor key, in the editor and in the gallery.
func BenchmarkThirtyStates(b *testing.B) {
	for _, board := range []string{"ring", "lone"} {
		for view, key := range map[string]string{"editor": "esc", "gallery": "V"} {
			designer := newBench(b, "testdata/thirty-"+board+".toml", live.System{})
			designer.press(key)
			b.Run(board+"/"+view+"/frame", func(b *testing.B) {
				bytes := 0
				for i := 0; b.Loop(); i++ {
					elapsed := time.Duration(i) * time.Second / 30
					designer.deck.Follow(time.Now().Add(-elapsed))
					designer.deck.GalleryTime = elapsed
					designer.screen.moved = true
					designer.take(nil)
					bytes += designer.sent
				}
				b.ReportMetric(float64(bytes)/float64(b.N), "sent-B/op")
			})
			b.Run(board+"/"+view+"/key", func(b *testing.B) {
				for b.Loop() {
					designer.press("]")
				}
			})
		}
	}
}

// BenchmarkHourOfEdits makes five edits for each second of an hour, and reports the live heap on the way.
func BenchmarkHourOfEdits(b *testing.B) {
	for b.Loop() {
		designer := newBench(b, chiptest.SamplePath("ring-chase"), live.System{})
		for minute := 1; minute <= 60; minute++ {
			for range 5 * 60 {
				designer.press("enter")
				designer.takePosted()
			}
			if slices.Contains([]int{5, 30, 60}, minute) {
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, fmt.Sprintf("MB-at-%dmin", minute))
			}
		}
	}
}
