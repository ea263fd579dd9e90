package theme

import (
	"testing"

	"ledtui/tui/internal/term/canvas"
)

func TestAnInkFollowsTheTerminal(t *testing.T) {
	for look, want := range map[canvas.Look]string{
		{Depth: canvas.TrueColor, Background: canvas.Dark}:  "\x1b[38;5;114mok\x1b[m",
		{Depth: canvas.Colors256, Background: canvas.Light}: "\x1b[38;5;28mok\x1b[m",
		{Depth: canvas.Colors16, Background: canvas.Dark}:   "\x1b[92mok\x1b[m",
		{Depth: canvas.Colors16}:                            "\x1b[32mok\x1b[m",
		{Depth: canvas.Mono}:                                "\x1b[1mok\x1b[m",
	} {
		look.Theme = Default
		picture := canvas.New(2, 1, look)
		if picture.Whole().Text(0, 0, canvas.Good, "ok"); picture.String() != want {
			t.Errorf("%v on %v: got %q, want %q", look.Depth, look.Background, picture.String(), want)
		}
	}
}
