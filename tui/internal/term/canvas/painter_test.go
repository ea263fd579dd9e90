package canvas

import (
	"bytes"
	"image/color"
	"math"
	"strings"
	"testing"

	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"pgregory.net/rapid"

	"ledtui/internal/testkit"
)

var testTheme = NewTheme(func(Depth, Background) Styles {
	plain := lipgloss.NewStyle()
	return Styles{
		Inks:   map[Ink]lipgloss.Style{Strong: plain.Bold(true), Dim: plain.Faint(true), Line: plain.Foreground(lipgloss.Red), Accent: plain.Foreground(lipgloss.Color("#123456"))},
		Border: lipgloss.RoundedBorder(), Selected: plain.Background(lipgloss.ANSIColor(237)), Stage: plain.Background(lipgloss.ANSIColor(233)),
	}
})

// seen is a terminal's screen, without what makes no difference to a space.
func seen(terminal *vt.Emulator) string {
	screen := uv.NewBuffer(terminal.Width(), terminal.Height())
	for y := range terminal.Height() {
		for x := range terminal.Width() {
			c := *terminal.CellAt(x, y)
			if c.Content == " " && c.Style.Attrs&uv.AttrReverse == 0 {
				c.Style = uv.Style{Bg: c.Style.Bg}
			}
			screen.Lines[y][x] = c
		}
	}
	return screen.Render()
}

func TestPaintingBringsATerminalToTheWholePicture(t *testing.T) {
	const width, height = 40, 4
	whole := vt.NewEmulator(width, height)
	testkit.Property(t, func(t *rapid.T) {
		look := Look{Depth: Depth(rapid.IntRange(0, 3).Draw(t, "depth")), Background: Background(rapid.IntRange(0, 2).Draw(t, "background")), Theme: testTheme}
		canvas, patched := New(width, height, look), vt.NewEmulator(width, height)
		painter := NewPainter(patched, []string{"TERM=" + rapid.SampledFrom([]string{"xterm", "screen", "tmux", "linux"}).Draw(t, "term")}, rapid.Bool().Draw(t, "inline"))
		number := func(most int) int { return rapid.IntRange(-1, most).Draw(t, "n") }
		for range 12 {
			switch area := canvas.Whole().Sub(number(width), number(height), number(width), 3); number(8) {
			case 0:
				area.Swatch(color.RGBA{uint8(number(255)), uint8(number(255)), 0, 0xff})
			case 1:
				area.Highlight()
			case 2:
				area.Stage().Box("box", true)
			case 3:
				area.Badge(0, 0, Line, "a b")
			case 4:
				canvas = New(width, height, look)
			default:
				area.Text(0, 0, Ink(number(3)+1), rapid.SampledFrom([]string{"a b c", "名前x名", "── ▼", "long and plain text"}).Draw(t, "text"))
			}
			if _, all := painter.Paint(canvas, rapid.SampledFrom([]int{1, 40, math.MaxInt}).Draw(t, "room")); !all {
				continue
			}
			if _, err := whole.WriteString(ansi.CursorHomePosition + ansi.EraseEntireScreen + strings.ReplaceAll(canvas.String(), "\n", "\r\n")); err != nil {
				t.Fatal(err)
			} else if seen(patched) != seen(whole) {
				t.Fatalf("the changes give\n%q\nand the whole is\n%q", seen(patched), seen(whole))
			} else if again, _ := painter.Paint(canvas, math.MaxInt); again > 0 {
				t.Fatalf("%d bytes are sent for no change", again)
			}
		}
	})
}

func TestLittleRoomGoesToTheWordsAndThenToEveryRowInTurn(t *testing.T) {
	canvas, terminal := New(60, 10, Look{Depth: TrueColor}), vt.NewEmulator(60, 10)
	painter := NewPainter(terminal, nil, false)
	for frame := range 12 {
		for i := range 600 {
			canvas.Whole().Sub(i%60, i/60, 1, 1).Tint('▆', color.RGBA{uint8(i), uint8(frame), 0, 0xff})
		}
		canvas.Whole().Text(50, 9, Plain, "q quit")
		if sent, whole := painter.Paint(canvas, 1000); whole || sent > 1400 || !strings.Contains(terminal.String(), "q quit") {
			t.Fatalf("frame %d sent %d bytes:\n%s", frame, sent, terminal.String())
		}
	}
	if got := strings.Count(terminal.String(), "▆"); got != 594 {
		t.Errorf("%d cells have had their turn:\n%s", got, terminal.String())
	}
}

func TestWhatLiesBetweenTwoChangesIsNotSentAgain(t *testing.T) {
	var sent bytes.Buffer
	canvas, painter := New(60, 1, Look{}), NewPainter(&sent, nil, false)
	for _, end := range []string{"a", "b"} {
		sent.Reset()
		canvas.Whole().Text(0, 0, Plain, end+" this part of the line stands still "+end)
		painter.Paint(canvas, math.MaxInt)
	}
	if got := ansi.Strip(sent.String()); strings.ReplaceAll(got, " ", "") != "bb" {
		t.Errorf("%q was sent", sent.String())
	}
}

func TestGNUScreenIsNotAskedToEraseInAColour(t *testing.T) {
	var sent bytes.Buffer
	canvas := New(60, 1, Look{Depth: Colors256})
	canvas.Whole().Swatch(color.RGBA{R: 0xff})
	NewPainter(&sent, []string{"TERM=screen-256color"}, false).Paint(canvas, math.MaxInt)
	if got := strings.Count(sent.String(), " "); got != 60 {
		t.Errorf("%d spaces in %q", got, sent.String())
	}
}
