package canvas

import (
	"image/color"
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"
	"pgregory.net/rapid"

	"ledtui/internal/testkit"
)

func TestText(t *testing.T) {
	for _, c := range []struct {
		look       Look
		text, want string
	}{
		{Look{}, "exactly 10", "exactly 10"},
		{Look{}, "one too many", "one too m…"},
		{Look{}, "起動中のパターン", "起動中の…"},
		{Look{}, "a\x1b[2J", `a\x1b[2J`},
		{Look{ASCII: true}, "état 5 °C", "etat 5 C"},
	} {
		canvas := New(12, 1, c.look)
		if canvas.Whole().Sub(0, 0, 10, 1).Text(0, 0, Plain, c.text); canvas.String() != c.want {
			t.Errorf("%q is drawn as %q, want %q", c.text, canvas.String(), c.want)
		}
	}
}

func TestShadingShowsBrightnessWithoutColour(t *testing.T) {
	canvas := New(5, 1, Look{})
	for x, level := range []uint8{0, 40, 100, 160, 255} {
		canvas.Whole().Sub(x, 0, 1, 1).Swatch(color.RGBA{B: level})
	}
	if got := canvas.String(); !strings.HasSuffix(got, "·\x1b[0m░▒▓█") {
		t.Errorf("got %q", got)
	}
}

func TestChangesBringATerminalToTheWholePicture(t *testing.T) {
	const width, height = 24, 4
	testkit.Property(t, func(t *rapid.T) {
		canvas := New(width, height, Look{Depth: Depth(rapid.IntRange(0, 3).Draw(t, "depth")), Ground: Ground(rapid.IntRange(0, 2).Draw(t, "ground"))})
		patched := vt.NewEmulator(width, height)
		number := func(most int) int { return rapid.IntRange(-1, most).Draw(t, "n") }
		for range 12 {
			switch area := canvas.Whole().Sub(number(width), number(height), number(width), 2); number(4) {
			case 0:
				area.Swatch(color.RGBA{uint8(number(255)), uint8(number(255)), 0, 0xff})
			case 1:
				area.Highlight()
			case 2:
				area.Fill(Plain, ' ')
			default:
				area.Text(0, 0, Ink(number(9)+1), rapid.SampledFrom([]string{"a b c", "名前x名", "── ▼", "long and plain text"}).Draw(t, "text"))
			}
			whole := vt.NewEmulator(width, height)
			if _, err := patched.Write(canvas.AppendChanges(nil)); err != nil {
				t.Fatal(err)
			} else if _, err := whole.WriteString(strings.ReplaceAll(canvas.String(), "\n", "\r\n")); err != nil {
				t.Fatal(err)
			}
			if patched.Render() != whole.Render() {
				t.Fatalf("the changes give\n%s\nand the whole is\n%s", patched.Render(), whole.Render())
			} else if again := canvas.AppendChanges(nil); len(again) > 0 {
				t.Fatalf("%q is sent for no change", again)
			}
		}
	})
}
